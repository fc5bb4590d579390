/** The PO files in `locales`, whose translations are in ICU MessageFormat. */
import { existsSync, readFileSync } from 'node:fs';
import { type CompiledMessage, compileMessageOrThrow } from '@lingui/message-utils/compileMessage';
import PO from 'pofile';
import { LANGUAGES } from '../../../src/platform/language/languages.ts';
import { entryId } from '../../../src/platform/language/words.ts';

export const TRANSLATED = Object.keys(LANGUAGES).filter((language) => language !== 'en');

export const poPathOf = (language: string): string => `locales/${language}.po`;

/** By id. One that is empty or marked fuzzy is there as empty text. */
export function translationsOf(language: string): Map<string, string> {
  const items = existsSync(poPathOf(language)) ? PO.parse(readFileSync(poPathOf(language), 'utf8')).items : [];
  return new Map(
    items
      .filter(({ obsolete }) => !obsolete)
      .map(({ msgid, msgctxt, msgstr, flags }) => [entryId(msgid, msgctxt), flags.fuzzy ? '' : (msgstr[0] ?? '')]),
  );
}

/**
 * Lingui only chooses the plural form. Plain values stay as `{name}` for words.ts to fill in, since Lingui would not
 * format their numbers, and would take backslashes in a listener's text for escapes.
 */
export function compiled(translation: string): CompiledMessage {
  const kept = (tokens: CompiledMessage): CompiledMessage =>
    tokens.map((token) => {
      if (typeof token === 'string') return token;
      const [name, type, forms] = token;
      if (!type) return `{${name}}`;
      if (!forms || typeof forms !== 'object') return token;
      const entries = Object.entries(forms).map(([form, part]) => [form, Array.isArray(part) ? kept(part) : part]);
      return [name, type, Object.fromEntries(entries)];
    });
  // In ICU an apostrophe can start a quotation. Here it is always an apostrophe.
  return kept(compileMessageOrThrow(translation.replaceAll("'", "''")));
}
