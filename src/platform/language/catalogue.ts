/** Loaded only for a language other than English. */
import { type Messages, setupI18n } from '@lingui/core';
import type { Speech } from './words';

export function speechOf(locale: string, messages: Messages): Speech {
  const i18n = setupI18n({ locale, messages: { [locale]: messages } });
  return { locale, translate: (id, values) => (Object.hasOwn(messages, id) ? i18n._(id, values) : undefined) };
}
