import { describe, expect, test } from 'vitest';
import { LISTENERS, scorer } from '../../../scripts/science/listeners/listeners';
import {
  afterListening,
  planesOfHrtfSet,
  planesOfProfile,
  withFirstTrials,
} from '../../../scripts/science/localisation/simulate';
import { PLACING_NAMES, placer, responsesOf } from '../../../scripts/science/loudspeakers/placing';
import { readAnswerers } from '../../../scripts/science/real-answers/answers';
import { loadPopulation } from '../../../src/cli/population';
import { mean, standardDeviation } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom, shuffled } from '../../../src/core/dsp/random';
import { difference, innerProduct, meanRow } from '../../../src/core/dsp/vectors';
import { SIDES } from '../../../src/core/geometry/direction';
import { BAND_CENTRES_HZ, bandsOfBins } from '../../../src/core/hrtf/bands';
import { BINS_HZ } from '../../../src/core/hrtf/ears';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { personalEars, personalHrtfSet } from '../../../src/core/hrtf/personal-voice';
import { earsOf } from '../../../src/core/profile/derive';
import { headphoneCorrectionOf, latestPairId } from '../../../src/core/profile/headphone-correction';
import { personalHead, tunedHead } from '../../../src/core/profile/heads';
import { newProfile } from '../../../src/core/profile/profile';
import { readProfile } from '../../../src/core/profile/profile-file';
import { populationPrior } from '../../../src/core/tuning/gaussian';
import { coneOf } from '../../../src/core/tuning/hearing';
import { answersOf, likelihoodOf } from '../../../src/core/tuning/likelihood';
import { localise } from '../../../src/core/tuning/listener';
import { posteriorOf } from '../../../src/core/tuning/posterior';
import { probeValuer } from '../../../src/core/tuning/probe-value';
import { STYLE } from '../../../src/core/tuning/response-parameters';
import { earPosteriorOf, frontEmphasisOf, probeChooser, tuningReportOf } from '../../../src/core/tuning/tuning';
import { bumpsAt, responseParametersAt } from '../../../src/core/tuning/unknowns';
import { hasShared, sharedPath } from '../../support/shared';

const population = loadPopulation();
const model = population.personal;
const coefficientCount = model.components.length;

/** A listener whose notches all lie about 12% above the average's. */
const smallEars = new Float64Array(2 * coefficientCount).map((_, at) => (at % coefficientCount === 0 ? 1.6 : 0));
const own = planesOfHrtfSet(personalHrtfSet(personalHead(population, newProfile(), { mean: smallEars }), 48_000));
// One session of 40 trials can miss by luck, so what tuning gains is averaged over three.
const sessions = [1, 2, 3].map((seed) => afterListening(model, newProfile(), own, { trialCount: 40, seed }));
const [tuned] = sessions;

const withTrials = (change, listening = {}, session = tuned) => ({
  ...session,
  listening: { ...listening, trials: session.listening.trials.map(change) },
});
const meanOver = (measure, change = (trial) => trial) =>
  mean(sessions.map((one) => measure(withTrials(change, {}, one))));
const scoreOf = (profile) => localise(planesOfProfile(population, profile), own);
const shiftOf = (profile) => tuningReportOf(model, profile).firstNotchShiftPercent;

test('forty trials find a small ear, and it then places sounds better', () => {
  for (const one of sessions) expect(tuningReportOf(model, one).answers).toBe('consistent');
  expect(meanOver(shiftOf)).toBeGreaterThan(4);
  const [before, ...after] = [newProfile(), ...sessions].map(scoreOf);
  expect(mean(after.map((score) => score.quadrantErrorPercent))).toBeLessThan(before.quadrantErrorPercent - 3);
  expect(mean(after.map((score) => score.polarErrorDeg))).toBeLessThan(before.polarErrorDeg - 2);
  expect(earPosteriorOf(model, tuned).covariance[0][0]).toBeLessThan(0.5);
});

test('a listener who goes by levels is understood too', () => {
  const profile = afterListening(model, newProfile(), own, { trialCount: 40, seed: 1, listener: LISTENERS.levels });
  expect(tuningReportOf(model, profile)).toMatchObject({ answers: 'consistent' });
  const [before, after] = [newProfile(), profile].map((one) =>
    scorer(LISTENERS.levels, own)(planesOfProfile(population, one)),
  );
  expect(after[1]).toBeLessThan(before[1] - 1);
});

