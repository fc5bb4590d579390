/** Tells what a file is from its contents, since phones often lose its extension. Its own reader checks the rest. */
import { type FileBytes, parse, textAt } from '../formats/bytes';
import { isHdf5 } from '../formats/hdf5';
import { isInputError } from '../formats/input-error';
import { decodeText } from '../formats/text';
import { isWav, readWav, wavHeaderOf } from '../formats/wav';
import { LARGEST_EQ_BYTES } from '../headphones/eq-commands';
import { filterOfRow } from '../headphones/eq-lines';
import { isPeace } from '../headphones/peace';
import { LONGEST_RESPONSE_SECONDS, SPEAKER_LAYOUTS } from '../measured/speaker-wav';
import { audioTypeOf } from '../music/track';

/** Cue sheets and lyrics count as music, which they go with. */
export type FileKind =
  'profile' | 'backup' | 'ears' | 'room' | 'eq' | 'playlist' | 'music' | 'picture' | 'empty' | 'unknown';

/** Past this, a file is judged by its opening and its header alone. */
const LARGEST_READ_BYTES = 32e6;

const OWN_FORMATS = new Map<unknown, FileKind>([
  ['auricle-profile', 'profile'],
  ['auricle-backup', 'backup'],
  ['auricle-room', 'room'],
]);

const PICTURE = /^(\xff\xd8\xff|\x89PNG|GIF8|RIFF.{4}WEBP|.{4}ftyp(hei|mif1|avif))/s;
/** The last is the start of an MP3 or AAC frame, which UTF-16's byte-order mark (FF FE) is not. */
const AUDIO = /^(ID3|fLaC|OggS|caff|FORM.{4}AIF|.{4}ftyp|.\x45\xdf\xa3|\v\x77|\xff[\xe2-\xfd])/s;
const EQ_COMMAND = /^\s*(filter\s*\d*\s*:?\s*(on|off)\b|preamp\s*:|graphiceq\s*:)|"bands"\s*:\s*\[/im;
const CUE_SHEET = /^\s*TRACK\s+\d+\s+AUDIO/m;

/** An impulse response has nearly all of its energy just after its peak, and none at its end. Music has not. */
function diesAway(bytes: Uint8Array): boolean {
  const { channels, sampleRateHz } = readWav(bytes);
  const energies = channels[0].map((_, frame) => channels.reduce((sum, samples) => sum + samples[frame] ** 2, 0));
  const peak = energies.reduce((best, energy, frame) => (energy > energies[best] ? frame : best), 0);
  const energyOf = (from: number, to?: number) =>
    energies.subarray(Math.max(0, from), to).reduce((sum, energy) => sum + energy, 0);
  const whole = energyOf(0);
  const nearPeak = energyOf(peak - 0.05 * sampleRateHz, peak + 0.3 * sampleRateHz);
  return nearPeak > 0.9 * whole && energyOf(0.75 * energies.length) < 0.01 * whole;
}

async function kindOfWav(file: FileBytes): Promise<FileKind> {
  let kind: FileKind = 'music';
  try {
    const { data, blockBytes, sampleRateHz, channelCount, isBFormat } = await parse(file, wavHeaderOf(file.byteCount));
    const seconds = data.length / blockBytes / sampleRateHz;
    if (isBFormat || seconds > LONGEST_RESPONSE_SECONDS) return 'music';
    const isOfEars = Object.values(SPEAKER_LAYOUTS).some((layout) => layout.channelCount === channelCount);
    if (isOfEars) kind = 'ears';
    if (file.byteCount > LARGEST_READ_BYTES || (isOfEars && seconds < 0.5)) return kind;
    if (!diesAway(await file.read(0, file.byteCount))) return 'music';
    return isOfEars ? 'ears' : channelCount <= 2 ? 'room' : 'music';
  } catch (error) {
    // A damaged or compressed file goes on to the likeliest reader, which says what is wrong.
    if (!isInputError(error)) throw error;
    return kind;
  }
}

/** A backup holds profiles, so only the outermost name counts. In a file that is cut short, that is the first. */
async function formatOfJson(file: FileBytes, opening: string): Promise<unknown> {
  const first = /"format"\s*:\s*"([\w-]+)"/.exec(opening)?.[1];
  if (file.byteCount > LARGEST_READ_BYTES) return first;
  try {
    return JSON.parse(decodeText(await file.read(0, file.byteCount))).format;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return first;
  }
}

async function kindOfText(file: FileBytes, text: string): Promise<FileKind | undefined> {
  if (text.trim() === '') return 'empty';
  const own = /^\s*\{/.test(text) && OWN_FORMATS.get(await formatOfJson(file, text));
  if (own) return own;
  if (/^\s*#EXT(M3U|INF)/.test(text)) return 'playlist';
  if (CUE_SHEET.test(text)) return 'music';
  const lines = text.split(/[\r\n]/).flatMap((line) => line.trim() || []);
  const isEq = (line: string) => EQ_COMMAND.test(line) || isPeace(line) || filterOfRow(line.toLowerCase());
  if (lines.some(isEq)) return 'eq';
  // The last line of a long list may be cut, and a PLS list, which cannot be read, also ends its lines so.
  const paths = lines.filter((line) => !line.startsWith('#'));
  const isPath = (line: string) => audioTypeOf(line) && !/^File\d+=/i.test(line);
  return paths.filter(isPath).length > paths.length / 2 ? 'playlist' : undefined;
}

function kindOfName(name: string): FileKind {
  if (audioTypeOf(name) || /\.(cue|lrc)$/i.test(name)) return 'music';
  return /\.m3u8?$/i.test(name) ? 'playlist' : /\.sofa$/i.test(name) ? 'ears' : 'unknown';
}

/** The name counts only where the contents say nothing. */
export async function fileKindOf(file: FileBytes): Promise<FileKind> {
  const opening = await file.read(0, LARGEST_EQ_BYTES);
  if (isHdf5(opening)) return 'ears';
  if (isWav(opening)) return kindOfWav(file);
  const signature = textAt(opening, 0, 12);
  if (PICTURE.test(signature)) return 'picture';
  if (AUDIO.test(signature)) return 'music';
  const text = decodeText(opening);
  return (text.includes('\0') ? undefined : await kindOfText(file, text)) ?? kindOfName(file.name ?? '');
}
