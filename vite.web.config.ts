import { resolve } from 'node:path';
import { defineConfig } from 'vite';
import { licences } from './scripts/build/licences.ts';

const shipped = licences();

/**
 * `auricle/web` as one module, with its worklet and model beside it. It is not built in Vite's library mode, which would
 * inline those as data URLs that a content policy may refuse.
 */
export default defineConfig({
  base: './',
  publicDir: false,
  resolve: { alias: { '../workers/model': resolve('src/platform/workers/model-in-page.ts') } },
  worker: { format: 'es', plugins: () => [shipped.collect()] },
  plugins: [shipped.collect(), shipped.write('dist/web/licences.txt')],
  build: {
    outDir: 'dist/web',
    assetsInlineLimit: 0,
    modulePreload: false,
    reportCompressedSize: false,
    rolldownOptions: {
      input: 'src/platform/audio/web.ts',
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: 'index.js', keepNames: true },
    },
  },
});