describe('the front', () => {
  const earsWithout = (profile) => personalEars(personalHead(population, profile, earPosteriorOf(model, profile)));
  const changeDb = (profile, side, direction) =>
    difference(
      ...[earsOf(population, profile), earsWithout(profile)].map((ears) => bandsOfBins(ears.levelsDb(side, direction))),
    );
  const speaker = { lateralDeg: -30, polarDeg: 0 };

  test('is heard in front more often than the likeliest ear would be, by both listeners, at the same contrast', () => {
    const place = placer(own);
    const [likeliest, played] = [
      personalHead(population, tuned, earPosteriorOf(model, tuned)),
      tunedHead(population, tuned),
    ].map((head) => {
      const set = personalHrtfSet(head, 48_000);
      const scores = place(
        responsesOf((_, direction) => impulsePair(set, direction)),
        48_000,
      );
      const planes = planesOfHrtfSet(set);
      return { ...Object.fromEntries(PLACING_NAMES.map((name, at) => [name, scores[at]])), ...localise(planes, own) };
    });
    expect(played['Pair, slopes']).toBeGreaterThan(likeliest['Pair, slopes'] + 1);
    expect(played['Pair, levels']).toBeGreaterThan(likeliest['Pair, levels']);
    expect(played.contrastDb).toBeLessThan(Math.min(4.7, likeliest.contrastDb + 0.05));
  });

  test('changes by a few decibels at most, keeps its level, and leaves the back alone', () => {
    for (const side of SIDES) {
      const front = changeDb(tuned, side, speaker);
      expect(Math.max(...front.map(Math.abs))).toBeLessThan(5);
      expect(Math.abs(mean(front))).toBeLessThan(0.4);
      expect(standardDeviation(changeDb(tuned, side, { ...speaker, polarDeg: 180 }))).toBeLessThan(0.5);
    }
  });

  test('is not changed for one who has not tuned or who guessed, nor in an ear that does not hear', () => {
    const guessed = withTrials(({ probe }) => ({ probe, answerPolarDeg: 0 }));
    for (const profile of [newProfile(), guessed]) expect(frontEmphasisOf(model, profile)).toBeUndefined();
    const { left, right } = frontEmphasisOf(
      model,
      withTrials((trial) => trial, { onlyEar: 'right', highestHz: 9000 }),
    );
    expect(left.values.every((db) => db === 0)).toBe(true);
    expect(right.values.every(Number.isFinite)).toBe(true);
  });
});

test('what is learnt grows with the answers, and the next ten add less', () => {
  const [none, some, all] = [0, 20, 40].map((count) => tuningReportOf(model, withFirstTrials(tuned, count)));
  expect(none.knownShare).toBe(0);
  expect(some.knownShare).toBeGreaterThan(0.1);
  expect(all.knownShare).toBeGreaterThan(some.knownShare + 0.05);
  expect(all.nextTenShare).toBeGreaterThan(0);
  expect(all.nextTenShare).toBeLessThan(all.knownShare / 4);
});

test('with one hearing ear, every sound is on its side, and what reaches the other counts for nothing', () => {
  const start = { ...newProfile(), listening: { onlyEar: 'right', trials: [] } };
  const oneEared = (planes, ...rest) => {
    const respond = LISTENERS.slopes((at) => planes(at).map(({ right }) => ({ left: right, right })), ...rest);
    return ({ right }) => respond({ left: right, right });
  };
  const profile = afterListening(model, start, own, { trialCount: 30, seed: 1, listener: oneEared });
  expect(profile.listening.trials.every(({ probe }) => probe.lateralDeg > 0)).toBe(true);
  expect(tuningReportOf(model, profile).firstNotchShiftPercent).toBeGreaterThan(4);
  const silenced = structuredClone(profile);
  for (const { probe } of silenced.listening.trials) probe.leftDb.fill(-60);
  expect(earPosteriorOf(model, silenced)).toEqual(earPosteriorOf(model, profile));
});

