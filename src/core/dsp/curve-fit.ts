import type { Biquad } from './biquad';
import { designSection, type Filter, logFrequenciesHz, qFromOctaves, responseDb } from './filter-design';
import { clamp } from './numbers';
import { innerProduct } from './vectors';

const ROUNDS = 5;
const SWEEPS = 20;
/** Keeps neighbouring filters from cancelling each other with large gains. */
const RIDGE = 0.002;
const LARGEST_GAIN_DB = 24;
/** Every section costs the player power, so a smooth curve gets a sparser bank if that comes this close. */
const CLOSE_ENOUGH_DB = 0.25;
const SPACINGS = [3, 1.7];
const NEGLIGIBLE_DB = 0.04;

/** Closer together in the treble, where headphone corrections have their detail. */
function bankOf(highestHz: number, sampleRateHz: number, spacing: number): Filter[] {
  const peaks = (centresHz: number[], octaves: number): Filter[] =>
    centresHz.map((frequencyHz) => {
      const angle = (2 * Math.PI * frequencyHz) / sampleRateHz;
      return { kind: 'peak', frequencyHz, gainDb: 0, q: qFromOctaves((octaves * angle) / Math.sin(angle)) };
    });
  return [
    { kind: 'lowShelf', frequencyHz: 25, q: Math.SQRT1_2, gainDb: 0 },
    ...peaks(logFrequenciesHz(25, 1600, 3 / spacing), 0.55 * spacing),
    ...peaks(logFrequenciesHz(1850, 0.97 * highestHz, 9 / spacing), 0.2 * spacing),
    { kind: 'highShelf', frequencyHz: 0.9 * highestHz, q: Math.SQRT1_2, gainDb: 0 },
  ];
}

/**
 * The bank with the gains that follow `wantedDb` best, less the filters that have nothing to do. A filter's shape in dB
 * is nearly proportional to its gain, so each round solves the linear problem for what is left.
 */
export function fitGains(
  filters: Filter[],
  frequenciesHz: number[],
  wantedDb: number[],
  sampleRateHz: number,
  roundCount = ROUNDS,
): Biquad[] {
  const bank = filters.map((filter) => ({ ...filter }));
  const levelsOf = (sections: Biquad[]) => frequenciesHz.map((hz) => responseDb(sections, hz, sampleRateHz));
  const shapes = bank.map((filter) => levelsOf([designSection({ ...filter, gainDb: 1 }, sampleRateHz)]));
  const overlaps = shapes.map((shape) => shapes.map((other) => innerProduct(shape, other)));

  for (let round = 0; round < roundCount; round++) {
    const leftDb = levelsOf(bank.map((filter) => designSection(filter, sampleRateHz))).map(
      (levelDb, point) => wantedDb[point] - levelDb,
    );
    const pulls = shapes.map((shape) => innerProduct(shape, leftDb));
    for (let turn = 0; turn < SWEEPS * bank.length; turn++) {
      const place = turn % bank.length;
      const filter = bank[place];
      const freeStepDb = (pulls[place] - RIDGE * filter.gainDb) / (overlaps[place][place] + RIDGE);
      const stepDb = clamp(filter.gainDb + freeStepDb, -LARGEST_GAIN_DB, LARGEST_GAIN_DB) - filter.gainDb;
      filter.gainDb += stepDb;
      for (let other = 0; other < bank.length; other++) pulls[other] -= stepDb * overlaps[place][other];
    }
  }
  return bank
    .filter(({ gainDb }) => Math.abs(gainDb) > NEGLIGIBLE_DB)
    .map((filter) => designSection(filter, sampleRateHz));
}

function fitBank(curveDb: (frequencyHz: number) => number, sampleRateHz: number, spacing: number) {
  const highestHz = Math.min(20_000, 0.45 * sampleRateHz);
  const frequenciesHz = logFrequenciesHz(16, highestHz, 24);
  const wantedDb = frequenciesHz.map(curveDb);
  // The median leaves the filters of a flat stretch with nothing to do.
  const offsetDb = wantedDb.toSorted((a, b) => a - b)[wantedDb.length >> 1];
  const bank = bankOf(highestHz, sampleRateHz, spacing);
  const restDb = wantedDb.map((levelDb) => levelDb - offsetDb);
  const sections: Biquad[] = [
    ...fitGains(bank, frequenciesHz, restDb, sampleRateHz),
    [10 ** (offsetDb / 20), 0, 0, 0, 0],
  ];
  const errorsDb = frequenciesHz.map((hz, point) => Math.abs(responseDb(sections, hz, sampleRateHz) - wantedDb[point]));
  return { sections, errorDb: Math.max(...errorsDb) };
}

/** Sections in series that follow a curve from 20 Hz to 20 kHz. */
export function sectionsForCurve(curveDb: (frequencyHz: number) => number, sampleRateHz: number): Biquad[] {
  for (const spacing of SPACINGS) {
    const { sections, errorDb } = fitBank(curveDb, sampleRateHz, spacing);
    if (errorDb < CLOSE_ENOUGH_DB) return sections;
  }
  return fitBank(curveDb, sampleRateHz, 1).sections;
}
