/** The single lines of headphone EQ text. Each reader throws an InputError that says what is wrong with its line. */

import { qFromOctaves } from '../dsp/filter-design';
import { InputError } from '../formats/input-error';
import { type Message, message } from '../formats/message';
import { SIDES, type Side } from '../geometry/direction';
import { EQ_RATE_HZ } from './any-rate';
import type { EqFilter, EqKind } from './shapes';

/** A drawn curve: straight between its points on a scale of pitch, and level beyond them. */
export type GraphicEq = { frequencyHz: number; gainDb: number }[];

const GAIN_LIMITS_DB = [-60, 24];
const FREQUENCY_LIMITS_HZ = [1, 24_000];
const Q_LIMITS = [0.01, 100];

/** Names without their spaces, hyphens and underscores, so "LS Q", "LS_Q" and "LSQ" are one. */
const KINDS: Record<EqKind, string[]> = {
  peak: ['pk', 'peq', 'modal'],
  lowShelf: ['ls', 'lsc', 'lsq'],
  highShelf: ['hs', 'hsc', 'hsq'],
  lowPass: ['lp', 'lpq'],
  highPass: ['hp', 'hpq'],
  lowPass1: ['lp1'],
  highPass1: ['hp1'],
  bandPass: ['bp'],
  notch: ['no', 'notch', 'notchq'],
  allPass: ['ap', 'ap2', 'allpass'],
  allPass1: ['ap1'],
  linkwitz: ['lt'],
};

/** Equalizer APO's values for a line that gives none, which it took from REW's curves. */
const USUAL_SHELF_SLOPE = 0.9;
const USUAL_NOTCH_Q = 30;

const GAIN = message('eq.gain', 'the gain');
const FREQUENCY = message('eq.frequency', 'a frequency');

function readNumber(text: string, what: Message | string): number {
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/.test(text))
    throw new InputError(message('eq.notANumber', '{what} is not a number', { what }));
  return Number(text.replace(',', '.'));
}

function within(value: number, [lowest, highest]: number[], what: Message | string, unit = ''): number {
  if (value >= lowest && value <= highest) return value;
  throw new InputError(
    message('eq.outOfRange', '{what} is outside the safe range of {lowest} to {highest}{unit}', {
      what,
      lowest,
      highest,
      unit,
    }),
  );
}

export function readGainDb(text: string): number {
  return within(readNumber(text.replace(/ ?db$/, ''), GAIN), GAIN_LIMITS_DB, GAIN, ' dB');
}

