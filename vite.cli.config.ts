import { defineConfig } from 'vite';

/** The command line as one bundle, so that it starts quickly and needs only its two binary dependencies. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['h5wasm', 'sharp'] },
  build: {
    ssr: 'src/cli/main.ts',
    ssrEmitAssets: true,
    assetsInlineLimit: 0,
    outDir: 'dist/cli',
    target: 'node20',
  },
});
