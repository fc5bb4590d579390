import * as v from 'valibot';
import { InputError } from './input-error';
import { decodeText, isGarbled } from './text';

/** `what` names the input in messages, as in "The profile". */
export function refusePastSize(what: string, byteCount: number, limitBytes: number): void {
  if (byteCount <= limitBytes) return;
  throw new InputError(`${what} is larger than the limit of ${limitBytes / 1e6} MB. Check that it is the right file.`);
}

export function parseJsonText(what: string, text: string): unknown {
  if (text.trim() === '') throw new InputError(`${what} is empty. Choose another file.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    // Only some engines say where they stopped.
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? text.search(/NaN|Infinity|,\s*\]/));
    const place = position > 0 ? ` at line ${text.slice(0, position).split('\n').length}` : '';
    throw new InputError(
      `${what} is not valid JSON${place}: it is mistyped, cut short or another kind of file. Mend it or try another copy.`,
      { cause: error },
    );
  }
}

export function parseJson(what: string, bytes: Uint8Array, limitBytes: number): unknown {
  refusePastSize(what, bytes.length, limitBytes);
  const value = parseJsonText(what, decodeText(bytes));
  if (isGarbled(bytes)) throw new InputError(`${what} is in a text encoding that cannot be told. Save it as UTF-8.`);
  return value;
}

/** Returns the value as the schema reads it, or names the first field that is wrong. */
export function checked<Schema extends v.GenericSchema>(
  what: string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue);
  const found = issue.received.replace(/\s+/g, ' ').slice(0, 40);
  const fault =
    issue.received === 'undefined' ? 'is missing' : `is ${found}, but should be ${issue.expected ?? issue.type}`;
  throw new InputError(`${what} is damaged: ${field ? `"${field}"` : 'its content'} ${fault}. Try another copy.`);
}

export function numberBetween(lowest: number, highest: number) {
  return v.pipe(v.number(), v.minValue(lowest), v.maxValue(highest));
}
