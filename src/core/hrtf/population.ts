/**
 * Everything that was learnt from measured people. An ear is a short list of coefficients, each a standard normal variable
 * over the population: the first is its frequency scale, and the rest are principal components of what then remains.
 */
import { sampler } from '../dsp/sampler';
import { addScaled } from '../dsp/vectors';
import type { Direction } from '../geometry/direction';
import type { Contrast } from './bands';
import type { ClassicModel } from './classic';
import { type Field, fieldAt, frequencyScaler, POINT_COUNT, POINTS_HZ, roundPolar } from './field';
import type { HeadModel } from './head';
import type { Peak } from './sections';

/** A list may stop short: the coefficients that it leaves out are 0. */
export type Coefficients = Float64Array;

/** Each list runs over FIELD_POLARS_DEG. */
export interface TrackModel {
  logHz: number[];
  /** By coefficient: how far one unit of it moves `logHz`. */
  loadings: number[][];
  /** The standard deviation of what the coefficients leave unexplained. */
  residual: number[];
  gainDb: number[];
  /** The width at half depth, as a share of the frequency. */
  relativeWidth: number[];
}

/** What a trace says of an ear. Its lists run over a trace's MEASURES. */
export interface PhotoModel {
  usual: number[];
  /** The covariance, between people, of the mean of a person's two ears. */
  between: number[][];
  /** The covariance of how one ear departs from that mean, errors of tracing included. */
  within: number[][];
  /** For each of the first coefficients: how far it moves for one unit of each measure in both ears. The rest stay. */
  weights: number[][];
}

export interface PersonalModel {
  /** Directional levels in dB, averaged after bringing every ear to one frequency scale. */
  mean: Field;
  /** What one unit of each coefficient adds, on a coarser grid and at fewer points. */
  components: Field[];
  /** About half a decibel, added to what is played, that keeps front and back apart for most people. */
  emphasis: Field;
  /** The standard deviation of the logarithm of the frequency scale. */
  scaleSpread: number;
  /** Each coefficient's correlation between a person's two ears. */
  symmetry: number[];
  tracks: TrackModel[];
  /** By resonance, then over FIELD_POLARS_DEG. */
  resonances: Peak[][];
  /** For each row of `mean`, how much of the median plane's fine pattern is found there. */
  patternShares: number[];
  /** The delay between the ears at the mean head radius. */
  itdMicroseconds: Field;
  /** The mean of real ears', which averaging lowers. */
  realContrast: Contrast;
  photo: PhotoModel;
}

export interface Population {
  classic: ClassicModel;
  head: HeadModel;
  personal: PersonalModel;
}

/** The expected POINT_COUNT levels, by direction, of a left ear with these coefficients. */
export function expectedEar(
  model: PersonalModel,
  coefficients: Coefficients,
): (direction: Direction, into?: Float64Array) => Float64Array {
  const [first] = model.components;
  const departure = { ...first, values: new Float32Array(first.values.length) };
  model.components.forEach(({ values }, coefficient) => {
    if (coefficients[coefficient]) addScaled(departure.values, values, coefficients[coefficient]);
  });
  const scaled = frequencyScaler(coefficients[0] * model.scaleSpread);
  const coarsePerPoint = (first.pointCount - 1) / (POINT_COUNT - 1);
  const refined = sampler(
    POINTS_HZ.map((_, point) => point * coarsePerPoint),
    first.pointCount,
  );
  const [meanDb, fineDb, coarseDb] = [POINT_COUNT, POINT_COUNT, first.pointCount].map(
    (count) => new Float64Array(count),
  );
  return (direction, into) =>
    scaled(
      addScaled(fieldAt(model.mean, direction, meanDb), refined(fieldAt(departure, direction, coarseDb), fineDb)),
      into,
    );
}

export function trackLoadings(track: TrackModel, polarDeg: number): Float64Array {
  return Float64Array.from(track.loadings, (loading) => roundPolar(loading, polarDeg));
}

export function trackHz(track: TrackModel, coefficients: Coefficients, polarDeg: number): number {
  let logHz = roundPolar(track.logHz, polarDeg);
  for (let coefficient = 0; coefficient < coefficients.length; coefficient++)
    logHz += coefficients[coefficient] * roundPolar(track.loadings[coefficient], polarDeg);
  return Math.exp(logHz);
}
