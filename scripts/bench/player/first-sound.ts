import { loadPopulation } from '../../../src/cli/population';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { wrapPolarDeg } from '../../../src/core/geometry/direction';
import { newProfile, type Profile } from '../../../src/core/profile/profile';
import { probeChooser } from '../../../src/core/tuning/tuning';
import { addMusic, type Figure, percentile, type Rig, seedListening, spreadText } from './rig';

const PAGE_LOAD_COUNT = 9;
/** Of the page's own thread. Chromium cannot slow a worker or the audio thread. */
const SLOWDOWN = 4;
const TRIAL_COUNT = 40;
/** The page load before those that are timed. */
const FIRST_LISTEN_MS = 5000;
/** From the screen's appearing to the tap. */
const WAITS = { 'a second after the screen appears': 1000, 'as soon as the screen appears': 0 };

function tunedProfile(): Profile {
  const profile = newProfile('Tuned');
  const random = seededRandom(1);
  const nextProbe = probeChooser(loadPopulation().personal);
  for (let trial = 0; trial < TRIAL_COUNT; trial++) {
    const probe = nextProbe(profile, 1, 'pair');
    const answerPolarDeg = wrapPolarDeg(probe.polarDeg + 25 * gaussian(random));
    profile.listening.trials.push({ probe, answerPolarDeg, pairId: 'pair' });
  }
  return profile;
}

/** Runs in the page. It shows after a reload. */
async function replaceProfile(profile: Profile): Promise<void> {
  const opening = indexedDB.open('auricle');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction('profiles', 'readwrite');
  transaction.objectStore('profiles').clear();
  transaction.objectStore('profiles').put({ id: 'only', createdAt: 0, updatedAt: 0, profile });
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  opening.result.close();
}

export async function measureFirstSound(rig: Rig): Promise<Figure[]> {
  const page = await rig.open('/library');
  await addMusic(page, [rig.toneFile('A tone.wav', 180)]);
  await page.evaluate(seedListening);
  const session = await page.context().newCDPSession(page);
  await page.goto('#/player');

  async function timePageLoad(waitMs: number): Promise<number> {
    await page.reload();
    await page.waitForFunction(() => navigator.mediaSession.metadata !== null, null, { polling: 20 });
    const box = await page.getByRole('button', { name: 'Play', exact: true }).boundingBox();
    await page.waitForTimeout(waitMs);
    await page.mouse.click((box?.x ?? 0) + 20, (box?.y ?? 0) + 20);
    // The page is left alone meanwhile.
    await page.waitForTimeout(1000);
    await page.waitForFunction(() => window.bench.sound.length > 0, null, { polling: 250 });
    return page.evaluate(() => window.bench.sound[0] - window.bench.tap[0]);
  }

  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  const figures: Figure[] = [];
  for (const profile of [newProfile(), tunedProfile()]) {
    await page.evaluate(replaceProfile, profile);
    await timePageLoad(0);
    await page.waitForTimeout(FIRST_LISTEN_MS);
    for (const [when, waitMs] of Object.entries(WAITS)) {
      const delaysMs: number[] = [];
      for (let count = 0; count < PAGE_LOAD_COUNT; count++) delaysMs.push(await timePageLoad(waitMs));
      figures.push({
        name: `${profile.name}: tap to first sound, the page slowed ${SLOWDOWN} times, ${when}`,
        result: spreadText(delaysMs),
        target: 'at most 500 ms',
        isMet: percentile(delaysMs, 0.5) <= 500,
      });
    }
  }
  return figures;
}
