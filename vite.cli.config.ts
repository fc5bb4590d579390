import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vite';
import { licences } from './scripts/build/licences.ts';

const MODEL_FILES = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.fitted.bin'))
  .map((path) => path.replaceAll('\\', '/'));
const shipped = licences();

/** The command line and the entry for Node, bundled so that they start quickly and need only two binary dependencies. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['h5wasm', 'sharp'] },
  plugins: [
    {
      // src/cli finds each model by the same relative path from dist/cli/assets as from its own folder.
      name: 'fitted-model',
      generateBundle() {
        for (const fileName of MODEL_FILES)
          this.emitFile({ type: 'asset', fileName, source: readFileSync(`src/${fileName}`) });
      },
    },
    shipped.collect(),
    shipped.write('dist/cli/licences.txt'),
  ],
  build: {
    ssr: true,
    rolldownOptions: { input: ['src/cli/main.ts', 'src/cli/index.ts'] },
    ssrEmitAssets: true,
    assetsInlineLimit: 0,
    outDir: 'dist/cli',
    target: 'node20',
  },
});
