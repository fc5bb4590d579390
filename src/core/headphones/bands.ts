/** The band editor: a slider an octave, with a shelf at each end. */
import { message } from '../formats/message';
import { filterLinesOf } from './catalogue';

export const LARGEST_BAND_DB = 9;

export const BANDS = [
  { name: message('band.deepBass', 'Deep bass'), kind: 'LSC', frequencyHz: 70, q: 0.7 },
  { name: message('band.bass', 'Bass'), kind: 'PK', frequencyHz: 125, q: 1.4 },
  { name: message('band.warmth', 'Warmth'), kind: 'PK', frequencyHz: 250, q: 1.4 },
  { name: message('band.body', 'Body'), kind: 'PK', frequencyHz: 500, q: 1.4 },
  { name: message('band.voice', 'Voice'), kind: 'PK', frequencyHz: 1000, q: 1.4 },
  { name: message('band.presence', 'Presence'), kind: 'PK', frequencyHz: 2000, q: 1.4 },
  { name: message('band.bite', 'Bite'), kind: 'PK', frequencyHz: 4000, q: 1.4 },
  { name: message('band.sparkle', 'Sparkle'), kind: 'PK', frequencyHz: 8000, q: 1.4 },
  { name: message('band.air', 'Air'), kind: 'HSC', frequencyHz: 12_000, q: 0.7 },
];

/** Empty while every band is at zero. */
export function bandLines(gainsDb: number[]): string {
  const moved = BANDS.flatMap(({ kind, frequencyHz, q }, band) =>
    gainsDb[band] ? `${kind} ${frequencyHz} ${gainsDb[band]} ${q}` : [],
  );
  return moved.length > 0 ? filterLinesOf(moved.join(';')) : '';
}
