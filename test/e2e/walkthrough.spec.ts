import { loadPopulation } from '../../src/cli/population';
import { mean, sampleAt, standardDeviation, steps } from '../../src/core/dsp/numbers';
import { seededRandom } from '../../src/core/dsp/random';
import { withCorrection } from '../../src/core/headphones/level';
import { bandsOfBins } from '../../src/core/hrtf/bands';
import { BIN_HZ } from '../../src/core/hrtf/ears';
import { earsOf, hrtfSetOf } from '../../src/core/profile/derive';
import { headphoneCorrectionOf } from '../../src/core/profile/headphone-correction';
import { newProfile } from '../../src/core/profile/profile';
import { renderOffline } from '../../src/core/scene/offline';
import { centred } from '../../src/core/stimuli/signals';
import { ANSWER_POLARS_DEG, drawAnswerDeg, localise, responder } from '../../src/core/tuning/listener';
import { saveRound } from '../../src/core/walkthrough/saving';
import { burst } from '../../src/core/walkthrough/sounds';
import { savedCountOf, stepOf, withAnswer } from '../../src/core/walkthrough/steps';
import { startWalkthrough } from '../../src/core/walkthrough/walkthrough';
import {
  expect,
  expectAccessible,
  recordAudio,
  seedProfile,
  storedRecords,
  storeRecord,
  tapAudio,
  test,
} from './support';
import {
  answerSides,
  expectTitle,
  fixSeed,
  forgetSounds,
  leaveBy,
  levelsOf,
  nextSound,
  overhearSounds,
  press,
  savedProfile,
  tapRing,
  untilTrial,
} from './support/listener';
import { expectImage, levelDb, noise, playOnRepeat, wavFile } from './support/music';

const population = await loadPopulation();

const planesOf = (profile, pitchRatio = 1) => {
  const ears = earsOf(population, profile);
  const bands = (side, direction) =>
    bandsOfBins(ears.levelsDb(side, direction).map((_, bin, levels) => sampleAt(levels, bin / pitchRatio)));
  return (lateralDeg) =>
    ANSWER_POLARS_DEG.map((polarDeg) => ({
      left: bands('left', { lateralDeg, polarDeg }),
      right: bands('right', { lateralDeg, polarDeg }),
    }));
};

/** The simulated listener has large ears, with every notch 13% below the average, and hears up to 16 kHz. */
const ownEars = planesOf(newProfile(), 0.87);
const HEARS_UP_TO_HZ = 16_000;

function pointer() {
  const random = seededRandom(1);
  const responders = [-30, 0, 30].map((lateralDeg) => responder(ownEars, lateralDeg, 0.3));
  // The listener has learnt the shaker's own colour.
  const dry = steps(1, 12).map((seed) =>
    levelsOf(burst(centred(Float32Array.of(1)), 48_000, seededRandom(seed)).left, 48_000),
  );
  const colourDb = dry[0].map((_, bin) => Math.max(0, mean(dry.map((levels) => levels[bin]))));
  return ({ left, right, sampleRateHz }) => {
    const bands = (samples) => bandsOfBins(levelsOf(samples, sampleRateHz).map((db, bin) => db - colourDb[bin]));
    const rightwardDb = levelDb(right) - levelDb(left);
    const respond = responders[Math.abs(rightwardDb) < 3 ? 1 : 1 + Math.sign(rightwardDb)];
    return drawAnswerDeg(respond({ left: bands(left), right: bands(right) }), 0, random);
  };
}

async function countChirps(page) {
  const { left, sampleRateHz } = await nextSound(page);
  const levels = levelsOf(left, sampleRateHz);
  const isHeard = levels.indexOf(Math.max(...levels)) * BIN_HZ < HEARS_UP_TO_HZ - 150;
  const slots = steps(0.05, 1.3, 0.01).map(
    (at) => levelDb(left.subarray(at * sampleRateHz, (at + 0.01) * sampleRateHz)) > -100,
  );
  await press(page, isHeard ? String(slots.filter((isOn, at) => isOn && !slots[at - 1]).length) : 'Nothing');
}

/** Opens the walkthrough at the first step called `name`, every height having been answered at random. */
async function resumeAt(page, name, index = 0) {
  const random = seededRandom(2);
  const ears = earsOf(population, newProfile());
  const trial = () => {
    const direction = { lateralDeg: random() < 0.5 ? -30 : 30, polarDeg: 240 * random() - 30 };
    const [leftDb, rightDb] = ['left', 'right'].map((side) => [...ears.levelsDb(side, direction)]);
    return { probe: { ...direction, leftDb, rightDb }, answerPolarDeg: 270 * random() - 45 };
  };
  let walkthrough = startWalkthrough(newProfile(), 1);
  for (let step = stepOf(walkthrough); step.name !== name || (step.index ?? 0) < index; step = stepOf(walkthrough)) {
    const heard = step.sound === 'opposed' ? 'both' : step.sound;
    const given = { heard, count: step.chirps?.count };
    walkthrough = withAnswer(walkthrough, { to: step.name, ...given, trial: trial() });
  }
  if (savedCountOf(walkthrough) > 0) {
    const saved = saveRound({ ...walkthrough, answers: [] }, walkthrough, newProfile('Sam'));
    walkthrough = saved.walkthrough;
    await seedProfile(page, saved.profile);
  }
  await storeRecord(page, 'drafts', walkthrough, ['seeded', 'walkthrough']);
  await page.goto('#/tune');
  await press(page, 'Resume');
}

