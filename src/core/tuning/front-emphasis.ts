/**
 * The posterior's mean is the best guess at an ear, but not the sound that is likeliest to be heard in front, where music
 * is. This finds the small change that makes it so, by a few gradient steps on listeners drawn from the posterior.
 */
import { cholesky } from '../dsp/cholesky';
import { gainFromDb, interpolate, mean, steps, sum } from '../dsp/numbers';
import { gaussian, seededRandom } from '../dsp/random';
import { addScaled, difference } from '../dsp/vectors';
import { asHeardByLeftEar, SIDES, type Side, wrapDeg } from '../geometry/direction';
import { BAND_CENTRES_HZ, bandsOfBins } from '../hrtf/bands';
import { BIN_COUNT } from '../hrtf/ears';
import { binsOfPoints, buildField, FIELD_GRID, type Field, POINT_COUNT, POINTS_HZ } from '../hrtf/field';
import { personalEar } from '../hrtf/personal-ear';
import type { PersonalModel } from '../hrtf/population';
import { NO_TRIMS } from '../hrtf/trims';
import { coefficientsOf, type Gaussian } from './gaussian';
import { type Cone, coneOf, dot, Hearer, type Reach } from './hearing';
import { RESPONSE_PARAMETER_COUNT, responseParametersOf, STYLE, STYLES } from './response-parameters';
import { BAND_COUNT, REMEMBERED_POLARS_DEG, templatesOf } from './templates';

/** The steps' whole length, as an RMS over both ears' bands. More would raise the simulated score, and colour the sound. */
const LENGTH_DB = 2;
const STEP_COUNT = 5;
const DRAW_COUNT = 20;
/** Both styles count, whichever the answers showed. One who goes by levels is seldom wrong about the front already. */
const LISTENERS = [
  { style: STYLES.slopes, weight: 1 },
  { style: STYLES.levels, weight: 0.4 },
];
/** How hard each step pulls towards a flat tone, against 1 towards the front. */
const FLATNESS_WEIGHT = 0.1;
const LATERALS_DEG = [-30, 0, 30];
/** The change fades out over this much of polar angle. */
const REACH_DEG = 40;
const WORTHS = Float64Array.from(REMEMBERED_POLARS_DEG, (polarDeg) => Math.exp(-0.5 * (polarDeg / 40) ** 2));
const FLAT_DB = bandsOfBins(new Float64Array(BIN_COUNT));

/** A row for each of a cone's ears. */
type Rows = Float64Array[];

const lengthOf = (rows: Rows): number => Math.sqrt(sum(rows.map((row) => dot(row, row)))) || 1;

function pointsOfBands(bandsDb: Float64Array): Float64Array {
  const [centresHz, levelsDb] = [[600, ...BAND_CENTRES_HZ, 20_000], Float64Array.of(0, ...bandsDb, 0)];
  return Float64Array.from(POINTS_HZ, (frequencyHz) => interpolate(centresHz, levelsDb, frequencyHz));
}

/** Each is used with both signs, so that their mean is exact. The same posterior always gives the same. */
function drawsFrom({ mean: centre, covariance }: Gaussian): Float64Array[] {
  const [factor, random] = [cholesky(covariance), seededRandom(1)];
  return steps(1, DRAW_COUNT).flatMap(() => {
    const white = centre.map(() => gaussian(random));
    const offsets = factor.map((row) => dot(row, white));
    return [1, -1].map((sign) => addScaled(centre.slice(), offsets, sign));
  });
}

/** Returns the gradient, by a sound's bands, of the chance that these ears hear it in front. */
function frontGradient(cone: Cone, draws: Float64Array[]): (soundDb: Rows) => Rows {
  const silence = () => cone.ears.map(() => new Float64Array(BAND_COUNT));
  const listeners = draws.flatMap((both) => {
    const templatesDb = cone.ears.map(({ basis, side }) => templatesOf(basis, coefficientsOf(both, side)));
    return LISTENERS.map(({ style, weight }) => {
      const parameters = responseParametersOf(new Float64Array(RESPONSE_PARAMETER_COUNT).with(STYLE, style));
      return { weight, hearer: new Hearer(cone, parameters, templatesDb, silence()) };
    });
  });
  return (soundDb) => {
    const byLevel = silence();
    for (const { hearer, weight } of listeners) {
      hearer.hear(soundDb);
      hearer.addWorthGradient(WORTHS, weight, byLevel);
    }
    return byLevel;
  };
}

