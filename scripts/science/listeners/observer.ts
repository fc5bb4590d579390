/**
 * A second simulated listener: the Bayesian observer of Barumerli et al. (Acta Acustica 7, 2023), on one cone. It
 * compares levels where core/tuning/listener compares slopes, so a gain that both see is no quirk of either.
 */
import { mean } from '../../../src/core/dsp/numbers';
import { innerProduct } from '../../../src/core/dsp/vectors';
import { RADIANS_PER_DEGREE, vectorFromDirection } from '../../../src/core/geometry/direction';
import { ANSWER_POLARS_DEG, type Heard, type Planes } from '../../../src/core/tuning/listener';
import { bestMatcher, scatterAbout } from './best-matcher';

/** Gives 8 to 10% quadrant errors with a person's own ears. */
const USUAL_NOISE_DB = 5.2;
const PRIOR_SPREAD_DEG = 69;
const POINTING_SCATTER_DEG = 12;

/** Both ears' bands less their common level, in units of the noise. The hair cells' compression halves each dB. */
export function sensed({ left, right }: Heard, noiseDb = USUAL_NOISE_DB): Float64Array {
  const bandsDb = Float64Array.of(...left, ...right);
  const levelDb = mean(bandsDb);
  return bandsDb.map((db) => (db - levelDb) / (2 * noiseDb));
}

/** Returns a function from a sound to the chance of each of ANSWER_POLARS_DEG, for one listener and lateral angle. */
export function observer(own: Planes, lateralDeg: number, noiseDb = USUAL_NOISE_DB): (heard: Heard) => Float64Array {
  const templates = own(lateralDeg).map((heard) => sensed(heard, noiseDb));
  const offsets = Float64Array.from(ANSWER_POLARS_DEG, (polarDeg, polar) => {
    const elevationDeg = Math.asin(vectorFromDirection({ lateralDeg, polarDeg })[2]) / RADIANS_PER_DEGREE;
    return -(innerProduct(templates[polar], templates[polar]) + (elevationDeg / PRIOR_SPREAD_DEG) ** 2) / 2;
  });
  const pointing = ANSWER_POLARS_DEG.map((polarDeg) => scatterAbout(polarDeg, POINTING_SCATTER_DEG, lateralDeg));
  const match = bestMatcher(templates, 1, offsets, pointing);
  return (heard) => match(sensed(heard, noiseDb));
}
