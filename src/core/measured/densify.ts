/** A measured set made denser by Sodnik's method, which works on the responses' own waveforms. */
import { convolve } from '../dsp/convolve';
import { mean, sum } from '../dsp/numbers';
import {
  directionFromVector,
  SIDES,
  type Side,
  type Spherical,
  type Vector,
  vectorFromSpherical,
} from '../geometry/direction';
import { BIN_HZ, type ImpulsePair } from '../hrtf/ears';
import { firDesign } from '../hrtf/ears-hrtf-set';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { impulseLength, impulsePair } from '../hrtf/impulse';
import { gapVectors, spreadOut } from './coverage';
import type { HrirSet } from './hrir-set';
import { blendLevels, directSound, meanLevels, peakOf, responseLevelsDb } from './measurement';
import { delayedSpectrum, lagSamples, type PlacedPair, paddedSpectrum, samplesOf, sodnikInterpolator } from './sodnik';
import { DENSE_REACH_DEG } from './whole-sphere';

const SINC_REACH = 24;
const EQUALISER_TAPS_AT_48_KHZ = 96;
/** Over the mid-range's gain. A band that needs more holds only noise. */
const MOST_BOOST_DB = 25;

/** A windowed sinc for each output sample, made once for all the responses of a set. */
function resampler(length: number, fromHz: number, toHz: number): (samples: Float32Array) => ArrayLike<number> {
  if (fromHz === toHz) return (samples) => samples;
  const band = Math.min(1, toHz / fromHz);
  const reach = SINC_REACH / band;
  const kernels = Array.from({ length: Math.ceil((length * toHz) / fromHz) }, (_, index) => {
    const centre = (index * fromHz) / toHz;
    const first = Math.max(0, Math.ceil(centre - reach));
    const weights = Float64Array.from(
      { length: Math.min(length, Math.floor(centre + reach) + 1) - first },
      (_, tap) => {
        const angle = Math.PI * band * (first + tap - centre);
        return (angle === 0 ? 1 : Math.sin(angle) / angle) * Math.cos(angle / (2 * SINC_REACH)) ** 2;
      },
    );
    return { first, weights };
  });
  return (samples) =>
    kernels.map(({ first, weights }) => {
      let total = 0;
      for (let tap = 0; tap < weights.length; tap++) total += weights[tap] * samples[first + tap];
      return total;
    });
}

/** The file's responses at the table's rate, with its equalisation, polarity and time of arrival. */
function matchedToTable({ hrirs, sampleRateHz }: HrirSet, table: HrtfSet): PlacedPair[] {
  const length = impulseLength(table.sampleRateHz);
  const directs = hrirs.map((hrir) => directSound(hrir, sampleRateHz));
  const resample = resampler(directs[0].left.length, sampleRateHz, table.sampleRateHz);
  const entries = hrirs.map((hrir, index) => {
    const vector = vectorFromSpherical(hrir);
    const [left, right] = SIDES.map((side) => Float32Array.from(resample(directs[index][side])));
    const nearSide: Side = vector[1] >= 0 ? 'left' : 'right';
    const played = impulsePair(table, directionFromVector(vector), 2 * length);
    return { vector, nearSide, raw: { left, right }, played, extraSamples: hrir.extraItdSeconds * table.sampleRateHz };
  });

  const design = firDesign(table.sampleRateHz, EQUALISER_TAPS_AT_48_KHZ);
  const equalisers = SIDES.map((side) => {
    const [playedDb, rawDb] = (['played', 'raw'] as const).map((kind) =>
      meanLevels(entries.map((entry) => responseLevelsDb(entry[kind][side], table.sampleRateHz))),
    );
    const gainsDb = blendLevels([playedDb, rawDb], [1, -1]);
    const mostDb = mean(gainsDb.subarray(3, Math.round(4000 / BIN_HZ))) + MOST_BOOST_DB;
    return design.design(design.resample(gainsDb.map((gainDb) => Math.min(gainDb, mostDb))));
  });
  const equalised = entries.map(({ raw }) => {
    const [left, right] = SIDES.map((side, ear) => Float32Array.from(convolve(raw[side], equalisers[ear], 2 * length)));
    return { left, right };
  });
  const signOfPeak = (samples: Float32Array) => (samples.includes(peakOf(samples)) ? 1 : -1);
  const polarity = Math.sign(sum(entries.map(({ nearSide }, index) => signOfPeak(equalised[index][nearSide])))) || 1;

  return entries.map(({ vector, nearSide, played, extraSamples }, index) => {
    const spectrumAt = (side: Side) => paddedSpectrum(equalised[index][side].map((sample) => polarity * sample));
    const lag = lagSamples(paddedSpectrum(played[nearSide]), spectrumAt(nearSide));
    const [left, right] = SIDES.map((side) => {
      const extra = side === nearSide ? 0 : side === 'left' ? extraSamples : -extraSamples;
      return samplesOf(delayedSpectrum(spectrumAt(side), extra - lag), length);
    });
    return { vector, left, right };
  });
}

/**
 * Returns the responses in any direction. A file brings its own waveforms. A profile keeps none, so for its directions
 * the table's are used, as they are for the gaps.
 */
export function densifier(table: HrtfSet, measured: HrirSet | Spherical[]): (target: Vector) => ImpulsePair {
  const played = (vector: Vector) => ({ vector, ...impulsePair(table, directionFromVector(vector)) });
  const known = Array.isArray(measured)
    ? spreadOut(measured, vectorFromSpherical).map(vectorFromSpherical).map(played)
    : matchedToTable(measured, table);
  const gaps = gapVectors(
    known.map(({ vector }) => vector),
    DENSE_REACH_DEG,
  );
  return sodnikInterpolator([...known, ...gaps.map(played)]);
}
