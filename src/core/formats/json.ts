import * as v from 'valibot';
import { InputError } from './input-error';
import { type Message, message } from './message';
import { decodeText, isGarbled } from './text';

/** `what` names the input in messages, as in "The profile". */
export function refusePastSize(what: Message | string, byteCount: number, limitBytes: number): void {
  if (byteCount <= limitBytes) return;
  throw new InputError(
    message('file.tooLarge', '{what} is larger than the limit of {megabytes} MB. Check that it is the right file.', {
      what,
      megabytes: limitBytes / 1e6,
    }),
  );
}

export function parseJsonText(what: Message | string, text: string): unknown {
  if (text.trim() === '')
    throw new InputError(message('file.namedEmpty', '{what} is empty. Choose another file.', { what }));
  try {
    return JSON.parse(text);
  } catch (error) {
    // Only some engines say where they stopped.
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? text.search(/NaN|Infinity|,\s*\]/));
    const line = text.slice(0, position).split('\n').length;
    throw new InputError(
      position > 0
        ? message(
            'file.notJsonAtLine',
            '{what} is not valid JSON at line {line}: it is mistyped, cut short or another kind of file. Mend it or try another copy.',
            { what, line },
          )
        : message(
            'file.notJson',
            '{what} is not valid JSON: it is mistyped, cut short or another kind of file. Mend it or try another copy.',
            { what },
          ),
      { cause: error },
    );
  }
}

export function parseJson(what: Message | string, bytes: Uint8Array, limitBytes: number): unknown {
  refusePastSize(what, bytes.length, limitBytes);
  const value = parseJsonText(what, decodeText(bytes));
  if (isGarbled(bytes))
    throw new InputError(
      message('file.encoding', '{what} is in a text encoding that cannot be told. Save it as UTF-8.', { what }),
    );
  return value;
}

/** Returns the value as the schema reads it, or names the first field that is wrong. */
export function checked<Schema extends v.GenericSchema>(
  what: Message | string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue);
  const found = issue.received.replace(/\s+/g, ' ').slice(0, 40);
  const expected = issue.expected ?? issue.type;
  const [missing, wrong] = field
    ? [
        message('file.fieldMissing', '"{field}" is missing', { field }),
        message('file.fieldWrong', '"{field}" is {found}, but should be {expected}', { field, found, expected }),
      ]
    : [
        message('file.contentMissing', 'its content is missing'),
        message('file.contentWrong', 'its content is {found}, but should be {expected}', { found, expected }),
      ];
  const fault = issue.received === 'undefined' ? missing : wrong;
  throw new InputError(message('file.damaged', '{what} is damaged: {fault}. Try another copy.', { what, fault }));
}

export function numberBetween(lowest: number, highest: number) {
  return v.pipe(v.number(), v.minValue(lowest), v.maxValue(highest));
}
