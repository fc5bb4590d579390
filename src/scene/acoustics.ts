/** Predicts how much power loudspeakers bring to the ears at each frequency, room and all, with the head forward. */
import { filterBiquad } from '../dsp/biquad';
import { logFrequenciesHz } from '../dsp/filter-design';
import { sum } from '../dsp/numbers';
import { fftOfSize, nextPowerOfTwo } from '../dsp/spectrum';
import { directionFromVector, SIDES, type Vector } from '../geometry/direction';
import { impulsePair } from '../hrtf/impulse';
import type { VoiceTable } from '../hrtf/voice-table';
import { type Echoes, REFLECTION_VECTORS, ROOMS, wallSections } from './room';
import type { RoomName } from './settings';
import { tailPower } from './tail';

export interface Source {
  positionM: Vector;
  echoes?: Echoes;
}

export interface Acoustics {
  frequenciesHz: number[];
  /** The mean of both ears, for unit power into each source. Each two of their signals have this correlation. */
  power(sources: Source[], correlation?: number): number[];
}

/** Real and imaginary parts by turns. */
type Spectrum = Float64Array;

const POINTS_PER_OCTAVE = 12;
const BIN_HZ = 12;
/** Above this a reflection's ripple is too fine for the ear and for these points, and only its power counts. */
const RIPPLE_LIMIT_HZ = 500;

export function acousticsOf(table: VoiceTable, room: RoomName | undefined): Acoustics {
  const { sampleRateHz } = table;
  const size = nextPowerOfTwo(sampleRateHz / BIN_HZ);
  const bins = logFrequenciesHz(45, Math.min(16_000, 0.48 * sampleRateHz), POINTS_PER_OCTAVE).map((frequencyHz) =>
    Math.round((frequencyHz * size) / sampleRateHz),
  );
  const frequenciesHz = bins.map((bin) => (bin * sampleRateHz) / size);
  const whole = new Float64Array(2 * size);
  const padded = new Float64Array(size);
  const spectrumOf = (impulse: ArrayLike<number>): Spectrum => {
    padded.fill(0).set(impulse);
    fftOfSize(size).realTransform(whole, padded);
    return Float64Array.from({ length: 2 * bins.length }, (_, index) => whole[2 * bins[index >> 1] + (index & 1)]);
  };
  const known = new Map<string, Spectrum[]>();
  const earsAt = (vector: Vector): Spectrum[] => {
    if (!known.has(`${vector}`)) {
      const pair = impulsePair(table, directionFromVector(vector));
      known.set(
        `${vector}`,
        SIDES.map((side) => spectrumOf(pair[side])),
      );
    }
    return known.get(`${vector}`) as Spectrum[];
  };

  const walls = room ? wallSections(room, sampleRateHz) : [];
  const wallImpulse = walls.reduce<ArrayLike<number>>(
    (signal, section) => filterBiquad(section, signal),
    unitImpulse(size),
  );
  const wall = spectrumOf(wallImpulse);
  const tails = frequenciesHz.map(room ? tailPower(ROOMS[room].decay, sampleRateHz) : () => 0);

  /** At one ear: the part whose phase matters, and the power of the rest. */
  const hear = ({ positionM, echoes }: Source, ear: number) => {
    const coherent = earsAt(positionM)[ear].slice();
    const diffuse = frequenciesHz.map((_, point) => (echoes?.tailGain ?? 0) ** 2 * tails[point] * squared(wall, point));
    for (const { direction, delaySamples, gain } of echoes?.reflections ?? []) {
      const voice = earsAt(REFLECTION_VECTORS[direction])[ear];
      frequenciesHz.forEach((frequencyHz, point) => {
        const power = gain ** 2 * squared(wall, point) * squared(voice, point);
        if (frequencyHz > RIPPLE_LIMIT_HZ) {
          diffuse[point] += power;
          return;
        }
        const phase =
          phaseOf(wall, point) + phaseOf(voice, point) - (2 * Math.PI * frequencyHz * delaySamples) / sampleRateHz;
        coherent[2 * point] += Math.sqrt(power) * Math.cos(phase);
        coherent[2 * point + 1] += Math.sqrt(power) * Math.sin(phase);
      });
    }
    return { coherent, diffuse };
  };

  return {
    frequenciesHz,
    power(sources, correlation = 0) {
      const powers = frequenciesHz.map(() => 0);
      for (const ear of [0, 1]) {
        const heard = sources.map((source) => hear(source, ear));
        const together = heard[0].coherent.map((_, index) => sum(heard.map(({ coherent }) => coherent[index])));
        for (let point = 0; point < powers.length; point++) {
          powers[point] += (correlation * squared(together, point)) / 2;
          for (const { coherent, diffuse } of heard) {
            powers[point] += ((1 - correlation) * squared(coherent, point) + diffuse[point]) / 2;
          }
        }
      }
      return powers;
    },
  };
}

function unitImpulse(length: number): Float64Array {
  return new Float64Array(length).fill(1, 0, 1);
}

function squared(spectrum: Spectrum, point: number): number {
  return spectrum[2 * point] ** 2 + spectrum[2 * point + 1] ** 2;
}

function phaseOf(spectrum: Spectrum, point: number): number {
  return Math.atan2(spectrum[2 * point + 1], spectrum[2 * point]);
}
