/** Compiles each catalogue, so that the app needs no parser. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { compiled, TRANSLATED, translationsOf } from '../messages/catalogues.ts';

mkdirSync('generated/locales', { recursive: true });
for (const language of TRANSLATED) {
  const entries = [...translationsOf(language)].flatMap(([id, text]) => (text ? [[id, compiled(text)]] : []));
  writeFileSync(`generated/locales/catalogue-${language}.json`, JSON.stringify(Object.fromEntries(entries)));
}
