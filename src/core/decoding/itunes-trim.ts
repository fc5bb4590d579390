import { findText, textAt } from '../formats/bytes';

/** iTunes notes its encoder's delay and padding, in frames, as hexadecimal text in a tag named iTunSMPB. */
export function itunesTrim(tags: Uint8Array): { delay: number; padding: number; frameCount: number } | undefined {
  const at = findText(tags, 'iTunSMPB');
  const fields = at < 0 ? null : /[\da-f]{8} ([\da-f]{8}) ([\da-f]{8}) ([\da-f]{16})/i.exec(textAt(tags, at, 128));
  if (!fields) return undefined;
  const [delay, padding, frameCount] = fields.slice(1).map((field) => Number.parseInt(field, 16));
  return { delay, padding, frameCount };
}
