import { sum } from '../../core/dsp/numbers';
import type { Track } from '../../core/music/track';
import { plural, t } from '../../platform/language/words';

/** "12 tracks · 48 min". */
export function extentOf(chosen: readonly Track[]): string {
  const minutes = Math.round(sum(chosen.map(({ durationSeconds }) => durationSeconds)) / 60);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  const count = tracksText(chosen.length);
  if (hours === 0) return facts(count, minutes > 0 && t('{minutes} min', { minutes }));
  return facts(count, rest > 0 ? t('{hours} h {minutes} min', { hours, minutes: rest }) : t('{hours} h', { hours }));
}

export const tracksText = (count: number): string => plural(count, '{count} track', '{count} tracks');

export const facts = (...all: (string | number | false | undefined)[]): string => all.filter(Boolean).join(' · ');
