import { locale } from '../../platform/language/words';

/** "1 profile", "2 profiles". */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatDate(timeMs: number): string {
  return new Date(timeMs).toLocaleDateString(locale(), { dateStyle: 'medium' });
}
