import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { steps } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { BIN_COUNT } from '../../../src/core/hrtf/ears';
import { newProfile, profileSchema } from '../../../src/core/profile/profile';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { BAND_COUNT, REMEMBERED_POLARS_DEG } from '../../../src/core/tuning/templates';
import { MOST_TRIALS } from '../../../src/core/tuning/trials';
import {
  chanceOfGain,
  checkResult,
  checkSound,
  evidenceOf,
  isEvidenceOf,
  MOST_CHECK_TRIALS,
} from '../../../src/core/walkthrough/blind-check';
import { tellingDirections } from '../../../src/core/walkthrough/check-directions';
import { highestSearch } from '../../../src/core/walkthrough/highest';
import {
  directionOfPlace,
  practiceMissDeg,
  practicePlaces,
  practiceProgress,
} from '../../../src/core/walkthrough/practice';
import { beforeOf, saveRound, storedWalkthroughSchema } from '../../../src/core/walkthrough/saving';
import { SIDE_ANSWERS, sideSounds, sidesFault } from '../../../src/core/walkthrough/sides';
import { savedCountOf, stepOf, withAnswer, withoutLastAnswer } from '../../../src/core/walkthrough/steps';
import { startWalkthrough, walkthroughSchema } from '../../../src/core/walkthrough/walkthrough';

const flat = Array(BIN_COUNT).fill(0);
const trial = { probe: { lateralDeg: 0, polarDeg: 0, leftDb: flat, rightDb: flat }, answerPolarDeg: 20 };
const earlier = { ...trial, answerPolarDeg: 50 };
const trims = { frontHeightDeg: -6, cueStrength: 1.1 };

const ANSWERS = {
  sides: ({ sound }) => ({ heard: sound === 'opposed' ? 'both' : sound }),
  highest: ({ chirps }) => ({ count: chirps.topHz <= 12_000 ? chirps.count : 0 }),
  height: () => ({ trial }),
  verdict: () => ({ keep: 'tuned' }),
};

/** Every state on the way to the end. */
function walk(changes = {}, start = startWalkthrough(newProfile(), 7)) {
  const states = [start];
  for (let step = stepOf(start); step.name !== 'done'; step = stepOf(states.at(-1))) {
    states.push(withAnswer(states.at(-1), { to: step.name, ...{ ...ANSWERS, ...changes }[step.name]?.(step) }));
  }
  return states;
}

const names = (states) => states.map((state) => stepOf(state).name);
const countOf = (name, states) => names(states).filter((other) => other === name).length;

/** The profile and the draft, once every round of `state` has been saved. */
const savedWith = (state, profile = newProfile()) =>
  savedCountOf(state) > 0 ? saveRound({ ...state, answers: [] }, state, profile) : { profile, walkthrough: state };
const saved = (state, profile = newProfile()) => v.parse(profileSchema, savedWith(state, profile).profile);