test.beforeEach(async ({ page }) => {
  await tapAudio(page);
  await overhearSounds(page);
  await fixSeed(page);
  await seedProfile(page, newProfile('Sam'));
});

test('a whole walkthrough, reloaded halfway, changes what the player plays', async ({ page }) => {
  test.slow();
  const point = pointer();
  await page.goto('#/tune');
  await expectTitle(page, 'Tune by ear');
  await expectAccessible(page);
  await press(page, 'My headphones are on');

  await test.step('headphones', async () => {
    await expectImage(page).toBe('centre');
    expect(levelDb((await recordAudio(page, 0.6)).left)).toBeLessThan(-45);
    await page.getByRole('slider', { name: 'Level' }).fill('-34');
    await expectAccessible(page);
    await leaveBy(page, 'That’s comfortable');
    await answerSides(page, ['Left', 'Right', 'Both']);
  });

  await test.step('height', async () => {
    for (let trial = 1; trial <= 40; trial++) {
      if (trial === 11) {
        await expectTitle(page, 'How many sounds?');
        await expectAccessible(page);
        for (let set = 0; set < 4; set++) await countChirps(page);
      }
      if (trial === 21) {
        await expect
          .poll(async () => JSON.stringify(await storedRecords(page, 'drafts')).match(/probe/g).length)
          .toBe(20);
        await page.reload();
        await expect(page.getByText('Next is sound 21 of 40')).toBeVisible();
        expect((await savedProfile(page)).listening.trials).toHaveLength(20);
        await press(page, 'Resume');
        await untilTrial(page, 'Sound 21 of 40');
        await expectAccessible(page);
      }
      await tapRing(page, point(await nextSound(page)));
    }
    await expectTitle(page, 'Saved. Now listen');
    await page.getByText('What changed').click();
    await expect(page.getByText(/someone with larger ears/)).toBeVisible();
    await expect(page.getByText(/\d+% learnt/)).toBeVisible();
    await expectAccessible(page);
    await press(page, 'Name your headphones');
    await expectTitle(page, 'Which headphones?');
    await press(page, 'Skip');
    await page.getByRole('radio', { name: 'Before' }).check();
    await expectImage(page).not.toBe('silent');
    await press(page, 'Pause');
  });

  const tuned = await savedProfile(page);
  expect(tuned.listening).toMatchObject({ highestHz: HEARS_UP_TO_HZ, trials: { length: 40 } });
  const [tunedScore, averageScore] = [tuned, newProfile()].map((profile) => localise(planesOf(profile), ownEars));
  expect(tunedScore.polarErrorDeg).toBeLessThan(averageScore.polarErrorDeg - 3);
  expect(tunedScore.quadrantErrorPercent).toBeLessThan(averageScore.quadrantErrorPercent);

  await test.step('the player', async () => {
    await page.goto('#/sound');
    await page.getByRole('radio', { name: 'Off' }).check();
    await playOnRepeat(page, wavFile('noise.wav', [noise(10, 48_000)], 48_000));
    const { left, sampleRateHz } = await recordAudio(page, 1);
    const trebleOf = (samples) => levelsOf(samples, sampleRateHz).slice(4000 / BIN_HZ, 14_000 / BIN_HZ);
    const heardDb = trebleOf(left);
    const [offTunedDb, offAverageDb] = [tuned, newProfile()].map((profile) => {
      const table = hrtfSetOf(population, profile, sampleRateHz);
      const eq = withCorrection(undefined, headphoneCorrectionOf(population, profile, ''));
      const [expected] = renderOffline({ table, channelCount: 1, sound: { eq } }, [noise(3, sampleRateHz)]);
      return standardDeviation(trebleOf(expected).map((db, bin) => db - heardDb[bin]));
    });
    expect(offTunedDb).toBeLessThan(1);
    expect(offAverageDb).toBeGreaterThan(2 * offTunedDb);
  });

  await page.goto('#/tune');
  await press(page, 'Undo the last tuning');
  await expect.poll(() => savedProfile(page)).toEqual(newProfile('Sam'));
});

