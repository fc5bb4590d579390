export function decodeUnicode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (error) {
    // This is how a strict decoder says that the bytes are not UTF-8.
    if (!(error instanceof TypeError)) throw error;
    return undefined;
  }
}

/** Decodes text as editors save it: UTF-8 or UTF-16 with or without a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
}

/** Western text has its accents singly or in pairs. A longer run, or some UTF-8 among them, means another code page. */
export function isGarbled(bytes: Uint8Array): boolean {
  if (decodeUnicode(bytes) !== undefined) return false;
  const isHigh = (at: number) => bytes[at] >= 0x80;
  return bytes.some(
    (byte, at) => isHigh(at) && isHigh(at + 1) && (isHigh(at + 2) || (byte >= 0xc2 && bytes[at + 1] < 0xc0)),
  );
}
