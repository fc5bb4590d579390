import { InputError } from './input-error';
import { type Message, message } from './message';
import { plainDigits, typedNumber } from './typed-number';

export const MM_PER_UNIT = { mm: 1, cm: 10, in: 25.4 } as const;
export type LengthUnit = keyof typeof MM_PER_UNIT;
export const LENGTH_UNITS = Object.keys(MM_PER_UNIT) as LengthUnit[];

const LONGEST_TEXT = 40;
const UNIT_SPELLINGS: Record<LengthUnit, RegExp> = {
  mm: /\s*(mm|millimet(re|er)s?)\.?$/,
  cm: /\s*(cm|centimet(re|er)s?)\.?$/,
  in: /\s*(in|inch|inches|"|”|''|′′)\.?$/,
};

/** Folds what phone keyboards type (such as ½) into ASCII. */
function plainText(text: string): string {
  return plainDigits(text.replace(/[¼-¾⅐-⅞]/g, ' $&'))
    .replace('⁄', '/')
    .toLowerCase()
    .trim();
}

function numberOf(text: string): number {
  const fraction = /^(?:(\d+)[\s-]+)?(\d+)\/(\d+)$/.exec(text);
  return fraction ? Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]) : typedNumber(text);
}

/**
 * Reads a typed length such as "62", "6,2 cm" or "2 3/8 in". A unit in the text outweighs `unit`.
 * `what` names the length in messages, as in "An ear’s height".
 */
export function parseLengthMm(
  what: Message | string,
  text: string,
  unit: LengthUnit,
  [leastMm, mostMm]: readonly [number, number],
): number {
  const plain = text.length > LONGEST_TEXT ? '' : plainText(text);
  const usedUnit = LENGTH_UNITS.find((name) => UNIT_SPELLINGS[name].test(plain)) ?? unit;
  const value = numberOf(plain.replace(UNIT_SPELLINGS[usedUnit], ''));
  const inUnit = (lengthMm: number) => Number((lengthMm / MM_PER_UNIT[usedUnit]).toPrecision(2));
  if (!Number.isFinite(value))
    throw new InputError(
      message('length.notANumber', 'Type a number, such as {example}.', {
        example: inUnit(Math.sqrt(leastMm * mostMm)),
      }),
    );

  const fits = (name: LengthUnit) => value * MM_PER_UNIT[name] >= leastMm && value * MM_PER_UNIT[name] <= mostMm;
  if (fits(usedUnit)) return value * MM_PER_UNIT[usedUnit];
  const likelyUnit = LENGTH_UNITS.find(fits);
  const advice = likelyUnit
    ? message('length.didYouMean', 'Did you mean {value} {likelyUnit}?', { value, likelyUnit })
    : message('length.checkUnit', 'Check the number and its unit.');
  throw new InputError(
    message('length.outOfRange', '{what} should be {least} to {most} {usedUnit}. {advice}', {
      what,
      least: inUnit(leastMm),
      most: inUnit(mostMm),
      usedUnit,
      advice,
    }),
  );
}
