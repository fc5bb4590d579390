import { locale, numberText } from '../../platform/language/words';

export function signedDbText(levelDb: number): string {
  const rounded = Number(Math.abs(levelDb).toFixed(1));
  return `${rounded === 0 ? '' : levelDb > 0 ? '+' : '−'}${numberText(rounded)} dB`;
}

export function hertzText(frequencyHz: number): string {
  const rounded = Number(frequencyHz.toPrecision(2));
  return rounded < 1000 ? `${numberText(rounded)} Hz` : `${numberText(rounded / 1000)} kHz`;
}

export const percentText = (share: number): string => share.toLocaleString(locale(), { style: 'percent' });
