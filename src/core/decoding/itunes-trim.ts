import { findText, textAt } from '../formats/bytes';

/** iTunes notes its encoder's delay and padding, in frames, as hexadecimal text in a tag named iTunSMPB. */
export function itunesTrim(tags: Uint8Array): { delay: number; padding: number; frameCount: number } | undefined {
  // An editor may have saved the tag as UTF-16.
  const at = Math.max(findText(tags, 'iTunSMPB'), findText(tags, [...'iTunSMPB'].join('\0')));
  const text = at < 0 ? '' : textAt(tags, at, 256).replaceAll('\0', '');
  const fields = /[\da-f]{8} ([\da-f]{8}) ([\da-f]{8}) ([\da-f]{16})/i.exec(text);
  if (!fields) return undefined;
  const [delay, padding, frameCount] = fields.slice(1).map((field) => Number.parseInt(field, 16));
  return { delay, padding, frameCount };
}
