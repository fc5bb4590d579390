/** Times the ear finder in the built app's worker, in Chromium. */

import { readdirSync } from 'node:fs';
import type * as Comlink from 'comlink';
import { sum } from '../../../src/core/dsp/numbers';
import type { Point } from '../../../src/core/geometry/polyline';
import { SAMPLE_SIZE_PIXELS, SAMPLE_TAPS } from '../../../src/core/trace/sample-ear';
import type { EarSpot } from '../../../src/core/vision/find-ear';
import type { Vision } from '../../../src/platform/workers/vision.worker';
import { withApp } from '../browser/launch';

const WORKER_COUNT = 3;
const FRAME_PIXELS = 640;
const TASKS = ['find', 'find', 'refuse', 'refuse', 'taps', 'glance', 'glance', 'follow', 'follow'] as const;

const [workerUrl, pictureUrl] = [/^vision\.worker.*js$/, /^sample-ear.*svg$/].map(
  (pattern) => `assets/${readdirSync('dist/app/assets').find((name) => pattern.test(name))}`,
);
await withApp(async (browser, url) => {
  const page = await browser.newPage({ bypassCSP: true, serviceWorkers: 'block' });
  // tsx marks inner functions with this helper, which the page lacks.
  await page.addInitScript('globalThis.__name = (value) => value');
  await page.goto(url, { waitUntil: 'networkidle' });
  await page.addScriptTag({ path: 'node_modules/comlink/dist/umd/comlink.js' });
  const pictures = await page.evaluateHandle(
    async ([src, size, frameSize]) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const drawn = (side: number, width = side) => {
        const context = new OffscreenCanvas(side, side).getContext('2d') as OffscreenCanvasRenderingContext2D;
        context.drawImage(image, 0, 0, width, side);
        return context.getImageData(0, 0, side, side);
      };
      // At twice the width, the ear falls outside the picture.
      return { photo: drawn(size), noEar: drawn(size, 2 * size), frame: drawn(frameSize) };
    },
    [pictureUrl, SAMPLE_SIZE_PIXELS, FRAME_PIXELS] as const,
  );
  const system = await browser.newBrowserCDPSession();
  // On a busy machine the clock says little. This counts all of the page's threads, its compilers too.
  const pageCpuMs = async () => {
    const { processInfo } = await system.send('SystemInfo.getProcessInfo');
    return 1000 * sum(processInfo.filter(({ type }) => type === 'renderer').map(({ cpuTime }) => cpuTime));
  };
  for (let run = 0; run < WORKER_COUNT; run++) {
    const worker = await page.evaluateHandle(async (url) => {
      const { wrap } = (globalThis as unknown as { Comlink: typeof Comlink }).Comlink;
      const vision = wrap<Vision>(new Worker(url, { type: 'module' }));
      await vision.snapStroke(new ImageData(1, 1), [], 0);
      return { vision };
    }, workerUrl);
    const times: string[] = [];
    for (const task of TASKS) {
      const cpuBeforeMs = await pageCpuMs();
      await worker.evaluate(
        async ({ vision }, { pictures: { photo, noEar, frame }, task, sampleTaps, shrink }) => {
          const taps = { ...sampleTaps, side: 'left' } as const;
          const [canal, top, bottom] = [taps.canal, taps.top, taps.bottom].map(
            ([x, y]): Point => [shrink * x, shrink * y],
          );
          const last = { side: 'left', canal, top, bottom } as EarSpot;
          const isAsExpected = {
            find: async () => !!(await vision.findEar(photo)),
            refuse: async () => !(await vision.findEar(noEar)),
            taps: async () => !!(await vision.traceFromTaps(photo, taps)).points.bowlFloor,
            glance: async () => !!(await vision.glanceAtEar(frame, {})).ear,
            follow: async () => !!(await vision.glanceAtEar(frame, { last })).ear,
          };
          if (!(await isAsExpected[task]())) throw new Error(`The worker gave the wrong answer to "${task}".`);
        },
        { pictures, task, sampleTaps: SAMPLE_TAPS, shrink: FRAME_PIXELS / SAMPLE_SIZE_PIXELS },
      );
      times.push(`${task} ${((await pageCpuMs()) - cpuBeforeMs).toFixed(0)}`);
    }
    console.log(`A new worker's calls, in ms of CPU: ${times.join(', ')}`);
  }
});
