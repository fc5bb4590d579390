import { type Figure, percentile, type Rig, spreadText } from './rig';

const VISIT_COUNT = 7;
/** Of the page's own thread. Chromium cannot slow a worker or the audio thread. */
const SLOWDOWN = 4;
/** From the welcome's appearing to the tap. */
const WAITS = { 'two seconds after the welcome appears': 2000, 'as soon as the welcome appears': 0 };

/** Each time as on a first visit, with no sample rate known and no filters kept, but with the app's files fetched. */
export async function measureDemo(rig: Rig): Promise<Figure[]> {
  const page = await rig.open('/');
  await (await page.context().newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  const figures: Figure[] = [];
  for (const [when, waitMs] of Object.entries(WAITS)) {
    const delaysMs: number[] = [];
    for (let count = 0; count < VISIT_COUNT; count++) {
      await page.goto('#/');
      await page.evaluate(() => localStorage.clear());
      await page.reload();
      const box = await page.getByRole('button', { name: 'Hear the effect' }).boundingBox();
      await page.waitForTimeout(waitMs);
      await page.mouse.click((box?.x ?? 0) + 40, (box?.y ?? 0) + 20);
      // The page is left alone meanwhile.
      await page.waitForTimeout(1000);
      await page.waitForFunction(() => window.bench.sound.length > 0, null, { polling: 250 });
      delaysMs.push(await page.evaluate(() => window.bench.sound[0] - window.bench.tap[0]));
    }
    figures.push({
      name: `Tap to the demo's first sound, the page slowed ${SLOWDOWN} times, ${when}`,
      result: spreadText(delaysMs),
      target: 'at most 500 ms',
      isMet: percentile(delaysMs, 0.5) <= 500,
    });
  }
  return figures;
}