/** The gradient of how far the ears' summed power strays from flat. */
function colourGradient(soundDb: Rows, bandCount: number): Rows {
  const powers = soundDb.map((bandsDb) => difference(bandsDb, FLAT_DB).map((db) => gainFromDb(2 * db)));
  const totals = powers.reduce((all, row) => addScaled(all, row), new Float64Array(bandCount));
  const levelsDb = totals.map((total) => 10 * Math.log10(total));
  const usualDb = mean(levelsDb);
  return powers.map((row) =>
    row.map((power, band) => (band < bandCount ? ((levelsDb[band] - usualDb) * power) / totals[band] : 0)),
  );
}

/** By ear, then band. Each ear's mean is 0, so the image stays where it was between left and right. */
function changeOn(cone: Cone, draws: Float64Array[], binsDb: Rows, lengthDb: number): Rows {
  const { bandCount, ears } = cone;
  const gradientAt = frontGradient(cone, draws);
  const changeDb = ears.map(() => new Float64Array(BAND_COUNT));
  for (let step = 0; step < STEP_COUNT; step++) {
    const soundDb = binsDb.map((row, ear) => bandsOfBins(addScaled(binsOfPoints(pointsOfBands(changeDb[ear])), row)));
    const [uphill, colouring] = [gradientAt(soundDb), colourGradient(soundDb, bandCount)];
    const flatness = (FLATNESS_WEIGHT * lengthOf(uphill)) / lengthOf(colouring);
    const pulls = uphill.map((row, ear) => {
      const audible = addScaled(row, colouring[ear], -flatness).subarray(0, bandCount);
      const common = mean(audible);
      return audible.map((pull) => pull - common);
    });
    const scale = (lengthDb * Math.sqrt(ears.length * bandCount)) / STEP_COUNT / lengthOf(pulls);
    for (const [ear, row] of pulls.entries()) addScaled(changeDb[ear].subarray(0, bandCount), row, scale);
  }
  return changeDb;
}

/** What to add to each ear, as a left ear. `share` scales the change. */
export function frontEmphasis(
  model: PersonalModel,
  posterior: Gaussian,
  reach: Reach,
  share: number,
): Record<Side, Field> {
  const draws = drawsFrom(posterior);
  const played = SIDES.map((side) => personalEar(model, coefficientsOf(posterior.mean, side), NO_TRIMS));
  const changesDb = LATERALS_DEG.map((lateralDeg) => {
    const cone = coneOf(model, lateralDeg, reach);
    const binsDb = cone.ears.map(({ side }) =>
      played[SIDES.indexOf(side)].levelsDb(asHeardByLeftEar(side, { lateralDeg, polarDeg: 0 })),
    );
    const rows = changeOn(cone, draws, binsDb, share * LENGTH_DB);
    return new Map(cone.ears.map(({ side }, ear) => [side, pointsOfBands(rows[ear])]));
  });
  const [left, right] = SIDES.map((side) =>
    buildField({ ...FIELD_GRID, lateralCount: 7 }, (asLeft) => {
      const { lateralDeg, polarDeg } = asHeardByLeftEar(side, asLeft);
      const sideways = interpolate([30, 90], [1, 0], Math.abs(lateralDeg));
      const height = Math.cos((Math.PI / 2) * Math.min(1, Math.abs(wrapDeg(polarDeg)) / REACH_DEG));
      const pointsDb = changesDb[1 + Math.sign(lateralDeg)].get(side) ?? new Float64Array(POINT_COUNT);
      return pointsDb.map((db) => sideways * height * db);
    }),
  );
  return { left, right };
}
