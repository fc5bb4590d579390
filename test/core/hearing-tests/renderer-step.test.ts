import { expect, test } from 'vitest';
import { loadPopulation } from '../../../src/cli/population';
import { largestDelayStepUs, largestStepUsOf } from '../../../src/core/hearing-tests/renderer-step';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';

const RATE = 48_000;

test('the measure finds a jump of one sample in one ear', () => {
  const jumping = (tone) => [tone, tone.map((sample, index) => (index < RATE / 2 ? sample : tone[index - 1]))];
  expect(largestStepUsOf(jumping, RATE)).toBeCloseTo(1e6 / RATE, 2);
});

test.each(['personal', 'classic'])(
  'a %s profile steps by under a tenth of the 3.6 µs that is audible',
  async (model) => {
    const stepUs = largestDelayStepUs(hrtfSetOf(await loadPopulation(), { ...newProfile(), model }, RATE));
    // An ear on a head that turns at 360°/s cannot move by less than about 0.02 µs a sample.
    expect(stepUs).toBeGreaterThan(0.02);
    expect(stepUs).toBeLessThan(0.36);
  },
);