describe('headphones', () => {
  // The same answers to sounds with a dip are what headphones with that peak would have given.
  const peakDb = (frequencyHz) => 5 * Math.exp(-0.5 * (Math.log2(frequencyHz / 8000) / 0.25) ** 2);
  const dipped = (levelsDb) => levelsDb.map((db, bin) => db - peakDb(BINS_HZ[bin]));
  const throughPeak = ({ probe, answerPolarDeg }) => ({
    probe: { ...probe, leftDb: dipped(probe.leftDb), rightDb: dipped(probe.rightDb) },
    answerPolarDeg,
    pairId: 'peaky',
  });

  // Three sessions make the 120 answers that a correction waits for.
  const long = { ...tuned, listening: { trials: sessions.flatMap(({ listening }) => listening.trials) } };
  const peaky = withTrials(throughPeak, {}, long);

  test('a peak is cut a little, for the pair that has it and no other', () => {
    const peak = BAND_CENTRES_HZ.map(peakDb);
    const cutShare = (profile) => {
      const { leftDb, rightDb } = headphoneCorrectionOf(population, profile, latestPairId(profile));
      return -(innerProduct(leftDb, peak) + innerProduct(rightDb, peak)) / 2 / innerProduct(peak, peak);
    };
    expect(cutShare(peaky) - cutShare(long)).toBeGreaterThan(0.05);
    expect(headphoneCorrectionOf(population, peaky, 'peaky').leftDb[0]).toBe(0);
    expect(headphoneCorrectionOf(population, peaky, '')).toBeUndefined();
    expect(headphoneCorrectionOf(population, { ...peaky, model: 'classic' }, 'peaky')).toBeUndefined();
  });

  test.each([
    ['came through another pair', { pairId: 'other' }],
    ['was "can\'t tell"', { answerPolarDeg: null }],
  ])('nothing is corrected yet if one of the 120 answers %s', (_, change) => {
    const short = withTrials((trial, index) => (index === 0 ? { ...trial, ...change } : trial), {}, peaky);
    expect(headphoneCorrectionOf(population, short, 'peaky')).toBeUndefined();
  });

  test('answers through many pairs all count towards the ear', () => {
    const throughMany = (trial, index) => ({ ...trial, pairId: `pair ${index % 6}` });
    expect(meanOver(shiftOf, throughMany)).toBeGreaterThan(0.6 * meanOver(shiftOf));
    const many = withTrials(throughMany);
    expect(probeChooser(model)(many, 1, 'a new pair').leftDb.every(Number.isFinite)).toBe(true);
  });
});

test.runIf(hasShared)('four real people are called consistent from 40 of their answers', async () => {
  const answerers = await readAnswerers(sharedPath('answers'));
  expect(answerers).toHaveLength(4);
  for (const { trials } of answerers) {
    for (const seed of [1, 2, 3]) {
      const listening = { trials: shuffled(trials, seededRandom(seed)).slice(0, 40) };
      expect(tuningReportOf(model, { ears: {}, listening }).answers).toBe('consistent');
    }
  }
});

test('the trials are stored whole, half on either side, at an even level', () => {
  expect(readProfile(JSON.parse(JSON.stringify(tuned)))).toEqual(tuned);
  expect(tuned.listening.trials.filter(({ probe }) => probe.lateralDeg < 0)).toHaveLength(20);
  for (const { probe } of tuned.listening.trials) expect(Math.max(...probe.leftDb, ...probe.rightDb)).toBeLessThan(16);
});

describe('answers that ignore the sound', () => {
  const random = seededRandom(5);
  test.each([
    ['anywhere', () => -90 + 360 * random()],
    ['always ahead', () => 5 * gaussian(random)],
    ['ahead or behind', () => (random() < 0.5 ? 0 : 180)],
  ])('%s are reported, and leave the ear where it was', (_, answer) => {
    const profile = withTrials(({ probe }) => ({ probe, answerPolarDeg: answer() }));
    expect(tuningReportOf(model, profile).answers).toBe('random');
    expect(Math.max(...earPosteriorOf(model, profile).mean.map(Math.abs))).toBeLessThan(0.2);
  });

  // This guesser answers where a listener would, so it takes the plain sounds that doubt brings on to tell them apart.
  test.each([1, 2])('anywhere but below are reported, and leave the ear where it was (seed %i)', (seed) => {
    const profile = afterListening(model, newProfile(), own, { trialCount: 40, seed, listener: LISTENERS.guesser });
    expect(tuningReportOf(model, profile).answers).toBe('random');
    expect(Math.max(...earPosteriorOf(model, profile).mean.map(Math.abs))).toBeLessThan(0.2);
  });

  test('"can\'t tell" changes nothing', () => {
    const profile = withTrials(({ probe }) => ({ probe, answerPolarDeg: null }));
    expect(tuningReportOf(model, profile).answers).toBe('too-few');
    expect(earPosteriorOf(model, profile)).toEqual(earPosteriorOf(model, newProfile()));
  });
});

