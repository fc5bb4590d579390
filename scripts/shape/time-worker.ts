/** Times proposals in the built app's worker, in Chromium: `npx tsx scripts/shape/time-worker.ts`. */
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from '@playwright/test';
import type * as Comlink from 'comlink';
import { appHandler, listen } from '../../src/cli/app-server';
import { SAMPLE_SIZE_PIXELS, SAMPLE_TAPS } from '../../src/ear/sample-ear';
import type { Vision } from '../../src/workers/vision.worker';
import { findBrowser, QUIET_FLAGS } from '../setup/find-browser';

const [workerUrl, pictureUrl] = [/^vision\.worker.*js$/, /^sample-ear.*svg$/].map(
  (pattern) => `assets/${readdirSync('dist/app/assets').find((name) => pattern.test(name))}`,
);
const server = createServer(appHandler('dist/app'));
const port = await listen(server, 0, '127.0.0.1');
const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
try {
  const page = await browser.newPage({ bypassCSP: true, serviceWorkers: 'block' });
  await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: 'networkidle' });
  await page.addScriptTag({ path: 'node_modules/comlink/dist/umd/comlink.js' });
  for (let run = 0; run < 5; run++) {
    const timesMs = await page.evaluate(
      async ({ workerUrl, pictureUrl, size, taps }) => {
        const image = Object.assign(new Image(), { src: pictureUrl });
        await image.decode();
        const context = new OffscreenCanvas(size, size).getContext('2d') as OffscreenCanvasRenderingContext2D;
        context.drawImage(image, 0, 0, size, size);
        const photo = context.getImageData(0, 0, size, size);
        let startMs = performance.now();
        const worker = new Worker(workerUrl, { type: 'module' });
        const vision = (globalThis as unknown as { Comlink: typeof Comlink }).Comlink.wrap<Vision>(worker);
        const times: number[] = [];
        for (; times.length < 4; startMs = performance.now()) {
          await vision.proposeContours(photo, { ...taps, side: 'left' });
          times.push(Math.round(performance.now() - startMs));
        }
        worker.terminate();
        return times;
      },
      { workerUrl, pictureUrl, size: SAMPLE_SIZE_PIXELS, taps: SAMPLE_TAPS },
    );
    console.log(`With the worker's start: ${timesMs[0]} ms. Then: ${timesMs.slice(1).join(', ')} ms.`);
  }
} finally {
  await browser.close();
  server.close();
}
