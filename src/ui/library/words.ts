import { sum } from '../../core/dsp/numbers';
import type { Track } from '../../core/music/track';
import { countOf } from '../kit';

/** "12 tracks · 48 min". */
export function extentOf(chosen: readonly Track[]): string {
  const minutes = Math.round(sum(chosen.map(({ durationSeconds }) => durationSeconds)) / 60);
  const length = [minutes >= 60 && `${Math.floor(minutes / 60)} h`, minutes % 60 > 0 && `${minutes % 60} min`];
  return facts(countOf(chosen.length, 'track'), length.filter(Boolean).join(' '));
}

export const facts = (...all: (string | number | false | undefined)[]): string => all.filter(Boolean).join(' · ');
