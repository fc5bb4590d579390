/** Numbers as people type them. Their fields are text fields, since `type="number"` refuses most of these forms. */

/** Folds full-width and Arabic digits, and the signs that go with them, into ASCII. Commas stay commas. */
export function plainDigits(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/(?<=\d)[。٫](?=\d)/g, '.')
    .replace(/(?<=\d)、(?=\d)/g, ',')
    .replace(/[−–—‐]/g, '-');
}

/** A comma is a decimal mark, like a point. Anything but one number with no sign gives NaN. */
export function typedNumber(text: string): number {
  const plain = plainDigits(text).trim().replace(',', '.');
  return /^(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : Number.NaN;
}
