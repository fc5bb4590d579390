/** `npm run messages`: brings each catalogue in line with the source. New messages are empty, and old ones go. */
import { writeFileSync } from 'node:fs';
import PO from 'pofile';
import { poPathOf, TRANSLATED, translationsOf } from './catalogues.ts';
import { sourceMessages } from './extract.ts';

const messages = [...sourceMessages()];
for (const language of TRANSLATED) {
  const known = translationsOf(language);
  const catalogue = new PO();
  catalogue.comments = ['Model-translated, and not yet checked by a native speaker.'];
  catalogue.headers = { Language: language, 'Content-Type': 'text/plain; charset=utf-8' };
  catalogue.items = messages.map(([id, { english, context, files }]) =>
    Object.assign(new PO.Item(), {
      msgid: english,
      msgctxt: context,
      references: files,
      msgstr: [known.get(id) ?? ''],
    }),
  );
  writeFileSync(poPathOf(language), catalogue.toString());
  console.log(`${language}: ${messages.filter(([id]) => !known.get(id)).length} of ${messages.length} to translate`);
}
