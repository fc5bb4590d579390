import { test as base, expect } from '@playwright/test';
import { hostApp } from '../../../scripts/bench/browser/host';
import { findBrowser, QUIET_FLAGS } from '../../../scripts/build/find-browser';

/** Every test fails on an uncaught error, a breach of the CSP or a request to an origin that is not in `serverOrigins`. */
export const test = base.extend({
  host: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const host = await hostApp();
      await use(host);
      host.close();
    },
    { scope: 'worker' },
  ],
  baseURL: ({ host }, use) => use(host.url),
  // biome-ignore lint/correctness/noEmptyPattern: as above
  serverOrigins: ({}, use) => use(new Set()),
  context: async ({ context, serverOrigins }, use) => {
    const faults = [];
    context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack || error.error()}`));
    context.on('console', (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    context.on('request', (request) => {
      const url = new URL(request.url());
      if (serverOrigins.has(url.origin)) return;
      if (!/^(blob|data|about):/.test(url.protocol) && !isOwn(request, url)) faults.push(`Another origin: ${url}`);
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

/** A test may open the app on a server of its own, but the app may ask only the server that it came from. */
function isOwn(request, url) {
  if (request.isNavigationRequest()) return ['127.0.0.1', 'localhost'].includes(url.hostname);
  return url.origin === new URL((request.serviceWorker() ?? request.frame()).url()).origin;
}

/** For `test.use`: a camera that needs no permission, and shows a .y4m or .mjpeg file if one is named. */
export function fakeCamera(videoPath = undefined) {
  const args = [...QUIET_FLAGS, '--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'];
  if (videoPath) args.push(`--use-file-for-fake-video-capture=${videoPath}`);
  return { launchOptions: { executablePath: findBrowser(), args } };
}

/** Needs `test.use({ serviceWorkers: 'allow' })`. */
export function untilOfflineReady(page) {
  return expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
}
