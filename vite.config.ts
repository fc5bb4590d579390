import preact from '@preact/preset-vite';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licences } from './scripts/build/licences.ts';
import { manifestIn, translatedManifests } from './scripts/build/manifest.ts';
import { staticFiles } from './scripts/build/static-files.ts';
import { isExtra } from './src/platform/offline/extras.ts';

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
    translatedManifests(),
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
      manifest: manifestIn('en'),
    }),
    shipped.collect(),
    shipped.write('dist/app/licences.txt'),
  ],
});
