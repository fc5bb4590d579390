import type { Page } from '@playwright/test';
import { flick, TRACK_COUNT } from './library';
import { addMusic, type Figure, giveSensor, press, type Rig } from './rig';
import { seedTracks } from './seed-tracks';

const PAUSE_MS = 400;
const READING_MS = 16;

/** Chromium's count of the times that the output device ran dry. */
const underrunCounts = (page: Page) =>
  page.evaluate(() =>
    [window.bench.context, window.bench.control].map(
      (context) => (context as unknown as { playbackStats: { underrunEvents: number } }).playbackStats.underrunEvents,
    ),
  );

/** Runs in the page: a bare oscillator with the app's buffer and an idle worklet. Its underruns are the machine's. */
async function startControl(): Promise<void> {
  const control = new AudioContext({ latencyHint: window.bench.context?.baseLatency });
  window.bench.control = control;
  await control.audioWorklet.addModule('probe.js');
  const oscillator = new OscillatorNode(control);
  oscillator.connect(new AudioWorkletNode(control, 'probe', { numberOfOutputs: 0 }));
  oscillator.connect(control.destination);
  oscillator.start();
}

/** What a restless listener does, in order. */
function tour(page: Page): (() => Promise<unknown>)[] {
  const openRoute = (route: string) => () => page.goto(`#${route}`);
  const choose = (...names: string[]) => names.map((name) => () => page.getByRole('radio', { name }).check());
  const slide = (name: string, ...values: number[]) =>
    values.map((value) => () => page.getByRole('slider', { name }).fill(`${value}`));
  const search = (text: string) => () => page.getByRole('searchbox').fill(text);
  return [
    openRoute('/player'),
    ...choose('Plain stereo', 'With Auricle'),
    openRoute('/sound'),
    ...choose('Hall', 'Lounge', 'Studio'),
    ...slide('Loudspeaker angle', 45, 30),
    ...slide('Distance', 0.6, 0),
    ...slide('Bass', 4, 0),
    openRoute('/library'),
    search('artist 4'),
    search(''),
    () => flick(page, 60),
    ...choose('Albums'),
    () => flick(page, 60),
    ...choose('Tracks'),
    openRoute('/playground'),
    ...choose('Circle', 'Overhead', 'Fly-by'),
    ...['/tracking', '/queue', '/profiles', '/settings', '/'].map(openRoute),
  ];
}

export async function measureEndurance(rig: Rig, minutes = 10): Promise<Figure[]> {
  const first = await rig.open('/library');
  await addMusic(first, [rig.toneFile('A tone.wav', 60 * minutes + 300)]);
  await first.evaluate(seedTracks, TRACK_COUNT);
  const page = await rig.open('/library');
  const turn = await giveSensor(page);
  await page.getByRole('radio', { name: 'Tracks' }).check();
  await page.getByRole('button', { name: /^A tone/ }).click();
  await page.goto('#/player');
  await page.getByRole('button', { name: 'Loudspeakers' }).click();
  await press(page, 'Head tracking');
  await page.locator('[data-sounding=true]').first().waitFor({ state: 'attached' });
  // Tracking moves the music to a new context.
  await page.waitForTimeout(3000);
  const context = await page.evaluateHandle(() => window.bench.context);
  await page.evaluate(startControl);
  await page.waitForTimeout(3000);

  await page.evaluate(() => window.bench.silence.splice(0));
  const underrunsBefore = await underrunCounts(page);
  const endMs = Date.now() + 60_000 * minutes;
  const steps = tour(page);
  let stepCount = 0;
  async function useScreens() {
    for (; Date.now() < endMs; await page.waitForTimeout(PAUSE_MS)) await steps[stepCount++ % steps.length]();
  }
  async function turnHead() {
    while (Date.now() < endMs) {
      await Promise.all([
        turn(180 + 50 * Math.sin(Date.now() / 700)),
        new Promise((done) => setTimeout(done, READING_MS)),
      ]);
    }
  }
  await Promise.all([useScreens(), turnHead()]);

  const [underruns, controlUnderruns] = (await underrunCounts(page)).map((count, at) => count - underrunsBefore[at]);
  const { silenceCount, state } = await page.evaluate(() => ({
    silenceCount: window.bench.silence.length,
    state: navigator.mediaSession.playbackState,
  }));
  if (await context.evaluate((first) => first !== window.bench.context))
    throw new Error('The context was replaced during the run, as it is after many underruns.');
  if (state !== 'playing') throw new Error('The music stopped during the run.');
  return [
    {
      name: `${minutes} min of tracked play, using the screens`,
      result: `${underruns} underruns and ${silenceCount} silences in ${stepCount} actions; a bare oscillator had ${controlUnderruns}`,
      target: 'none',
      isMet: underruns + silenceCount === 0,
    },
  ];
}
