/** The Personal profile's sections: notch tracks and resonances round the whole median plane, and how they fade. */
import { clamp, gainFromDb, interpolate, mean, steps } from '../../../src/core/dsp/numbers';
import { smoother } from '../../../src/core/dsp/smooth';
import { addScaled, difference, innerProduct, meanRow } from '../../../src/core/dsp/vectors';
import { BIN_HZ } from '../../../src/core/hrtf/ears';
import { FIELD_GRID, FIELD_POLARS_DEG, type Field, fieldAt } from '../../../src/core/hrtf/field';
import type { TrackModel } from '../../../src/core/hrtf/population';
import type { Peak } from '../../../src/core/hrtf/sections';
import { detailDb } from './align';
import { perUnit } from './components';
import type { MeasuredEar } from './measure';
import { type EarTracks, followPopulation } from './population-tracks';

/** Every database covers these. Below them a track is bridged from its two ends. */
export const TRACKED_POLARS_DEG = steps(-50, 230, 10);
const RESONANCE_AREAS_HZ = [
  [3500, 10_000],
  [10_000, 18_000],
];

const smoothRound = smoother(FIELD_POLARS_DEG.length, () => 1, 'joined');

function trackedRows({ separations }: MeasuredEar): MeasuredEar['separations'] {
  return TRACKED_POLARS_DEG.map((polarDeg) => separations[FIELD_POLARS_DEG.indexOf(polarDeg)]);
}

/** From values at TRACKED_POLARS_DEG to a smooth curve at FIELD_POLARS_DEG. */
function wholeCircle(values: ArrayLike<number>): number[] {
  const polarsDeg = [...TRACKED_POLARS_DEG, TRACKED_POLARS_DEG[0] + 360];
  const closed = [...Array.from(values), values[0]];
  const bridged = FIELD_POLARS_DEG.map((at) => interpolate(polarsDeg, closed, at < polarsDeg[0] ? at + 360 : at));
  return [...smoothRound(bridged)];
}

export function followEars(ears: MeasuredEar[], shifts: number[]): EarTracks[] {
  return followPopulation(ears.map(trackedRows), TRACKED_POLARS_DEG, shifts);
}

export function fitTracks(followed: EarTracks[], coefficients: number[][]): TrackModel[] {
  return followed[0].map((_, track) => {
    const logsHz = followed.map((ear) => ear[track].map(({ frequencyHz }) => Math.log(frequencyHz)));
    const meanLogHz = meanRow(logsHz);
    const loadings = coefficients.map((coefficient) => perUnit(coefficient, logsHz));
    const squaredResiduals = logsHz.map((logHz, ear) =>
      loadings
        .reduce(
          (left, loading, coefficient) => addScaled(left, loading, -coefficients[coefficient][ear]),
          difference(logHz, meanLogHz),
        )
        .map((value) => value ** 2),
    );
    const notches = TRACKED_POLARS_DEG.map((_, angle) => followed.flatMap((ear) => ear[track][angle].notch ?? []));
    const relativeWidth = ({ frequencyHz, gainDb, bandwidthHz }: Peak) =>
      bandwidthHz / Math.sqrt(gainFromDb(gainDb)) / frequencyHz;
    const usualWidth = mean(notches.flat().map(relativeWidth));
    return {
      logHz: wholeCircle(meanLogHz),
      loadings: loadings.map(wholeCircle),
      residual: wholeCircle(meanRow(squaredResiduals).map(Math.sqrt)),
      // An ear with no notch there counts as 0 dB, so a track fades out overhead as real ones do.
      gainDb: wholeCircle(
        notches.map((found) => found.reduce((total, { gainDb }) => total + gainDb / followed.length, 0)),
      ),
      relativeWidth: wholeCircle(notches.map((found) => mean([usualWidth, ...found.map(relativeWidth)]))),
    };
  });
}

/** The centre, height and width of what the mean resonant part holds above its floor in each area. */
export function fitResonances(ears: MeasuredEar[]): Peak[][] {
  const rows = ears.map(trackedRows);
  const resonantDb = TRACKED_POLARS_DEG.map((_, angle) => meanRow(rows.map((row) => row[angle].resonantDb)));
  return RESONANCE_AREAS_HZ.map(([lowHz, highHz]) => {
    const bins = steps(Math.round(lowHz / BIN_HZ), Math.round(highHz / BIN_HZ));
    const peaks = resonantDb.map((levelsDb): Peak => {
      const areaDb = bins.map((bin) => levelsDb[bin]);
      const gainDb = Math.max(...areaDb) - Math.min(...areaDb);
      const weights = areaDb.map((levelDb) => (levelDb - Math.min(...areaDb)) ** 2);
      const frequencyHz = (BIN_HZ * innerProduct(weights, bins)) / (mean(weights) * bins.length);
      return { frequencyHz, gainDb, bandwidthHz: ((highHz - lowHz) * mean(weights)) / gainDb ** 2 };
    });
    const [frequencyHz, gainDb, bandwidthHz] = (['frequencyHz', 'gainDb', 'bandwidthHz'] as const).map((name) =>
      wholeCircle(peaks.map((peak) => peak[name])),
    );
    return gainDb.map((_, at) => ({ frequencyHz: frequencyHz[at], gainDb: gainDb[at], bandwidthHz: bandwidthHz[at] }));
  });
}

/** On each cone of confusion, the regression of an ear's detail on its own detail in the median plane. */
export function fitPatternShares(fields: Field[]): number[] {
  const patternAt = (lateralDeg: number) =>
    fields.flatMap((field) => {
      const cone = TRACKED_POLARS_DEG.map((polarDeg) => detailDb(fieldAt(field, { lateralDeg, polarDeg })));
      const coneDb = meanRow(cone);
      return cone.flatMap((row) => [...difference(row, coneDb)]);
    });
  const median = patternAt(0);
  return steps(-90, 90, 180 / (FIELD_GRID.lateralCount - 1)).map((lateralDeg) =>
    clamp(innerProduct(patternAt(lateralDeg), median) / innerProduct(median, median), 0, 1),
  );
}
