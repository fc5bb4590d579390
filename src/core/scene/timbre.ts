/**
 * The tone where there is little or no room to even it out. Music is mixed to sound right as it is, and a pair of virtual loudspeakers colours it: both ears hear both, which
 * lifts the bass by up to 6 dB and hollows out 2 kHz. These filters undo that octave by octave, before the voices and
 * alike for both ears. Above 5.6 kHz there are only two broad shelves, so the listener's notches stay as they are.
 */
import type { Biquad } from '../dsp/biquad';
import { designSection, type Filter, powerGain } from '../dsp/filter-design';
import { clamp, gainFromDb, interpolate } from '../dsp/numbers';

export interface Timbre {
  gain: number;
  sections: Biquad[];
}

interface Band {
  lowestHz: number;
  highestHz: number;
  /** Against plain stereo. */
  aimDb: number;
  filter: Filter;
}

/** Between the channels of ordinary stereo music. Mono comes out about 0.8 dB louder, and one channel alone 2 dB softer. */
export const USUAL_CORRELATION = 0.65;

const ROUNDS = 12;
const LARGEST_GAIN_DB = 18;
/** The overall gain sets the level below this. */
const BASS_LIMIT_HZ = 88;

const octave = (frequencyHz: number, aimDb = 0): Band => ({
  lowestHz: frequencyHz * Math.SQRT1_2,
  highestHz: frequencyHz * Math.SQRT2,
  aimDb,
  filter: { kind: 'peak', frequencyHz, q: 1.2, gainDb: 0 },
});

const shelf = (lowestHz: number, highestHz: number, aimDb: number, frequencyHz: number): Band => ({
  lowestHz,
  highestHz,
  aimDb,
  filter: { kind: 'highShelf', frequencyHz, q: Math.SQRT1_2, gainDb: 0 },
});

const BANDS: Band[] = [
  ...[125, 250, 500, 1000, 2000].map((frequencyHz) => octave(frequencyHz)),
  octave(4000, -0.5),
  // The notches take their share of this octave. Filling it would make what lies between them harsh.
  shelf(5657, 11_314, -2.6, 5000),
  shelf(11_314, 20_000, -0.3, 11_300),
];

/** A rough long-term spectrum of music, as power per octave. */
const MUSIC_PITCHES = [45, 100, 500, 2000, 5000, 10_000, 16_000].map(Math.log);
const MUSIC_LEVELS_DB = [-6, 0, 0, -5, -11, -17, -24];

/** The mean of a power response over a band, weighted as music fills it. The frequencies are evenly spaced in pitch. */
export function musicLevelDb(frequenciesHz: number[], powers: number[], lowestHz = 0, highestHz = Infinity): number {
  let total = 0;
  let weights = 0;
  frequenciesHz.forEach((frequencyHz, point) => {
    if (frequencyHz < lowestHz || frequencyHz >= highestHz) return;
    const weight = 10 ** (interpolate(MUSIC_PITCHES, MUSIC_LEVELS_DB, Math.log(frequencyHz)) / 10);
    total += weight * powers[point];
    weights += weight;
  });
  return 10 * Math.log10(total / weights);
}

/** The gain that cancels a level, within reason: a table that is nearly silent must not be turned up to a blast. */
export function gainAgainst(levelDb: number): number {
  return gainFromDb(-Math.max(levelDb, -LARGEST_GAIN_DB));
}

export function filtered(
  frequenciesHz: number[],
  powers: number[],
  sections: Biquad[],
  sampleRateHz: number,
): number[] {
  return powers.map((power, point) => power * powerGain(sections, frequenciesHz[point], sampleRateHz));
}

/** `trebleDb` moves the aim of both shelves. */
export function timbreFor(frequenciesHz: number[], powers: number[], sampleRateHz: number, trebleDb = 0): Timbre {
  const bands = BANDS.filter(({ lowestHz }) => 1.2 * lowestHz < Math.max(...frequenciesHz));
  const filters = bands.map(({ filter }) => ({ ...filter }));
  for (let round = 0; ; round++) {
    const sections = filters.map((filter) => designSection(filter, sampleRateHz));
    const heard = filtered(frequenciesHz, powers, sections, sampleRateHz);
    const bassDb = musicLevelDb(frequenciesHz, heard, 0, BASS_LIMIT_HZ);
    if (round === ROUNDS) return { gain: gainAgainst(bassDb), sections };
    bands.forEach(({ lowestHz, highestHz, aimDb, filter }, index) => {
      const wantedDb = bassDb + aimDb + (filter.kind === 'highShelf' ? trebleDb : 0);
      const errorDb = musicLevelDb(frequenciesHz, heard, lowestHz, highestHz) - wantedDb;
      filters[index].gainDb = clamp(filters[index].gainDb - 0.8 * (errorDb || 0), -LARGEST_GAIN_DB, LARGEST_GAIN_DB);
    });
  }
}
