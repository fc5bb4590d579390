/** Tells ambisonics from loudspeaker channels, and takes its first order in the renderer's form: ACN order, SN3D. */

import { findText, viewOf } from '../formats/bytes';
import { type Message, message } from '../formats/message';

/** AmbiX and N3D are in ACN order. FuMa is W X Y Z, with W 3 dB down. */
export type AmbisonicFormat = 'AmbiX' | 'N3D' | 'FuMa';

export interface Ambisonics {
  format: AmbisonicFormat;
  order: number;
  /** For each of W, Y, Z and X, the gain of each of the file's channels. */
  matrix: number[][];
  /** The file does not say which format it is, so the usual one was taken. */
  isAssumed?: boolean;
}

/** By channel count, as in .amb files. Those with 3, 5 and 7 have no height. */
const FUMA_ORDERS: Record<number, number> = { 3: 1, 4: 1, 5: 2, 6: 2, 7: 3, 8: 3, 9: 2, 11: 3, 16: 3 };
const HIGHEST_ORDER = 7;
/** From the second order up. */
const HIGHER_ORDER_NOTES = [
  message('ambisonics.second', 'It is second-order ambisonics, and Auricle plays its first order.'),
  message('ambisonics.third', 'It is third-order ambisonics, and Auricle plays its first order.'),
  message('ambisonics.fourth', 'It is fourth-order ambisonics, and Auricle plays its first order.'),
  message('ambisonics.fifth', 'It is fifth-order ambisonics, and Auricle plays its first order.'),
  message('ambisonics.sixth', 'It is sixth-order ambisonics, and Auricle plays its first order.'),
  message('ambisonics.seventh', 'It is seventh-order ambisonics, and Auricle plays its first order.'),
];

/** Undefined if the format has no such count. `channelOf` is the channel of each ACN component, if they are shuffled. */
export function ambisonicsOf(
  format: AmbisonicFormat,
  channelCount: number,
  channelOf = (component: number) => component,
): Ambisonics | undefined {
  const order = format === 'FuMa' ? FUMA_ORDERS[channelCount] : Math.floor(Math.sqrt(channelCount)) - 1;
  if (!(order >= 1 && order <= HIGHEST_ORDER)) return undefined;
  const row = (from: number, gain = 1) => Array.from({ length: channelCount }, (_, at) => (at === from ? gain : 0));
  if (format === 'FuMa') {
    const hasHeight = channelCount % 2 === 0 || channelCount > 7;
    return { format, order, matrix: [row(0, Math.SQRT2), row(2), row(3, hasHeight ? 1 : 0), row(1)] };
  }
  const fieldCount = (order + 1) ** 2;
  if (channelCount !== fieldCount && channelCount !== fieldCount + 2) return undefined;
  const matrix = [0, 1, 2, 3].map((component) =>
    row(channelOf(component), format === 'N3D' && component > 0 ? 1 / Math.sqrt(3) : 1),
  );
  // Two more channels are stereo that is meant to stay with the head. Here they join the field, at its sides.
  if (channelCount > fieldCount) {
    const [left, right] = [channelOf(fieldCount), channelOf(fieldCount + 1)];
    [matrix[0][left], matrix[0][right], matrix[1][left], matrix[1][right]] = [0.5, 0.5, 0.5, -0.5];
  }
  return { format, order, matrix };
}

export function assumedAmbix(channelCount: number): Ambisonics | undefined {
  const found = Number.isInteger(Math.sqrt(channelCount)) ? ambisonicsOf('AmbiX', channelCount) : undefined;
  return found && { ...found, isAssumed: true };
}

/** The SA3D box of Google's spatial audio, in the description of an MP4 track. */
export function ambisonicsInBox(description: Uint8Array): Ambisonics | undefined {
  const at = findText(description, 'SA3D');
  if (at < 0 || at + 16 > description.length) return undefined;
  const view = viewOf(description);
  const channelCount = view.getUint32(at + 12);
  if (at + 16 + 4 * channelCount > description.length) return undefined;
  const channels = Array.from({ length: channelCount }, (_, component) => view.getUint32(at + 16 + 4 * component));
  const isShuffle = channels.every((_, channel) => channels.includes(channel));
  return ambisonicsOf('AmbiX', channelCount, isShuffle ? (component) => channels[component] : undefined);
}

/** Field recorders name their tracks in a WAV file's iXML or bext chunk. */
export function ambisonicsInTrackNames(notes: string): Ambisonics | undefined {
  for (const pattern of [/<NAME>\s*([WXYZ])\s*<\/NAME>/gi, /TRK\d+=([WXYZ])\b/g]) {
    const names = Array.from(notes.matchAll(pattern), ([, name]) => name.toUpperCase()).join('');
    if (names === 'WYZX' || names === 'WXYZ') return ambisonicsOf(names === 'WYZX' ? 'AmbiX' : 'FuMa', names.length);
  }
  return undefined;
}

const word = (pattern: string) => new RegExp(`(?<![a-z])(${pattern})(?![a-z])`, 'i');

/** The first that fits counts. The last two words leave the format open. */
const NAME_MARKS: [RegExp, AmbisonicFormat, isAssumed?: boolean][] = [
  [word('n3d'), 'N3D'],
  [/ambix/i, 'AmbiX'],
  [word('acn|sn3d|wyzx'), 'AmbiX'],
  [word('fuma|furse.?malham|wxyz'), 'FuMa'],
  [word('b.?format'), 'FuMa', true],
  [word('ambisonics?|foa|hoa'), 'AmbiX', true],
];

/** For a file that carries no mark, as most AmbiX files do not. */
function ambisonicsByName(fileName: string, channelCount: number): Ambisonics | undefined {
  if (/\.amb$/i.test(fileName)) return ambisonicsOf('FuMa', channelCount);
  // A name is weak evidence, so 5.1 and the like stay what they are.
  if (!Number.isInteger(Math.sqrt(channelCount))) return undefined;
  const [, format, isAssumed] = NAME_MARKS.find(([pattern]) => pattern.test(fileName)) ?? [];
  const found = format && ambisonicsOf(format, channelCount);
  return found && { ...found, isAssumed };
}

/** A mark in the file outweighs its name, which outweighs a guess. */
export const ambisonicsFor = (
  marked: Ambisonics | undefined,
  fileName: string,
  channelCount: number,
): Ambisonics | undefined =>
  marked && !marked.isAssumed ? marked : (ambisonicsByName(fileName, channelCount) ?? marked);

export function mixed(matrix: number[][], channels: Float32Array[]): Float32Array[] {
  return matrix.map((gains) => {
    const sum = new Float32Array(channels[0]?.length ?? 0);
    for (const [channel, samples] of channels.entries()) {
      const gain = gains[channel];
      if (gain) for (let frame = 0; frame < sum.length; frame++) sum[frame] += gain * samples[frame];
    }
    return sum;
  });
}

/** What a listener should be told about it, in whole sentences. */
export function ambisonicsNotes({ format, order, isAssumed }: Omit<Ambisonics, 'matrix'>): Message[] {
  const other = format === 'FuMa' ? 'AmbiX' : 'FuMa';
  return [
    order > 1 && HIGHER_ORDER_NOTES[order - 2],
    isAssumed &&
      message(
        'ambisonics.assumed',
        'It is played as ambisonics in the {format} format. If it is {other}, put that word in its name.',
        { format, other },
      ),
  ].filter((note) => typeof note === 'object');
}
