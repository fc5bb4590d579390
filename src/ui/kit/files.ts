import { InputError } from '../../core/formats/input-error';
import { refusePastSize } from '../../core/formats/json';
import { type Message, message } from '../../core/formats/message';
import { numberText } from '../../platform/language/words';

/** Refuses a file past the limit before reading any of it. `what` names it in messages, as in "The backup". */
export async function readFile(file: File, what: Message, limitBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  refusePastSize(what, file.size, limitBytes);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new InputError(
      message(
        'file.notRead',
        'This file could not be read. If it is in the cloud, download it first, then choose it again.',
      ),
      { cause },
    );
  }
}

export function formatBytes(byteCount: number): string {
  if (byteCount < 999_500) return `${numberText(byteCount / 1e3, 0)} kB`;
  const [amount, unit] = byteCount < 999.5e6 ? [byteCount / 1e6, 'MB'] : [byteCount / 1e9, 'GB'];
  return `${numberText(amount, amount < 9.95 ? 1 : 0)} ${unit}`;
}
