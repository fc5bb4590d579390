/** Decides which code page some text is in, from the text, the names around it and the listener's languages. */
import { sum } from '../../dsp/numbers';
import { decodeUnicode } from '../../formats/text';
import { bytesBehind, byteText, CODE_PAGES, type CodePage, decodeAs } from './code-pages';
import { LANGUAGES, type Language } from './languages';
import { letterCosts, surpriseBits } from './surprise';

export interface Clues {
  /** Of the file and its folders, which systems keep in Unicode. */
  names: string;
  /** As `navigator.languages` gives them. */
  languages: readonly string[];
  /** The file said that its text is Unicode. It can still have been garbled before it was saved so. */
  claimsUnicode?: boolean;
}

const MOST_CHARACTERS = 1500;
/** As in an album called "×". By itself, such a sign would read better as a letter of some other alphabet. */
const LONE_SIGN = /(?<![^ ])[×÷¡-¿](?![^ ])/g;
/** What each clue is worth. */
const BITS = {
  wordInName: 30,
  lettersInName: 6,
  listenersLanguage: 5,
  claimOfUnicode: 22,
  secondCodePage: 3,
  otherLanguage: 3,
};

function isSpoken({ tags }: Language, languages: readonly string[]): boolean {
  return languages.some((language) => {
    const [base, variant] = language.toLowerCase().split('-');
    return tags.includes(base === 'zh' && variant ? `zh-${variant}` : base);
  });
}

function clueBits(language: Language, { names, languages }: Clues): number {
  const letters = names.match(/(?![a-z])\p{L}/gu) ?? [];
  const isInNames = letters.length > 0 && letters.every((letter) => letterCosts(language).has(letter));
  return (isInNames ? BITS.lettersInName : 0) + (isSpoken(language, languages) ? BITS.listenersLanguage : 0);
}

function readingBits(texts: string[], codePage: CodePage, clues: Clues): number {
  const decoded = texts.map((each) => decodeAs(each, codePage));
  // Names from all over Europe were typed on Western systems, as far as those had the letters.
  const languages = LANGUAGES.filter(
    ({ codePages, writing }) =>
      codePage === 'utf-8' || codePages.includes(codePage) || (codePage === 'windows-1252' && writing === 'latin'),
  );
  const surprises = languages.map((language) => decoded.map((text) => surpriseBits(text, language)));
  // A compilation has names in several languages.
  const strays = decoded.map(
    (_, at) => BITS.otherLanguage + Math.min(...surprises.map((row, index) => row[at] + languages[index].priorBits)),
  );
  const bits = languages.map((language, index) => {
    const isSecond = language.codePages.indexOf(codePage) > 0;
    const priorBits = codePage === 'utf-8' ? 0 : language.priorBits + (isSecond ? BITS.secondCodePage : 0);
    return sum(surprises[index].map((each, at) => Math.min(each, strays[at]))) + priorBits - clueBits(language, clues);
  });
  const words =
    decoded
      .join('\n')
      .toLowerCase()
      .match(/[\p{L}\p{M}]{2,}/gu) ?? [];
  const isNamed = words.some((word) => /[^a-z]/.test(word) && clues.names.includes(word));
  const goesAgainstClaim = clues.claimsUnicode && codePage !== 'windows-1252' && codePage !== 'utf-8';
  return Math.min(...bits) - (isNamed ? BITS.wordInName : 0) + (goesAgainstClaim ? BITS.claimOfUnicode : 0);
}

/** Every code page, the likeliest first. Texts that are the same count once. */
export function rankCodePages(texts: readonly string[], clues: Clues): CodePage[] {
  let room = MOST_CHARACTERS;
  const telling = [...new Set(texts)].filter((text) => {
    if (room <= 0 || text.length > MOST_CHARACTERS || !bytesBehind(text.replace(LONE_SIGN, ''))) return false;
    room -= text.length;
    return true;
  });
  const plainClues = { ...clues, names: clues.names.normalize().toLowerCase() };
  const codePages = Object.keys(CODE_PAGES) as CodePage[];
  if (telling.length === 0) return codePages;
  return codePages
    .map((codePage) => ({ codePage, bits: readingBits(telling, codePage, plainClues) }))
    .sort((a, b) => a.bits - b.bits)
    .map(({ codePage }) => codePage);
}

/** Several lines of text that may be in any code page. */
export function decodeLines(text: string, clues: Clues): string {
  const lines = text.split(/\r\n?|\n/);
  if (!bytesBehind(text)) return lines.join('\n');
  const [codePage] = rankCodePages(lines, clues);
  return lines.map((line) => decodeAs(line, codePage)).join('\n');
}

/** A text file as Unicode, or else as its bytes, to be decoded later. */
export function readTextFile(bytes: Uint8Array): { text: string; claimsUnicode: boolean } {
  const text = decodeUnicode(bytes);
  return { text: text ?? byteText(bytes), claimsUnicode: text !== undefined };
}

export function decodeTextFile(bytes: Uint8Array, clues: Clues): string {
  const { text, claimsUnicode } = readTextFile(bytes);
  return decodeLines(text, { ...clues, claimsUnicode });
}
