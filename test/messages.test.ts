/** The catalogues in `locales` against the source. `npm run messages` brings them in line. */
import { readdirSync, readFileSync } from 'node:fs';
import { parseSync, Visitor } from 'vite';
import { describe, expect, test } from 'vitest';
import { compiled, TRANSLATED, translationsOf } from '../scripts/build/messages/catalogues';
import { messagesIn, sourceMessages } from '../scripts/build/messages/extract';
import { DRAWING_NAMES } from '../src/platform/language/stored-names';

const SOURCE = sourceMessages();

/** The values and marks that a text uses. A plural's count may be said in words. */
function partsOf(text) {
  const parts = JSON.stringify(compiled(text)).match(/\{\w+\}|<\/?\w+>/g) ?? [];
  return [...new Set(parts)].filter((part) => part !== '{count}' || !text.includes('plural,')).sort();
}

describe.each(TRANSLATED)('the catalogue for %s', (language) => {
  const translations = translationsOf(language);

  test('has every message, and none that the source has dropped', () => {
    expect([...SOURCE.keys()].filter((id) => !translations.get(id))).toEqual([]);
    expect([...translations.keys()].filter((id) => !SOURCE.has(id))).toEqual([]);
  });

  test('gives the drawing’s profile a name that is known after a change of language', () => {
    expect(DRAWING_NAMES).toContain(translations.get('Drawn ear'));
  });

  test('keeps every value and mark', () => {
    const without = (parts, text) => parts.filter((part) => part !== '{count}' || !text.includes('plural,'));
    const wrong = [...SOURCE].filter(([id, { english }]) => {
      const text = translations.get(id) || english;
      return `${without(partsOf(text), english)}` !== `${without(partsOf(english), text)}`;
    });
    expect(wrong.map(([id]) => translations.get(id))).toEqual([]);
  });
});

test('a text that is put together is refused', () => {
  const source = "import { t } from '../language/words'; t('Add ' + what);";
  expect(() => messagesIn('a.ts', source)).toThrow('a.ts:1');
});

const SHOWN =
  /^(aria-(label|valuetext|description|roledescription)|title|label|detail|lead|hint|placeholder|alt|summary)$/;

/** Words written straight into markup. The browser test in a pseudo-language finds those that come by other ways. */
function bareWordsIn(file, source) {
  const texts = [];
  new Visitor({
    JSXText: ({ value }) => texts.push(value.trim()),
    JSXAttribute: ({ name, value }) => SHOWN.test(name.name) && value?.type === 'Literal' && texts.push(value.value),
  }).visit(parseSync(file, source).program);
  return texts.filter((text) => /[a-z]{3}/.test(text.replace('Auricle', ''))).map((text) => `${file}: ${text}`);
}

test('no screen has words outside the catalogue', () => {
  expect(bareWordsIn('a.tsx', '<a title="Open it">Go home</a>')).toHaveLength(2);
  const files = readdirSync('src/ui', { recursive: true }).filter((name) => name.endsWith('.tsx'));
  expect(files.flatMap((name) => bareWordsIn(name, readFileSync(`src/ui/${name}`, 'utf8')))).toEqual([]);
});