/** Exactly three digits after a separator make it a thousands separator, if that gives an audible frequency. */
function readFrequencyHz(text: string, unit: string | undefined): number {
  const grouped = unit === 'khz' ? null : /^([1-9]\d?)([ .,'’])(\d{3})(?!\2)([.,]\d+)?$/.exec(text);
  const thousands = grouped && `${grouped[1]}${grouped[3]}${grouped[4] ?? ''}`;
  const isDecimal = !thousands || (Number.parseInt(thousands, 10) > FREQUENCY_LIMITS_HZ[1] && /^\d+\.\d+$/.test(text));
  const frequencyHz = readNumber(isDecimal ? text : thousands, 'Fc') * (unit === 'khz' ? 1000 : 1);
  if (frequencyHz <= 0)
    throw new InputError(message('eq.zeroFrequency', 'an Fc of zero or less makes the filter unstable'));
  return within(frequencyHz, FREQUENCY_LIMITS_HZ, 'Fc', ' Hz');
}

function readFrequency(text: string, label: 'Fc' | 'Fp'): number {
  const found = new RegExp(` ${label}:? ?(\\d{1,2} \\d{3}\\S*?|\\S+?) ?(k?h ?z)?(?= |$)`, 'i').exec(text);
  if (!found) throw new InputError(message('eq.noFrequency', 'the filter has no {label}', { label }));
  return readFrequencyHz(found[1], found[2]);
}

function safeQ(q: number): number {
  if (!(q > 0 && Number.isFinite(q)))
    throw new InputError(message('eq.unstableWidth', 'that Q or width makes the filter unstable'));
  return within(q, Q_LIMITS, 'Q');
}

/** A width in octaves holds for the digital filter, as in the Audio EQ Cookbook, so in the treble its Q is lower. */
function givenQ(text: string, frequencyHz: number): number | undefined {
  const [, qText] = / q(?!p):? ?(\S*)/.exec(text) ?? [];
  if (qText !== undefined) return readNumber(qText, 'Q');
  const [, octaves] = / bw oct:? ?(\S*)/.exec(text) ?? [];
  if (octaves === undefined) return undefined;
  const angle = (2 * Math.PI * Math.min(frequencyHz, 20_000)) / EQ_RATE_HZ;
  return qFromOctaves((readNumber(octaves, 'BW Oct') * angle) / Math.sin(angle));
}

function kindOf(name: string, slopeDb: number | undefined): EqKind {
  if (name === 'iir') {
    throw new InputError(
      message(
        'eq.coefficients',
        'IIR coefficients hold for one sample rate, which the file does not name. Export the filter by its Fc',
      ),
    );
  }
  const kind = (Object.keys(KINDS) as EqKind[]).find((candidate) => KINDS[candidate].includes(name));
  if (!kind)
    throw new InputError(
      message('eq.unknownKind', 'this kind of filter is not known. Use PK, LSC, HSC, LP, HP, BP, NO or AP'),
    );
  if (slopeDb === undefined || kind.endsWith('Shelf')) return kind;
  if (kind === 'lowPass' || kind === 'highPass') {
    if (slopeDb === 6) return `${kind}1`;
    if (slopeDb === 12) return kind;
  }
  throw new InputError(message('eq.wrongSlope', 'this kind of filter cannot have that slope'));
}

/** Reads what follows "Filter 1:", in lower case with single spaces. A filter that is off gives nothing. */
export function readFilter(text: string): EqFilter | undefined {
  if (/^(on ?)?(off\b|none\b|$)/.test(text)) return undefined;
  const [, words = '', slope, rest = ''] =
    /^(?:on )?(all[ _-]pass|[a-z-]+[12]?(?:[ _]q(?= fc))?)(?:[ _]([\d.,]+) ?db)?(?= |$)(.*)$/.exec(text) ?? [];
  const name = words.replace(/[ _-]/g, '');
  const slopeDb = slope === undefined ? undefined : readNumber(slope, message('eq.slope', 'the slope'));
  const kind = kindOf(name, slopeDb);
  const frequencyHz = readFrequency(rest, 'Fc');

  const hasGain = kind === 'peak' || kind.endsWith('Shelf');
  const gain = / gain:? ?(\S+)/.exec(rest)?.[1];
  if (hasGain && gain === undefined) throw new InputError(message('eq.noGain', 'the filter has no Gain'));
  if (kind === 'bandPass' && gain && readGainDb(gain) !== 0) {
    throw new InputError(message('eq.bandPassGain', 'a band-pass has no gain. If a peak is meant, write PK'));
  }
  const gainDb = hasGain && gain ? readGainDb(gain) : 0;

  const q = givenQ(rest, frequencyHz);
  if (kind === 'linkwitz') {
    const [, poleQ] = / qp:? ?(\S*)/.exec(rest) ?? [];
    if (poleQ === undefined || q === undefined)
      throw new InputError(message('eq.linkwitz', 'a Linkwitz transform needs Fc, Q, Fp and Qp'));
    const pole = { frequencyHz: readFrequency(rest, 'Fp'), q: safeQ(readNumber(poleQ, 'Qp')) };
    return { kind, frequencyHz, gainDb, q: safeQ(q), pole };
  }
  if (q !== undefined) return { kind, frequencyHz, gainDb, q: safeQ(q) };
  if (kind === 'peak') throw new InputError(message('eq.noWidth', 'the filter has no Q or BW Oct'));
  if (!hasGain) return { kind, frequencyHz, gainDb, q: kind === 'notch' ? USUAL_NOTCH_Q : Math.SQRT1_2 };

  const steepness = slopeDb === undefined ? USUAL_SHELF_SLOPE : slopeDb / 12;
  const shelfQ = safeQ(1 / Math.sqrt(2 * Math.cosh((gainDb * Math.LN10) / 40) * (1 / steepness - 1) + 2));
  // LS and HS with a slope name the shelf's corner, and all others its middle.
  const shift = slopeDb !== undefined && name.length === 2 ? 10 ** (Math.abs(gainDb) / 80 / steepness) : 1;
  const middleHz = kind === 'lowShelf' ? frequencyHz * shift : frequencyHz / shift;
  return {
    kind,
    frequencyHz: within(middleHz, FREQUENCY_LIMITS_HZ, message('eq.shelfMiddle', "the shelf's middle"), ' Hz'),
    gainDb,
    q: shelfQ,
  };
}

/** A row of the table that REW copies, such as "1 True Auto PK 66.0 -12.0 7.40", as a Filter line. It may have been through a spreadsheet. */
export function filterOfRow(text: string): string | undefined {
  const [, isOn, separator, cells] = /^"?\d+(?:\.0)?"?[ ;,]"?(true|false)"?([ ;,])(.*)$/.exec(text) ?? [];
  // A damaged row must be refused, where any other stray line is passed over.
  if (!isOn)
    return /^\W*\d+\W+(true|false)\b|^\W*(auto|manual)?\W*(pk|[lh]s_q)\W+\d/.test(text) ? 'filter: ?' : undefined;
  const [control, name = '?', frequency, ...more] = (
    cells.match(new RegExp(`"[^"]*"|[^${separator}]+`, 'g')) ?? []
  ).map((cell) => cell.replaceAll('"', '').trim());
  // The gain's cell is empty or zero for a filter that has none.
  const hasGain = /^(pk|peq|modal|[lh]s)/.test(name) || /^[+-]?0([.,]0*)?$/.test(more[0] ?? '');
  const [gain, q] = hasGain ? more : [undefined, more[0]];
  const parts = [
    isOn === 'true' ? 'on' : 'off',
    /^(auto|manual)$/.test(control) ? name : '?',
    `fc ${frequency}`,
    gain && `gain ${gain}`,
    q && `q ${q}`,
  ];
  return `filter: ${parts.filter(Boolean).join(' ')}`;
}

export function readGraphicEq(text: string): GraphicEq {
  const pairs = text.split(';').filter((pair) => pair.trim() !== '');
  if (pairs.length === 0) throw new InputError(message('eq.noPoints', 'the curve has no points'));
  const points = pairs.map((pair) => {
    const [frequency, gain, ...more] = pair.trim().split(' ');
    if (gain === undefined || more.length > 0)
      throw new InputError(message('eq.badPoint', 'each point should be a frequency and a gain'));
    const frequencyHz = within(readNumber(frequency, FREQUENCY), [0, 192_000], FREQUENCY, ' Hz');
    return { frequencyHz: Math.max(1, frequencyHz), gainDb: readGainDb(gain) };
  });
  return points.sort((a, b) => a.frequencyHz - b.frequencyHz);
}

/** The ears among the channels that a "Channel:" line names. */
export function readSides(text: string): Side[] {
  const names = text.split(/[ ,]+/);
  const unknown = names.some((name) => !/^(all|left|right|[rs]?[lr]|r?c|lfe|sub|\d+)$/.test(name));
  if (unknown) throw new InputError(message('eq.badChannel', 'the channel should be L, R or ALL'));
  return SIDES.filter((side, index) => names.some((name) => ['all', side, side[0], `${index + 1}`].includes(name)));
}
