/** What the core has to say to a listener: a code with values, which each front end puts into words. */

/** A list is read out as "a, b and c". */
export type MessageValue = string | number | Figure | Message | (string | Message)[];

/** A number that the command line writes in a way of its own. */
export interface Figure {
  value: number;
  english: string;
}

export const figure = (value: number, decimals: number): Figure => ({
  value: Number(value.toFixed(decimals)),
  english: value.toFixed(decimals),
});

export const grouped = (value: number): Figure => ({ value, english: value.toLocaleString('en') });

export interface Message {
  code: string;
  values: Record<string, MessageValue>;
  /** The English words, with each value's name in braces. */
  template: string;
}

/** Both texts must be literals, since the catalogue is made from them. */
export function message(code: string, template: string, values: Message['values'] = {}): Message {
  return { code, template, values };
}

export function filled<Value>(
  template: string,
  values: Record<string, Value>,
  textOf: (value: Value) => string,
): string {
  return template.replace(/\{(\w+)\}/g, (whole, name) => (name in values ? textOf(values[name]) : whole));
}

export function inEnglish(value: MessageValue): string {
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return new Intl.ListFormat('en-GB').format(value.map(inEnglish));
  return 'english' in value ? value.english : filled(value.template, value.values, inEnglish);
}