test('music stops for the walkthrough, swapped or mono headphones are caught, and one ear is enough', async ({
  page,
}) => {
  await playOnRepeat(page, wavFile('noise.wav', [noise(10)]));
  await page.goto('#/tune');
  await press(page, 'My headphones are on');
  await leaveBy(page, 'That’s comfortable');
  await answerSides(page, ['Right', 'Left', 'Both']);
  await expectTitle(page, 'Left and right are swapped');
  await expectImage(page).toBe('silent');
  await expectAccessible(page);
  await press(page, 'Check again');

  // Through the whole chain, the opposed sound must cancel when the two channels are added.
  for (let trial = 0; trial < 3; trial++) {
    const sound = await nextSound(page);
    const isOpposed = Math.min(levelDb(sound.left), levelDb(sound.right)) > -100;
    if (isOpposed) {
      await expect(async () => {
        const [{ left, right }] = await Promise.all([recordAudio(page, 0.8), press(page, 'Replay')]);
        expect(levelDb(left)).toBeGreaterThan(-70);
        expect(levelDb(left.map((sample, at) => sample + right[at]))).toBeLessThan(levelDb(left) - 60);
      }).toPass();
      await nextSound(page, 0);
    }
    await press(page, isOpposed ? 'Nothing' : 'Left');
  }
  await expectTitle(page, 'The sound is mono');

  await press(page, 'Check again');
  await answerSides(page, ['Nothing', 'Right', 'Right']);
  await press(page, 'Tune my right ear only');
  await expectTitle(page, 'Where was it?');
});

test('pointing works by keyboard, and an answer can be undone', async ({ page }) => {
  await resumeAt(page, 'height', 30);
  const first = await nextSound(page);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  const ring = page.getByRole('slider', { name: /Where the sound was/ });
  await expect(ring).toBeFocused();
  for (let count = 0; count < 5; count++) await page.keyboard.press('ArrowRight');
  await expect(ring).toHaveAttribute('aria-valuetext', 'behind, 40 degrees up');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await nextSound(page, 0);
  await expect(ring).toBeFocused();
  await expect.poll(async () => (await storedRecords(page, 'drafts'))[0].answers.at(-1).trial.answerPolarDeg).toBe(140);
  await press(page, 'Undo');
  await untilTrial(page, 'Sound 31 of 40');
  expect(levelDb((await nextSound(page)).left.map((sample, at) => sample - first.left[at]))).toBeLessThan(-100);
  await press(page, 'Can’t tell');
  await untilTrial(page, 'Sound 32 of 40');
  await press(page, 'Pause');
  await press(page, 'Finish with these 31');
  await expect(page.getByText('Your answers look random')).toBeVisible();
  await press(page, 'Undo this tuning');
  await expect.poll(() => savedProfile(page)).toEqual(newProfile('Sam'));
});

test('a full disk loses nothing, and a first round can be kept, sharpened and checked', async ({ page }) => {
  test.slow();
  const trialCount = async () => (await savedProfile(page)).listening.trials.length;
  await resumeAt(page, 'highest', 3);
  await nextSound(page, 0);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      IDBObjectStore.prototype.put = put;
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await press(page, 'Nothing');
  await expect(page.getByText(/no room left/).first()).toBeVisible();
  expect(await savedProfile(page)).toEqual(newProfile('Sam'));
  await press(page, 'Nothing');
  await expect(page.getByText('10 answers saved')).toBeVisible();
  await nextSound(page, 0);
  await press(page, 'Finish now');
  await expectTitle(page, 'Saved. Now listen');
  expect(await trialCount()).toBe(10);

  await page.goto('#/tune/sharpen');
  await expectTitle(page, 'Tune more');
  await press(page, 'Tune more');
  for (let trial = 1; trial <= 10; trial++) {
    await untilTrial(page, `Sound ${trial} of 10`);
    await tapRing(page, 20 * trial);
  }
  await expectTitle(page, 'Saved. Now listen');
  expect(await trialCount()).toBe(20);

  await page.getByRole('link', { name: /^Test your profile/ }).click();
  await press(page, 'Start the test');
  for (let trial = 1; trial <= 24; trial++) {
    await untilTrial(page, `Sound ${trial} of 48`);
    await press(page, 'Can’t tell');
  }
  await expectTitle(page, 'No clear difference');
  await expectAccessible(page);
  expect(await trialCount()).toBe(20);
});

test('fine adjustments are heard as they move, and saved', async ({ page }) => {
  await page.goto('#/tune/adjust');
  await press(page, /^Balance/);
  await page.getByRole('slider', { name: 'Balance' }).fill('8');
  await expectImage(page).toBe('right');
  await expectAccessible(page);
  await press(page, 'It’s in the middle');
  await press(page, /^Width/);
  await page.getByRole('slider', { name: 'Width' }).fill('96');
  await press(page, 'That’s it');
  await expectTitle(page, 'Adjust by hand');
  await forgetSounds(page);
  await press(page, /^Height and strength/);
  const untrimmed = await nextSound(page);
  await page.getByRole('slider', { name: 'Height of the front' }).fill('-2');
  expect(levelDb((await nextSound(page)).left.map((sample, at) => sample - untrimmed.left[at]))).toBeGreaterThan(-70);
  await press(page, 'Finish');
  await expect
    .poll(() => savedProfile(page))
    .toMatchObject({ listening: { balanceDb: 8, headRadiusMm: 96 }, trims: { frontHeightDeg: -2 } });
});