describe('the walkthrough', () => {
  test('asks 40 height trials in at most 50 taps, and leaves a valid profile that holds every answer', () => {
    const states = walk();
    expect([...new Set(names(states))].join(' ')).toBe('level sides height highest done');
    expect(saved(states.at(-1)).listening).toEqual({ highestHz: 12_000, trials: Array(40).fill(trial) });
    // There is a state for each tap, the one that starts it included. Hearing every chirp takes the most.
    expect(walk({ highest: ({ chirps }) => ({ count: chirps.count }) }).length).toBeLessThanOrEqual(50);
  });

  test('resumes wherever the last release paused it, which asked about headphones and high sounds first', () => {
    const answers = [{ to: 'headphones' }, ...walk().at(-1).answers];
    const order = ['headphones', 'level', 'sides', 'highest', 'height'];
    answers.sort((one, other) => order.indexOf(one.to) - order.indexOf(other.to));
    for (const count of steps(0, answers.length)) {
      const draft = { seed: 7, kind: 'whole', before: newProfile(), buildsOnEarlier: true };
      const states = walk({}, v.parse(storedWalkthroughSchema, { ...draft, answers: answers.slice(0, count) }));
      expect(states.length - 1).toBe(answers.length - Math.max(1, count));
      expect(saved(states.at(-1)).listening).toEqual({ highestHz: 12_000, trials: Array(40).fill(trial) });
    }
  });

  test('saves the highest frequency for someone who stops after one round', () => {
    const states = walk({ height: ({ index }) => ({ trial: index < 10 ? trial : null }) });
    expect(saved(states.find((state) => savedCountOf(state) > 0)).listening.highestHz).toBe(12_000);
  });

  test('leaves the profile as it was for nine trials, then saves every ten', () => {
    const classic = { ...newProfile(), model: 'classic' };
    for (const state of walk({}, startWalkthrough(classic, 1))) {
      const { name, index } = stepOf(state);
      const count = name === 'done' ? 40 : name === 'height' ? 10 * Math.floor(index / 10) : 0;
      expect(saved(state, classic)).toMatchObject(
        count === 0 ? classic : { model: 'personal', listening: { trials: { length: count } } },
      );
    }
  });

  test('can be undone after a fine adjustment, which stays', () => {
    const { profile: tuned, walkthrough: last } = savedWith(walk().at(-1));
    const adjusted = { ...tuned, trims, listening: { ...tuned.listening, balanceDb: 2 } };
    expect(beforeOf(last, adjusted)).toEqual({ ...newProfile(), trims, listening: { balanceDb: 2, trials: [] } });
    const retuned = { ...tuned, listening: { highestHz: 12_000, trials: [earlier] } };
    expect(beforeOf(last, retuned)).toBe(retuned);
  });

  test('sharpens with ten trials and nothing else', () => {
    const profile = { ...newProfile(), listening: { highestHz: 10_000, onlyEar: 'left', trials: [earlier] } };
    const states = walk({}, startWalkthrough(profile, 1, { kind: 'sharpen' }));
    expect(names(states)).toEqual([...Array(10).fill('height'), 'done']);
    expect(saved(states.at(-1), profile).listening).toEqual({
      ...profile.listening,
      trials: [earlier, ...Array(10).fill(trial)],
    });
  });

  test('lets someone who hears in one ear go on', () => {
    const states = walk({
      sides: ({ sound }) => ({ heard: sound === 'left' ? 'nothing' : 'right' }),
      'sides-fault': () => ({ onlyEar: 'right' }),
    });
    expect(states.map(stepOf).flatMap((step) => step.fault ?? [])).toEqual(['left-silent']);
    expect(saved(states.at(-1)).listening.onlyEar).toBe('right');
  });

  describe('that version 1 began', () => {
    const begun = { seed: 7, before: newProfile(), buildsOnEarlier: true };
    // Version 1's own sounds for this seed, and its order of steps.
    const answers = [
      { to: 'level' },
      ...['right', 'right', 'both', 'left'].map((heard) => ({ to: 'sides', heard })),
      { to: 'balance', balanceDb: 1.5 },
      ...[0, 0, 0].map((count) => ({ to: 'highest', count })),
      { to: 'tour' },
      { to: 'width', headRadiusMm: 95 },
      { to: 'height-intro' },
      ...Array(40).fill({ to: 'height', trial }),
      { to: 'check-intro' },
      ...Array(24).fill({ to: 'check', answerPolarDeg: 0 }),
    ];
    const stored = (list) => v.parse(storedWalkthroughSchema, { ...begun, answers: list });

    test('goes on from wherever it stopped, keeps every answer, and changes nothing until the choice', () => {
      for (const count of steps(0, answers.length)) {
        const states = walk({}, stored(answers.slice(0, count)));
        expect(countOf('height', states)).toBe(Math.min(40, Math.max(0, 52 - count)));
        expect(names(states)).not.toContain('sides-fault');
        expect(saved(states.at(-2))).toEqual(newProfile());
        expect(saved(states.at(-1)).listening.trials).toHaveLength(40);
      }
      expect(saved(walk({}, stored(answers)).at(-1)).listening).toMatchObject({ balanceDb: 1.5, headRadiusMm: 95 });
      expect(stepOf(withoutLastAnswer(stored(answers)))).toMatchObject({ name: 'height', index: 39 });
    });

    test('and finished can still be undone whole', () => {
      const finished = stored([...answers, { to: 'verdict', keep: 'tuned' }, { to: 'trims', trims }]);
      expect(saved(finished).trims).toEqual(trims);
      expect(beforeOf(finished, saved(finished))).toEqual(newProfile());
    });
  });

  test('resumes from JSON, and undoes, at every step', () => {
    const states = walk();
    states.slice(1).forEach((state, index) => {
      expect(stepOf(v.parse(walkthroughSchema, JSON.parse(JSON.stringify(state))))).toEqual(stepOf(state));
      expect(stepOf(withoutLastAnswer(state))).toEqual(stepOf(states[index]));
    });
  });

  test('ignores an answer to another step', () => {
    const [, afterLevel] = walk();
    expect(withAnswer(afterLevel, { to: 'level' })).toBe(afterLevel);
  });

  test('does not go on until swapped headphones are put right', () => {
    let asked = 0;
    const swap = { left: 'right', right: 'left', opposed: 'both' };
    const states = walk({ sides: (step) => (asked++ < 6 ? { heard: swap[step.sound] } : ANSWERS.sides(step)) });
    expect(states.map(stepOf).filter((step) => step.fault === 'swapped')).toHaveLength(2);
    expect(countOf('sides', states)).toBe(9);
  });

  test('can stop early, and keeps every answer so far', () => {
    const states = walk({ height: ({ index }) => ({ trial: index < 13 ? trial : null }) });
    expect(saved(states.at(-1)).listening.trials).toHaveLength(13);
  });

  test('builds on earlier answers within the limit, or starts afresh', () => {
    const profile = { ...newProfile(), listening: { trials: Array(MOST_TRIALS - 10).fill(earlier) } };
    const kept = (buildsOnEarlier) =>
      saved(walk({}, startWalkthrough(profile, 1, { buildsOnEarlier })).at(-1), profile).listening.trials.length;
    expect([kept(true), kept(false)]).toEqual([MOST_TRIALS, 40]);
    for (const buildsOnEarlier of [true, false]) {
      const after = savedWith(walk({}, startWalkthrough(profile, 1, { buildsOnEarlier })).at(-1), profile);
      expect(beforeOf(after.walkthrough, after.profile)).toEqual(profile);
    }
  });

  test('leaves a Classic profile Classic if every answer is "can’t tell"', () => {
    const states = walk({ height: () => ({ trial: { ...trial, answerPolarDeg: null } }) });
    expect(saved(states.at(-1), { ...newProfile(), model: 'classic' }).model).toBe('classic');
  });
});