test('a listener who points 12° too high is still understood', () => {
  const high = ({ probe, answerPolarDeg }) => ({
    probe,
    answerPolarDeg: answerPolarDeg + 12 * Math.cos((answerPolarDeg * Math.PI) / 180),
  });
  expect(tuningReportOf(model, withTrials(high)).answers).toBe('consistent');
  expect(meanOver((profile) => scoreOf(profile).polarErrorDeg, high)).toBeLessThan(
    scoreOf(newProfile()).polarErrorDeg - 1,
  );
});

test('nothing is concluded from bands that the listener cannot hear', () => {
  const scrambled = (levelsDb) => levelsDb.map((db, bin) => (BINS_HZ[bin] > 14_000 ? db - 15 * (bin % 16 < 8) : db));
  const change = (trial) => ({
    ...trial,
    probe: { ...trial.probe, leftDb: scrambled(trial.probe.leftDb), rightDb: scrambled(trial.probe.rightDb) },
  });
  const movedBy = (listening) => {
    const [plain, changed] = [(trial) => trial, change].map(
      (how) => earPosteriorOf(model, withTrials(how, listening)).mean,
    );
    return Math.max(...plain.map((value, at) => Math.abs(value - changed[at])));
  };
  expect(movedBy({ highestHz: 10_000 })).toBeLessThan(0.01);
  expect(movedBy({})).toBeGreaterThan(0.1);
});

test('the same seed gives the same sound, and another seed another', () => {
  const [first, again, other] = [7, 7, 8].map((seed) => probeChooser(model)(newProfile(), seed));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("the likelihood's gradient is its slope", () => {
  const answers = answersOf({ trials: tuned.listening.trials.slice(0, 6) });
  const random = seededRandom(2);
  const unknowns = Float64Array.from({ length: bumpsAt(coefficientCount, 1, 'left') }, () => 0.5 * gaussian(random));
  likelihoodOf(model, answers, unknowns).gradient.forEach((slope, at) => {
    const [below, above] = [-1e-4, 1e-4].map(
      (by) => likelihoodOf(model, answers, unknowns.with(at, unknowns[at] + by)).logChance,
    );
    expect(slope).toBeCloseTo((above - below) / 2e-4, 1);
  });
});

test.each([
  ['levels', -1.5],
  ['slopes', 1.5],
])("the search climbs a sound's true value, for a listener who goes by %s", (_, style) => {
  const answers = answersOf(withFirstTrials(tuned, 20).listening);
  const { mode, ...rest } = posteriorOf(model, populationPrior(model), answers);
  const posterior = { ...rest, mode: mode.with(responseParametersAt(coefficientCount) + STYLE, style) };
  const valuer = probeValuer(model, posterior, coneOf(model, -30, answers), seededRandom(1));
  const soundDb = SIDES.map((side) => meanRow([own(-30)[9][side], own(-30)[45][side]]));
  const measured = soundDb.flatMap((bandsDb, ear) =>
    Array.from(bandsDb, (db, band) => valuer.value(soundDb.with(ear, bandsDb.with(band, db + 0.01)))),
  );
  const atSound = valuer.value(soundDb);
  const slopes = measured.map((value) => value - atSound);
  const followed = valuer.byLevel(soundDb).flatMap((row) => [...row]);
  const cosine = innerProduct(slopes, followed) / Math.hypot(...slopes) / Math.hypot(...followed);
  expect(cosine).toBeGreaterThan(0.98);
});
