/** The built app's weight, and how soon it can be used with the processor slowed four times. */
import { cpus, loadavg } from 'node:os';
import type { Page } from '@playwright/test';
import { PHONE, withApp } from '../browser/launch';
import { firstScripts, precached } from './weight';

const RUN_COUNT = 7;
const SLOWDOWN = 4;

/** Runs in the page: notes the first frame after the main button has become ready for a tap. */
const WATCH = `new MutationObserver((_, observer) => {
  if (!document.querySelector('.screen-actions .button-primary:not([aria-disabled])')) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => { window.usableMs = performance.now(); }));
}).observe(document, { childList: true, subtree: true, attributes: true });`;

async function usableMs(page: Page, url: string): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await page.addInitScript(WATCH);
  await page.goto(url);
  return Number(
    await (await page.waitForFunction(() => Reflect.get(window, 'usableMs'), null, { polling: 250 })).jsonValue(),
  );
}

function spread(timesMs: number[]): string {
  const sorted = timesMs.toSorted((a, b) => a - b).map(Math.round);
  return `median ${sorted[sorted.length >> 1]} ms (${sorted[0]} to ${sorted.at(-1)})`;
}

const kB = (byteCount: number): string => `${Math.round(byteCount / 1000)} kB`;
for (const [name, weight] of Object.entries({
  'Script before the first screen': firstScripts(),
  Precached: precached(),
})) {
  console.log(
    `${name}: ${kB(weight.gzipByteCount)} with gzip, ${kB(weight.byteCount)} without, ${weight.paths.length} files`,
  );
}

await withApp(async (browser, url) => {
  const timesMs = { first: [] as number[], offline: [] as number[] };
  for (let run = 0; run < RUN_COUNT; run++) {
    const context = await browser.newContext(PHONE);
    const page = await context.newPage();
    timesMs.first.push(await usableMs(page, url));
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', null, { polling: 250 });
    await page.close();
    await context.setOffline(true);
    timesMs.offline.push(await usableMs(await context.newPage(), url));
    await context.close();
  }
  console.log(`Usable at ${SLOWDOWN}× slower, first page load over loopback: ${spread(timesMs.first)}`);
  console.log(`Usable at ${SLOWDOWN}× slower, later page load offline: ${spread(timesMs.offline)}`);
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
});
