import { InputError } from '../../core/formats/input-error';
import { refusePastSize } from '../../core/formats/json';

/** Refuses a file past the limit before reading any of it. `what` names it in messages, as in "The backup". */
export async function readFile(file: File, what: string, limitBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  refusePastSize(what, file.size, limitBytes);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new InputError(`${what} could not be read. If it is in the cloud, download it first, then choose it again.`, {
      cause,
    });
  }
}

export function formatBytes(byteCount: number): string {
  if (byteCount < 999_500) return `${Math.round(byteCount / 1e3)} kB`;
  const [amount, unit] = byteCount < 999.5e6 ? [byteCount / 1e6, 'MB'] : [byteCount / 1e9, 'GB'];
  return `${amount.toFixed(amount < 9.95 ? 1 : 0)} ${unit}`;
}
