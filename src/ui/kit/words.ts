import { locale } from '../../platform/language/words';

export function formatDate(timeMs: number): string {
  return new Date(timeMs).toLocaleDateString(locale(), { dateStyle: 'medium' });
}