describe('left and right', () => {
  test.each([
    [undefined, { left: 'left', right: 'right', opposed: 'both' }],
    [undefined, { left: 'left', right: 'right', opposed: 'left' }],
    ['swapped', { left: 'right', right: 'left', opposed: 'both' }],
    ['mono', { left: 'both', right: 'both', opposed: 'nothing' }],
    ['left-silent', { left: 'nothing', right: 'right', opposed: 'right' }],
    ['right-silent', { left: 'left', right: 'nothing', opposed: 'left' }],
    ['silent', { left: 'nothing', right: 'nothing', opposed: 'nothing' }],
    ['unclear', { left: 'left', right: 'left', opposed: 'left' }],
  ])('finds %s from %j', (fault, heard) => {
    for (const seed of steps(1, 20)) {
      const sounds = sideSounds(seed, 0);
      expect(
        sidesFault(
          sounds,
          sounds.map((sound) => heard[sound]),
        ),
      ).toBe(fault);
    }
  });

  test('no guess at the sides gets mono output through', () => {
    const guesses = fc.array(fc.constantFrom(...SIDE_ANSWERS.slice(0, 3)), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(fc.integer(), guesses, (seed, guessed) => {
        const sounds = sideSounds(seed, 0);
        const answers = sounds.map((sound, index) => (sound === 'opposed' ? 'nothing' : guessed[index]));
        expect(sidesFault(sounds, answers)).toBe('mono');
      }),
      { seed: 1 },
    );
  });
});

