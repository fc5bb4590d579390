/**
 * Every text that a listener meets. The English stands in the source and names the catalogue's entry, so it must be a
 * literal. The language is set once, before the first screen: tables at the top of a module may call these only if
 * the module is loaded later than that.
 */
import { filled, type Message, type MessageValue } from '../../core/formats/message.ts';

type Values = Record<string, MessageValue>;

export interface Speech {
  locale: string;
  /** The translated template, with its plural form chosen. */
  translate?(id: string, values: Values): string | undefined;
}

let speech: Speech | undefined = typeof document === 'undefined' ? { locale: 'en' } : undefined;
let numbers: Intl.NumberFormat | undefined;

export function speak(next: Speech): void {
  speech = next;
  numbers = undefined;
}

/** For `Intl`. */
export function locale(): string {
  if (!speech) throw new Error('A text was asked for before the language was set.');
  return speech.locale;
}

export const entryId = (english: string, context?: string): string =>
  context ? `${context}\u0004${english}` : english;

export const pluralSource = (one: string, other: string): string => `{count, plural, one {${one}} other {${other}}}`;

/** With exactly that many decimals, or else with up to three. */
export function numberText(value: number, decimals?: number): string {
  if (decimals !== undefined) {
    return value.toLocaleString(locale(), { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  }
  numbers ??= new Intl.NumberFormat(locale());
  return numbers.format(value);
}

/** A message of the core, a number or a list, in the listener's language. */
export function worded(value: MessageValue): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberText(value);
  if (Array.isArray(value)) return new Intl.ListFormat(locale().replace(/^en\b.*/, 'en-GB')).format(value.map(worded));
  if ('english' in value) return numberText(value.value);
  const { code, template, values }: Message = value;
  return said(entryId(template, code), template, values);
}

function said(id: string, english: string, values: Values): string {
  locale();
  return filled(speech?.translate?.(id, values) ?? english, values, worded);
}

/** A whole sentence or label, with each value's name in braces. */
export function t(english: string, values: Values = {}): string {
  return said(english, english, values);
}

/** For English that means several things, such as "Back". `context` tells a translator which. */
export function tAs(context: string, english: string, values: Values = {}): string {
  return said(entryId(english, context), english, values);
}

/** Either form may use `{count}`. Other languages choose among their own forms. */
export function plural(count: number, one: string, other: string, values: Values = {}): string {
  return said(pluralSource(one, other), count === 1 ? one : other, { ...values, count });
}
