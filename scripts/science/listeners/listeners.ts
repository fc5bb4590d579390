/** Three simulated listeners, who hear the same sound differently. The inference was built with the first two in view. */
import { mean, standardDeviation, sum } from '../../../src/core/dsp/numbers';
import { innerProduct, meanRow } from '../../../src/core/dsp/vectors';
import { RADIANS_PER_DEGREE, SIDES, type Side, wrapDeg } from '../../../src/core/geometry/direction';
import { BAND_CENTRES_HZ } from '../../../src/core/hrtf/bands';
import {
  ANSWER_POLARS_DEG,
  earWeight,
  type Heard,
  type Planes,
  responder,
  SCORED_LATERALS_DEG,
} from '../../../src/core/tuning/listener';
import { bestMatcher, scatterAbout } from './best-matcher';
import { observer } from './observer';

/** The chance of each of ANSWER_POLARS_DEG. */
export type Respond = (heard: Heard) => Float64Array;
/** `dullness` runs from 0, the keenest listener, to 1. Scores are for 0.5. */
export type Listener = (own: Planes, lateralDeg: number, dullness: number) => Respond;

function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Baumgartner, Majdak and Laback (2014). */
const slopes: Listener = (own, lateralDeg, dullness) => responder(own, lateralDeg, 0.4 + 0.6 * dullness);

/** Barumerli et al. (2023). */
const levels: Listener = (own, lateralDeg, dullness) => observer(own, lateralDeg, 5.2 * (0.7 + 0.6 * dullness));

const SHAPE_BANDS = BAND_CENTRES_HZ.flatMap((centreHz, band) => (centreHz > 3000 && centreHz < 14_000 ? [band] : []));

/**
 * One who goes by the shape of the treble, whatever its depth: each ear's correlation with its templates, from 3 to
 * 14 kHz only. They favour the back, and point only three quarters of the way up or down.
 */
const shapes: Listener = (own, lateralDeg, dullness) => {
  const shapeOf = (heard: Heard, weightOf: (side: Side) => number) =>
    Float64Array.from(
      SIDES.flatMap((side) => {
        const trebleDb = centred(Float64Array.from(SHAPE_BANDS, (band) => heard[side][band]));
        const size = standardDeviation(trebleDb) * Math.sqrt(trebleDb.length);
        return [...trebleDb].map((db) => (weightOf(side) * db) / size);
      }),
    );
  const templates = own(lateralDeg).map((heard) => shapeOf(heard, (side) => earWeight(side, lateralDeg / 2)));
  const offsets = ANSWER_POLARS_DEG.map((polarDeg) => -0.04 * Math.cos(polarDeg * RADIANS_PER_DEGREE));
  const pointing = ANSWER_POLARS_DEG.map((polarDeg) => {
    const horizonDeg = polarDeg <= 90 ? 0 : 180;
    return scatterAbout(horizonDeg + 0.75 * (polarDeg - horizonDeg), 14, lateralDeg);
  });
  const match = bestMatcher(templates, 0.2 + 0.2 * dullness, offsets, pointing);
  return (heard) => match(shapeOf(heard, () => 1));
};

const guesser: Listener = () => () => Float64Array.from(ANSWER_POLARS_DEG, () => 1 / ANSWER_POLARS_DEG.length);

export const LISTENERS = { slopes, levels, shapes, guesser };
export type ListenerName = keyof typeof LISTENERS;

/** Returns a function from the ears heard through to this listener's QE in % and PE in degrees. */
export function scorer(listener: Listener, own: Planes): (through: Planes) => [number, number] {
  const responders = SCORED_LATERALS_DEG.map((lateralDeg) => listener(own, lateralDeg, 0.5));
  return (through) => {
    const planes = SCORED_LATERALS_DEG.map((lateralDeg, plane) => through(lateralDeg).map(responders[plane]));
    const errors = ANSWER_POLARS_DEG.map((_, target) =>
      errorsOf(meanRow(planes.map((plane) => plane[target])), target),
    );
    return [100 * mean(errors.map(({ farShare }) => farShare)), mean(errors.map(({ errorDeg }) => errorDeg))];
  };
}

function errorsOf(chances: Float64Array, target: number) {
  const missesDeg = ANSWER_POLARS_DEG.map((answerDeg) => wrapDeg(answerDeg - ANSWER_POLARS_DEG[target]));
  const near = chances.map((chance, answer) => (Math.abs(missesDeg[answer]) < 90 ? chance : 0));
  const squaresDeg2 = missesDeg.map((missDeg) => missDeg ** 2);
  return { farShare: 1 - sum(near), errorDeg: Math.sqrt(innerProduct(near, squaresDeg2) / (sum(near) + 1e-300)) };
}