describe('the highest frequency', () => {
  function search(listener) {
    const counts = [];
    for (let next = highestSearch(3, counts); ; next = highestSearch(3, counts)) {
      if ('highestHz' in next) return { ...next, asked: counts.length };
      counts.push(listener(next, counts.length));
    }
  }

  test.each([3000, 4000, 8000, 10_000, 14_000, 18_000])(
    'finds a limit just over %i Hz in four questions',
    (limitHz) => {
      const { highestHz, asked } = search(({ topHz, count }) => (topHz <= limitHz + 500 ? count : 0));
      expect(highestHz).toBe(limitHz);
      expect(asked).toBeLessThanOrEqual(4);
    },
  );

  test('forgives one miscount, but not counting at random', () => {
    const wrong = (count) => (count % 3) + 1;
    expect(search(({ count }, index) => (index === 0 ? wrong(count) : count)).highestHz).toBe(18_000);
    expect(search(({ count }) => wrong(count)).highestHz).toBe(3000);
  });
});

describe('the blind check', () => {
  const directions = [0, 30, 150, 180].map((polarDeg) => ({ lateralDeg: 0, polarDeg }));

  function taken(seed, answerTo) {
    const check = { seed, directions, answersDeg: [] };
    while (!checkResult(check)) check.answersDeg.push(answerTo(checkSound(check, check.answersDeg.length)));
    return checkResult(check);
  }

  /** The share of each verdict, for listeners with a scatter in degrees and a share of reversals for each profile. */
  function verdicts(skill, count) {
    const shares = { better: 0, unclear: 0, worse: 0, trialCount: 0 };
    for (const seed of steps(1, count)) {
      const random = seededRandom(seed);
      const { verdict, trials } = taken(seed, ({ contender, direction: { polarDeg } }) => {
        const [scatterDeg, reversedShare] = skill[contender];
        return (random() < reversedShare ? 180 - polarDeg : polarDeg) + scatterDeg * gaussian(random);
      });
      shares[verdict] += 1 / count;
      shares.trialCount += trials.length / count;
    }
    return shares;
  }

  test('the sign-flip test is exact', () => {
    expect(chanceOfGain([1, 2, 3, 4])).toBe(1 / 16);
    expect(chanceOfGain([-1, 2, 3, 0])).toBe(2 / 8);
    expect(chanceOfGain([0, 0])).toBe(1);
  });

  test('plays each direction as often through one profile as through the other', () => {
    const sounds = steps(0, MOST_CHECK_TRIALS - 1).map((index) => checkSound({ seed: 1, directions }, index));
    const polars = (name) => sounds.filter(({ contender }) => contender === name).map((s) => s.direction.polarDeg);
    expect(polars('tuned').sort()).toEqual(polars('before').sort());
    expect(new Set(polars('tuned')).size).toBe(4);
  });

  test('puts its trials where the profiles differ, whichever is the tuned one', () => {
    const random = seededRandom(1);
    const sounds = REMEMBERED_POLARS_DEG.map(() =>
      Float64Array.from({ length: BAND_COUNT }, () => 4 * gaussian(random)),
    );
    const cones = (rows) => () => rows.map((levelsDb) => ({ left: levelsDb, right: levelsDb }));
    const [usual, reversed] = [cones(sounds), cones(sounds.with(3, sounds[15]).with(15, sounds[3]))];
    const chosen = tellingDirections([usual, reversed], {});
    expect(new Set(chosen.map(({ polarDeg }) => polarDeg))).toEqual(new Set([0, 180]));
    expect(new Set(tellingDirections([reversed, usual], {}))).toEqual(new Set(chosen));
  });

  test('between equal profiles luck gives each verdict at most 1 time in 20, for all the looks', () => {
    const { better, worse } = verdicts({ tuned: [30, 0.2], before: [30, 0.2] }, 1000);
    expect((better + worse) / 2).toBeLessThanOrEqual(0.05);
  });

  test('finds a large difference either way, and stops early', () => {
    const { better, trialCount } = verdicts({ tuned: [12, 0.03], before: [40, 0.3] }, 100);
    expect(better).toBeGreaterThan(0.9);
    expect(trialCount).toBeLessThan(32);
    expect(verdicts({ tuned: [40, 0.3], before: [12, 0.03] }, 100).worse).toBeGreaterThan(0.9);
  });

  test('never gives a verdict that its own figures contradict', () => {
    // Through the tuned ears a sound is placed exactly, or a third of the time reversed. Through the others, 60° off.
    const results = steps(1, 200).map((seed) => {
      const random = seededRandom(seed);
      return taken(seed, ({ contender, direction: { polarDeg } }) =>
        contender === 'before' ? polarDeg + 60 : polarDeg + (random() < 1 / 3 ? 180 : 0),
      );
    });
    for (const { verdict, meanMissDeg } of results) {
      if (verdict === 'better') expect(Math.round(meanMissDeg.tuned)).toBeLessThan(60);
      if (verdict === 'worse') expect(Math.round(meanMissDeg.tuned)).toBeGreaterThan(60);
    }
    expect(results.some(({ verdict, closerOnly }) => verdict === 'unclear' && closerOnly === 'tuned')).toBe(true);
  });

  test('belongs to the ears that it was begun on, whatever changes them', () => {
    const profile = { ...newProfile(), listening: { trials: [trial] }, ears: { left: SAMPLE_TRACE } };
    const evidence = evidenceOf(profile);
    expect(isEvidenceOf(evidence, { ...profile, name: 'Renamed' })).toBe(true);
    for (const change of [
      { head: { widthMm: 160 } },
      { ears: { left: { ...SAMPLE_TRACE, mmPerPixel: 0.11 } } },
      { listening: { trials: [trial], headRadiusMm: 95 } },
      { trims },
    ]) {
      expect(isEvidenceOf(evidence, { ...profile, ...change })).toBe(false);
    }
    const released =
      '["personal",{"photo":true,"listening":true,"measured":false},{"frontHeightDeg":0,"cueStrength":1},[20]]';
    expect([profile, { ...profile, trims }].map((one) => isEvidenceOf(released, one))).toEqual([true, false]);
  });

  test('"can\'t tell" throughout is no clear difference, halfway through', () => {
    expect(taken(1, () => null)).toMatchObject({ verdict: 'unclear', trials: { length: MOST_CHECK_TRIALS / 2 } });
  });
});

