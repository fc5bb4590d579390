/** How the tuning's model of a listener fares on real people's answers, in `DIR`. */
import { loadPopulation } from '../../../src/cli/population';
import { mean, steps } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom, shuffled } from '../../../src/core/dsp/random';
import { innerProduct } from '../../../src/core/dsp/vectors';
import { RADIANS_PER_DEGREE } from '../../../src/core/geometry/direction';
import { bandsOfBins } from '../../../src/core/hrtf/bands';
import { usualChances } from '../../../src/core/tuning/hearing';
import { answerIndex, chancesFrom, pointingOn, STRAY_CHANCES } from '../../../src/core/tuning/pointing';
import { RESPONSE_PARAMETER_COUNT, responseParametersOf } from '../../../src/core/tuning/response-parameters';
import { BAND_COUNT, REMEMBERED_POLARS_DEG } from '../../../src/core/tuning/templates';
import { tuningReportOf } from '../../../src/core/tuning/tuning';
import { memoised } from '../population/measure';
import { runScript } from '../population/run';
import { type Answerer, readAnswerers } from './answers';

const SUBSET_COUNT = 50;
const RESPONSE_PARAMETER_DRAWS = 300;

const heardOf = ([left, right]: number[][]) => ({ left: bandsOfBins(left), right: bandsOfBins(right) });

/**
 * Bits an answer gained over a guess, when each is predicted from the ones before it alone. A row holds the chance of
 * every answer under one setting of a model's free numbers, and the settings are equally likely at first.
 */
function bitsGained({ trials }: Answerer, settings: number[][]): number {
  const logRatios = settings.map((chances) =>
    trials.reduce(
      (total, { answerPolarDeg }, at) => total + Math.log2(chances[at] / STRAY_CHANCES[answerIndex(answerPolarDeg)]),
      0,
    ),
  );
  const most = Math.max(...logRatios);
  return (most + Math.log2(mean(logRatios.map((logRatio) => 2 ** (logRatio - most))))) / trials.length;
}

/** The listener model, given the person's measured ears, with response parameters drawn from its prior. */
function byHearing({ trials, soundAt }: Answerer): number[][] {
  const random = seededRandom(1);
  const coneAt = memoised((lateralDeg) =>
    REMEMBERED_POLARS_DEG.map((polarDeg) => heardOf(soundAt(lateralDeg, polarDeg))),
  );
  const sounds = trials.map(({ probe }) => heardOf([probe.leftDb, probe.rightDb]));
  return steps(1, RESPONSE_PARAMETER_DRAWS).map(() => {
    const responseParameters = Float64Array.from({ length: RESPONSE_PARAMETER_COUNT }, () => gaussian(random));
    const hear = memoised((lateralDeg) =>
      usualChances(coneAt(lateralDeg), lateralDeg, { bandCount: BAND_COUNT }, responseParameters),
    );
    const { lapseRate } = responseParametersOf(responseParameters);
    return trials.map(({ probe: { lateralDeg }, answerPolarDeg }, at) => {
      const { byPolar, stray } = pointingOn(lateralDeg).answers[answerIndex(answerPolarDeg)];
      return (1 - lapseRate) * innerProduct(byPolar, hear(lateralDeg)(sounds[at])) + lapseRate * stray;
    });
  });
}

/** The target, plus von Mises scatter and lapses, both of the person's own size. */
function byTarget({ trials }: Answerer): number[][] {
  return steps(10, 50, 5).flatMap((scatterDeg) =>
    [0.02, 0.05, 0.1, 0.2, 0.4].map((lapseRate) =>
      trials.map(({ probe, answerPolarDeg }) => {
        const chances = chancesFrom((answerDeg) =>
          Math.exp(
            (Math.cos((answerDeg - probe.polarDeg) * RADIANS_PER_DEGREE) - 1) / (scatterDeg * RADIANS_PER_DEGREE) ** 2,
          ),
        );
        return (
          (1 - lapseRate) * chances[answerIndex(answerPolarDeg)] +
          lapseRate * STRAY_CHANCES[answerIndex(answerPolarDeg)]
        );
      }),
    ),
  );
}

await runScript(async () => {
  const { personal } = loadPopulation();
  console.log(
    `Person | Answers | Consistent, of ${SUBSET_COUNT} sets of 40 | Lowest trust | Bits, model | Bits, target`,
  );
  for (const answerer of await readAnswerers(process.argv[2] ?? '')) {
    const reports = steps(1, SUBSET_COUNT).map((seed) =>
      tuningReportOf(personal, {
        ears: {},
        listening: { trials: shuffled(answerer.trials, seededRandom(seed)).slice(0, 40) },
      }),
    );
    const cells = [
      answerer.name,
      answerer.trials.length,
      reports.filter(({ answers }) => answers === 'consistent').length,
      Math.min(...reports.map(({ trust }) => trust)).toFixed(3),
      ...[byHearing, byTarget].map((model) => bitsGained(answerer, model(answerer)).toFixed(2)),
    ];
    console.log(cells.join(' | '));
  }
});
