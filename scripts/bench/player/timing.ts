import type { Page } from '@playwright/test';
import { addMusic, type Figure, giveSensor, press, type Rig, spreadText } from './rig';

const TRACK_COUNT = 13;
const TURN_COUNT = 30;

/** A room's tail would fill a gap and blur a change. */
async function openWithoutRoom(rig: Rig): Promise<Page> {
  const page = await rig.open('/sound');
  await page.getByRole('radio', { name: 'Off' }).check();
  return page;
}

/** Tracks that differ in rate cannot share a Media Source, and take turns in the element. */
export async function measureGap(rig: Rig, ratesHz = [44_100]): Promise<Figure[]> {
  const page = await openWithoutRoom(rig);
  await page.getByRole('radio', { name: 'Plain stereo' }).check();
  await addMusic(
    page,
    Array.from({ length: TRACK_COUNT }, (_, index) => rig.toneFile(`${index}.wav`, 2, ratesHz[index % ratesHz.length])),
  );
  await press(page, 'Play all');
  await page.waitForTimeout(1500);
  await page.waitForFunction(() => navigator.mediaSession.metadata?.title === '1');
  await page.waitForTimeout(500);
  await page.evaluate(() => window.bench.silence.splice(0));
  await page.waitForFunction(() => navigator.mediaSession.playbackState === 'paused', null, { polling: 500 });
  const silencesMs = await page.evaluate(() => window.bench.silence);
  // A join with no silence in it is a gap of nothing.
  const gapsMs = [...silencesMs, ...Array(Math.max(0, TRACK_COUNT - 2 - silencesMs.length)).fill(0)];
  const [worstMs, result] = [Math.max(...gapsMs), spreadText(gapsMs)];
  if (ratesHz.length === 1) return [{ name: 'Gap between tracks', result, target: 'none', isMet: worstMs === 0 }];
  return [{ name: 'Gap between tracks of different rates', result, target: 'under 100 ms', isMet: worstMs < 100 }];
}

export async function measureLatency(rig: Rig): Promise<Figure[]> {
  const page = await openWithoutRoom(rig);
  const turn = await giveSensor(page);
  const sampleRateHz = await page.evaluate(async () => {
    const context = new AudioContext();
    await context.close();
    return context.sampleRate;
  });
  await addMusic(page, [rig.toneFile('tone.wav', 4 * TURN_COUNT, sampleRateHz)]);
  await press(page, 'Play it');
  await page.goto('#/tracking');
  await page.getByRole('switch', { name: 'Drift back' }).uncheck();
  await press(page, 'Start tracking');
  await page.goto('#/player');
  await page.getByRole('button', { name: 'Head tracking', pressed: true }).waitFor({ timeout: 10_000 });
  await page.waitForFunction(() => window.bench.context?.state === 'running');
  await page.waitForTimeout(3000);
  const delaysMs: number[] = [];
  for (let step = 1; step <= TURN_COUNT; step++) {
    // 3° is one reading of a head that turns at 180°/s.
    await turn(180 + 3 * (step % 2));
    await page.waitForTimeout(1200);
    const { sensor, change } = await page.evaluate(() => ({ ...window.bench, context: undefined }));
    const eventMs = sensor.at(-1) ?? Number.NaN;
    // Date.now() counts whole milliseconds, so a change can seem to come just before its cause.
    delaysMs.push((change.find((changeMs) => changeMs > eventMs - 2) ?? Number.POSITIVE_INFINITY) - eventMs);
  }
  const isMet = Math.max(...delaysMs) < 20;
  return [{ name: 'Sensor event to changed samples', result: spreadText(delaysMs), target: 'under 20 ms', isMet }];
}
