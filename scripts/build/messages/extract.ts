/** Finds every message in the source: the literals given to `t`, `tAs`, `plural` and the core's `message`. */
import { readdirSync, readFileSync } from 'node:fs';
import { parseSync, Visitor } from 'vite';
import { entryId, pluralSource } from '../../../src/platform/language/words.ts';

export interface SourceMessage {
  english: string;
  context?: string;
  files: string[];
}

/** Which arguments are texts, and the entry that they make. */
const CALLS: Record<string, [places: number[], entry: (texts: string[]) => Omit<SourceMessage, 'files'>]> = {
  t: [[0], ([english]) => ({ english })],
  tAs: [[0, 1], ([context, english]) => ({ english, context })],
  message: [[0, 1], ([context, english]) => ({ english, context })],
  plural: [[1, 2], ([one, other]) => ({ english: pluralSource(one, other) })],
};

export function messagesIn(file: string, source: string): SourceMessage[] {
  const found: SourceMessage[] = [];
  const imported = new Set<string>();
  new Visitor({
    ImportDeclaration({ source: { value }, specifiers }) {
      const isOurs = /\/(formats\/message|language\/words)(\.ts)?$/.test(value) || /^\.\/(message|words)$/.test(value);
      if (isOurs) for (const { local } of specifiers) imported.add(local.name);
    },
    CallExpression({ callee, arguments: given, start }) {
      if (callee.type !== 'Identifier' || !imported.has(callee.name) || !CALLS[callee.name]) return;
      const [places, entry] = CALLS[callee.name];
      const texts = places.map((place) => {
        const text = given[place];
        if (text?.type === 'Literal' && typeof text.value === 'string') return text.value;
        throw new Error(`${file}:${source.slice(0, start).split('\n').length}: ${callee.name} needs plain literals.`);
      });
      found.push({ ...entry(texts), files: [file] });
    },
  }).visit(parseSync(file, source).program);
  return found;
}

/** By id, in the order of the files, which keeps a screen's texts together for a translator. */
export function sourceMessages(): Map<string, SourceMessage> {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => `src/${name.replaceAll('\\', '/')}`)
    .sort();
  const messages = new Map<string, SourceMessage>();
  for (const found of files.flatMap((file) => messagesIn(file, readFileSync(file, 'utf8')))) {
    const id = entryId(found.english, found.context);
    messages.set(id, { ...found, files: [...new Set([...(messages.get(id)?.files ?? []), ...found.files])] });
  }
  return messages;
}
