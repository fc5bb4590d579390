/**
 * The states in which the app is measured. They use only what every release has, so that an earlier one can be
 * compared.
 */
import { setTimeout } from 'node:timers/promises';
import type { BareBrowser } from '../player/bare-browser';
import { addMusic, type Rig, seedListening } from '../player/rig';
import { type Cost, costOf } from './cost';

const HALF_A_MINUTE_MS = 30_000;
/** For the change to the quick path, and the stage's first pulses. */
const TRACKING_STARTS_MS = 8000;

const named = (name: string) =>
  `[...document.querySelectorAll('button, label')].find((control) => (control.ariaLabel ?? control.textContent).trim() === '${name}')`;
const press = (browser: BareBrowser, name: string) => browser.until(`${named(name)}.click(), true`);
const openRoute = (browser: BareBrowser, route: string) => browser.until(`location.hash = '${route}', true`);

const NOTE_CONTEXTS = `window.AudioContext = new Proxy(AudioContext, {
  construct: (Real, words) => (window.contexts ??= [])[window.contexts.push(new Real(...words)) - 1],
}), true`;
const BUFFERS = `contexts.filter(({ state }) => state === 'running').map(({ baseLatency }) => Math.round(1000 * baseLatency) + ' ms').join() || 'suspended'`;

/** From inside the page, because sixty commands a second would cost the browser more than the app does. */
const TURN_HEAD = `window.turning = setInterval(() => dispatchEvent(new DeviceOrientationEvent('deviceorientation', {
  alpha: 180 + 50 * Math.sin(performance.now() / 700), beta: 90 + 5 * Math.sin(performance.now() / 1100), gamma: 0,
})), 1000 / 60), true`;

async function showStage(browser: BareBrowser): Promise<void> {
  await openRoute(browser, '/player');
  await browser.until(`${named('Loudspeakers')}?.click(), document.querySelector('.stage') !== null`);
}

async function setHidden(browser: BareBrowser, isHidden: boolean): Promise<void> {
  const { windowId } = (await browser.send('Browser.getWindowForTarget', {})) as { windowId: number };
  await browser.send('Browser.setWindowBounds', {
    windowId,
    bounds: { windowState: isHidden ? 'minimized' : 'normal' },
  });
  await browser.until(`document.hidden === ${isHidden}`);
}

export type RowName = 'hidden' | 'still' | 'cover' | 'stage' | 'tracked' | 'paused';

export const ROWS: Record<RowName, { title: string; limit?: number; enter(browser: BareBrowser): Promise<void> }> = {
  hidden: { title: 'Playing, with the page hidden', limit: 1.8, enter: (browser) => setHidden(browser, true) },
  still: { title: 'Playing, on a still screen', limit: 1.8, enter: (browser) => openRoute(browser, '/library') },
  cover: {
    title: 'Playing, on the player screen with the cover',
    limit: 2.5,
    enter: (browser) => openRoute(browser, '/player'),
  },
  stage: { title: 'Playing, on the player screen with the stage', limit: 2.5, enter: showStage },
  tracked: {
    title: 'Playing with the head tracked and turning',
    async enter(browser) {
      await showStage(browser);
      await browser.send('DeviceOrientation.setDeviceOrientationOverride', { alpha: 180, beta: 90, gamma: 0 });
      await press(browser, 'Head tracking');
      await browser.until(TURN_HEAD);
      await browser.until(`Math.abs(document.querySelector('.stage').ariaValueNow) > 20`);
      await setTimeout(TRACKING_STARTS_MS);
    },
  },
  paused: {
    title: 'Half a minute after a pause',
    limit: 0.25,
    async enter(browser) {
      await browser.until('clearInterval(window.turning), true');
      await press(browser, 'Pause');
      await setTimeout(HALF_A_MINUTE_MS);
    },
  },
};

export type RowCost = Cost & { buffer: string };

export async function costsOf(rig: Rig, control: BareBrowser, musicPath: string, names: RowName[], seconds: number) {
  const page = await rig.open('/library');
  await addMusic(page, [musicPath]);
  await page.evaluate(seedListening);
  const browser = await rig.openBare('/player');
  const costs = new Map<RowName, RowCost>();
  try {
    await browser.until(`navigator.mediaSession.metadata !== null && ${named('Play')} !== undefined`);
    await browser.until(NOTE_CONTEXTS);
    await press(browser, 'Play');
    // The session says that it plays while the track still loads.
    await browser.until(`document.querySelector('[aria-label=Position]').valueAsNumber >= 2`);
    const isPlaying = `navigator.mediaSession.playbackState === 'playing' && contexts.some(({ state }) => state === 'running')`;
    for (const name of names) {
      await browser.until(isPlaying);
      await setHidden(browser, false);
      await ROWS[name].enter(browser);
      const cost = await costOf(browser, control, seconds);
      if (name !== 'paused') await browser.until(isPlaying);
      costs.set(name, { ...cost, buffer: String(await browser.evaluate(BUFFERS)) });
    }
    return costs;
  } finally {
    await browser.close();
  }
}
