import preact from '@preact/preset-vite';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [preact()],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', assetsInlineLimit: 0, modulePreload: { polyfill: false } },
});
