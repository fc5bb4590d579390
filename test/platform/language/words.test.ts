import { afterEach, expect, test } from 'vitest';
import { compiled } from '../../../scripts/build/messages/catalogues';
import { InputError } from '../../../src/core/formats/input-error';
import { message } from '../../../src/core/formats/message';
import { speechOf } from '../../../src/platform/language/catalogue';
import { bestLocale } from '../../../src/platform/language/languages';
import { entryId, plural, pluralSource, speak, t, worded } from '../../../src/platform/language/words';

function speakWith(locale, translations) {
  speak(speechOf(locale, Object.fromEntries(Object.entries(translations).map(([id, text]) => [id, compiled(text)]))));
}

afterEach(() => speak({ locale: 'en' }));

test.each([
  [['es-MX', 'en'], 'es', 'es-MX'],
  [['de-AT'], 'de', 'de-AT'],
  [['zh-CN'], 'zh-Hans', 'zh-CN'],
  [['zh'], 'zh-Hans', 'zh'],
  [['zh-TW', 'ja'], 'ja', 'ja'],
  [['fr-FR', 'en-GB', 'de'], 'en', 'en-GB'],
  [['fr', 'en-US@posix', 'de-1', ''], 'en', 'en'],
])('a browser that asks for %j gets %s', (wanted, language, locale) => {
  expect(bestLocale(wanted)).toEqual({ language, locale });
});

test('a choice wins over the browser, and keeps its region if it lists that language', () => {
  expect(bestLocale(['en-US', 'de-CH'], 'de').locale).toBe('de-CH');
  expect(bestLocale(['en-US'], 'ja').locale).toBe('ja');
});

test('plurals, numbers and lists follow the language', () => {
  const tracks = (count) => plural(count, '{count} track', '{count} tracks');
  expect([1, 1234].map(tracks)).toEqual(['1 track', '1,234 tracks']);
  speakWith('de', {
    [pluralSource('{count} track', '{count} tracks')]: '{count, plural, one {{count} Stück} other {{count} Stücke}}',
    'By {names}': 'Von {names}',
  });
  expect([1, 1234.5].map(tracks)).toEqual(['1 Stück', '1.234,5 Stücke']);
  expect(t('By {names}', { names: ['Ash', 'Elm', 'Oak'] })).toBe('Von Ash, Elm und Oak');
});

test("a listener's text stays as it is", () => {
  speakWith('es', { 'Open {name} in {folder}': "Abre '{name}' en {folder}" });
  expect(t('Open {name} in {folder}', { name: '{folder} # $&', folder: 'C:\\x41' })).toBe(
    "Abre '{folder} # $&' en C:\\x41",
  );
});

test('an error keeps its English message, and is worded by its code', () => {
  const error = new InputError(
    message('test.long', 'It has {count} lines: {why}', { count: 2000, why: message('test.why', 'too many') }),
  );
  speakWith('de', {
    [entryId('It has {count} lines: {why}', 'test.long')]: '{count} Zeilen: {why}',
    [entryId('too many', 'test.why')]: 'zu viele',
  });
  expect(error.message).toBe('It has 2000 lines: too many');
  expect(worded(structuredClone(error.reason))).toBe('2.000 Zeilen: zu viele');
});
