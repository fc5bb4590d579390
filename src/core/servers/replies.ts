/** Servers differ in what they leave out or get wrong. Only an id is required: any other bad field is just missing. */
import * as v from 'valibot';
import { ServerError } from './failure';

export const MOST_SONGS = 250_000;
export const PAGE_SIZE = 500;

export const maybe = <Schema extends v.GenericSchema>(schema: Schema) => v.fallback(v.optional(schema), undefined);

/** Some servers write an id or a title as a number where it looks like one. */
const anyText = v.union([v.string(), v.pipe(v.number(), v.transform(String))]);

/** An id becomes a step of a path, where dots alone would lead elsewhere. */
export const id = v.pipe(anyText, v.maxLength(500), v.regex(/[^.]/));
export const text = maybe(anyText);
export const flag = maybe(v.boolean());
export const between = (least: number, most: number) => maybe(v.pipe(v.number(), v.minValue(least), v.maxValue(most)));
export const count = (most: number) => maybe(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(most)));
export const gainDb = between(-60, 60);

export const timeOf = (date: string | undefined): number | undefined => Date.parse(date ?? '') || undefined;

/** A server may give fewer than were asked for, or ignore the offset, so only a page with nothing new ends the list. */
export async function allPages<Item>(
  pageAt: (offset: number) => Promise<{ items: Item[]; total?: number }>,
  keyOf: (item: Item, position: number) => unknown,
): Promise<Item[]> {
  const all = new Map<unknown, Item>();
  for (let offset = 0; offset <= MOST_SONGS; ) {
    const { items, total = Number.POSITIVE_INFINITY } = await pageAt(offset);
    const sizeBefore = all.size;
    for (const item of items) all.set(keyOf(item, offset++), item);
    if (all.size === sizeBefore || offset >= total) return [...all.values()];
  }
  throw new ServerError('too-large');
}

/** As an .lrc file if every line has a time. */
export function lyricsText(lines: { text?: string; seconds?: number }[]): string {
  const isTimed = lines.every(({ seconds }) => seconds !== undefined);
  const stampOf = (seconds = 0) => `[${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(3).padStart(6, '0')}]`;
  return lines.map(({ text = '', seconds }) => (isTimed ? stampOf(seconds) : '') + text).join('\n');
}