describe('the practice game', () => {
  test('puts a sound in each part of both rings', () => {
    const places = practicePlaces(3);
    const parts = (ring, fromDeg, stepDeg) =>
      places.flatMap((place) => (place.ring === ring ? Math.floor((place.angleDeg - fromDeg) / stepDeg) : [])).sort();
    expect([parts('around', -180, 90), parts('over', -30, 30)]).toEqual([steps(0, 3), steps(0, 7)]);
    expect(directionOfPlace({ ring: 'around', angleDeg: 60 }).lateralDeg).toBeCloseTo(60);
    expect(practiceMissDeg({ ring: 'around', angleDeg: 170 }, -170)).toBe(20);
  });

  test('claims progress only where luck would not explain it', () => {
    const trendOf = (seed, lastDeg) => {
      const random = seededRandom(seed);
      const round = (sizeDeg) => ({ missesDeg: steps(1, 12).map(() => Math.abs(sizeDeg * gaussian(random))) });
      return practiceProgress([50, 50, 50, lastDeg, lastDeg, lastDeg].map(round)).trend;
    };
    expect(steps(1, 200).filter((seed) => trendOf(seed, 50) === 'closer').length).toBeLessThanOrEqual(10);
    expect(trendOf(1, 20)).toBe('closer');
    expect(practiceProgress(Array(5).fill({ missesDeg: [10] }))).toBeUndefined();
  });
});
