/** The encodings that tags, cue sheets and lyrics were saved in before Unicode, none of which names itself. */
import { message } from '../../formats/message';

/** By the labels of the Encoding Standard. */
export const CODE_PAGES = {
  'windows-1252': message('script', 'Western European'),
  'utf-8': message('script', 'Unicode'),
  'windows-1251': message('script', 'Cyrillic'),
  'koi8-u': message('script', 'Cyrillic (KOI8)'),
  ibm866: message('script', 'Cyrillic (DOS)'),
  shift_jis: message('script', 'Japanese'),
  'euc-jp': message('script', 'Japanese (EUC)'),
  gbk: message('script', 'Simplified Chinese'),
  big5: message('script', 'Traditional Chinese'),
  'euc-kr': message('script', 'Korean'),
  'windows-1250': message('script', 'Central European'),
  'iso-8859-2': message('script', 'Central European (ISO)'),
  'windows-1253': message('script', 'Greek'),
  'windows-1254': message('script', 'Turkish'),
  'windows-1255': message('script', 'Hebrew'),
  'windows-1256': message('script', 'Arabic'),
  'windows-1257': message('script', 'Baltic'),
  'windows-1258': message('script', 'Vietnamese'),
  'windows-874': message('script', 'Thai'),
} as const;

export type CodePage = keyof typeof CODE_PAGES;

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Node 20's decoder confuses the two. */
const WESTERN_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const ID3V1_FIELD_BYTES = 30;

/** Text in which each character stands for one byte: how bytes of an unknown encoding are carried and stored. */
export const byteText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** The bytes behind text that was read as Latin-1 or Windows-1252. Undefined if it is ASCII, or cannot have been. */
export function bytesBehind(text: string): Uint8Array | undefined {
  if (!/[^\0-\x7f]/.test(text)) return undefined;
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0xff && !WESTERN_EXTRAS.includes(text[at])) return undefined;
    bytes[at] = code > 0xff ? 0x80 + WESTERN_EXTRAS.indexOf(text[at]) : code;
  }
  return bytes;
}

/** Text that is not made of bytes comes back as it is. */
export function decodeAs(text: string, codePage: CodePage): string {
  const bytes = bytesBehind(text);
  if (!bytes) return text;
  if (codePage === 'windows-1252') {
    return text.replace(/[\x80-\x9f]/g, (code) => WESTERN_EXTRAS[code.charCodeAt(0) - 0x80]);
  }
  const decoder = new TextDecoder(codePage);
  const decoded = decoder.decode(bytes).normalize();
  if (!decoded.endsWith('\ufffd')) return decoded;
  // Half a letter is left. Either the field was full, or the other half was 0xa0 and was trimmed as a space.
  if (bytes.length === ID3V1_FIELD_BYTES) return decoded.slice(0, -1);
  const mended = decoder.decode(Uint8Array.of(...bytes.subarray(-ID3V1_FIELD_BYTES * 100), 0xa0));
  return mended.endsWith('\ufffd') ? decoded : decoded.slice(0, -1) + mended.at(-1);
}
