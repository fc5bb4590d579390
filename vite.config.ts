import preact from '@preact/preset-vite';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licences } from './scripts/build/licences.ts';
import { ICON_GROUND, MANIFEST_ICONS, staticFiles } from './scripts/build/static-files.ts';
import { AUDIO_EXTENSIONS } from './src/core/music/track.ts';
import { isExtra } from './src/platform/offline/extras.ts';
import { routes } from './src/ui/routes/routes.ts';

/** Android matches a share by its type alone, and many apps do not call Ogg or FLAC audio. */
const SHARED_TYPES = ['audio/*', 'application/ogg', 'application/x-ogg', 'application/flac', 'application/x-flac'];
const shipped = licences();

export default defineConfig({
  base: './',
  logLevel: 'warn',
  worker: { format: 'es', plugins: () => [shipped.collect()] },
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    // The weight that matters has a test of its own.
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
  },
  plugins: [
    preact(),
    staticFiles(),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src/platform/offline',
      filename: 'sw.ts',
      injectRegister: false,
      includeManifestIcons: false,
      injectManifest: {
        rollupFormat: 'iife',
        buildPlugins: { vite: [shipped.collect()] },
        globPatterns: ['index.html', 'icon.svg', 'extras.json', 'assets/**'],
        maximumFileSizeToCacheInBytes: Number.MAX_SAFE_INTEGER,
        manifestTransforms: [(entries) => ({ manifest: entries.filter(({ url }) => !isExtra(url)) })],
      },
      manifest: {
        name: 'Auricle',
        short_name: 'Auricle',
        description: 'Hear your music through your own ears.',
        categories: ['music'],
        theme_color: ICON_GROUND,
        background_color: ICON_GROUND,
        icons: MANIFEST_ICONS,
        share_target: {
          action: 'share',
          method: 'POST',
          enctype: 'multipart/form-data',
          params: { files: [{ name: 'audio', accept: [...SHARED_TYPES, ...AUDIO_EXTENSIONS] }] },
        },
        shortcuts: [
          { name: 'Player', url: `./${routes.player()}` },
          { name: 'Library', url: `./${routes.library()}` },
        ],
      },
    }),
    shipped.collect(),
    shipped.write('dist/app/licences.txt'),
  ],
});
