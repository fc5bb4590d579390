/** Tells a file's format by its content, since names lie, and opens it if it is one that is read here. */

import { type FileBytes, textAt } from '../formats/bytes';
import { isInputError } from '../formats/input-error';
import { message } from '../formats/message';
import { isWav } from '../formats/wav';
import { AMBISONIC_ROLES, MOST_CHANNELS } from '../scene/speakers';
import { adtsChannelCount } from './aac';
import { openAc3 } from './ac3';
import { type Ambisonics, ambisonicsFor, mixed } from './ambisonics';
import { routingFor } from './channels';
import { id3Chapters, syncSafe } from './chapters';
import { openAiff, openCaf, openWave } from './chunked';
import type { Container } from './demuxed';
import { openFlac } from './flac';
import { tooManyChannels } from './layouts';
import { openMp3 } from './mp3';
import type { AudioFile, Decoder, PacketStream } from './stream';

const OPENING_BYTES = 64;
const MOST_TAGS = 8;
const LONGEST_TAG_BYTES = 32e6;
const RATE_LIMITS_HZ = [3000, 768_000];

/** Formats that are only named, by how they begin. */
const FOREIGN: [name: string, opening: RegExp][] = [
  ['Monkey’s Audio', /^MAC /],
  ['WavPack', /^wvpk/],
  ['WMA', /^0&\xb2u/],
  ['DSD', /^(DSD |FRM8)/],
  ['True Audio', /^TTA1/],
  ['TAK', /^tBaK/],
  ['Musepack', /^(MPCK|MP\+)/],
  ['DTS', /^(.\xfe\x80|DTSHDHDR)/s],
  ['TrueHD', /^.{4}\xf8ro[\xba\xbb]/s],
  ['AMR', /^#!AMR/],
  ['Sun audio', /^\.snd/],
  ['Wave64', /^riff/],
  ['MIDI', /^MThd/],
  ['RealAudio', /^\.(RMF|ra\xfd)/],
  ['Speex', /^OggS.*Speex/s],
  ['FLAC in Ogg', /^OggS.*FLAC/s],
  ['MP2', /^\xff[\xf4\xf5\xfc\xfd]/],
];

const CONTAINERS: [Container, RegExp][] = [
  ['mp4', /^.{4}(ftyp|moov|mdat|wide|free)/s],
  ['matroska', /^.E\xdf\xa3/s],
  ['ogg', /^OggS/],
];

/** ID3 tags are put before all kinds of file. */
async function tagEndOf(file: FileBytes): Promise<number> {
  let end = 0;
  for (let count = 0; count < MOST_TAGS; count++) {
    const header = await file.read(end, 10);
    if (textAt(header, 0, 3) !== 'ID3') break;
    end += (header[5] & 16 ? 20 : 10) + syncSafe(header.subarray(6));
  }
  return Math.min(end, file.byteCount);
}

async function openByContent(
  file: FileBytes,
  start: number,
  tags: () => Promise<Uint8Array>,
): Promise<AudioFile | undefined> {
  const opening = await file.read(start, OPENING_BYTES);
  const text = textAt(opening, 0, OPENING_BYTES);
  const name = FOREIGN.find(([, pattern]) => pattern.test(text))?.[0];
  if (name) return { name, kind: 'foreign' };
  if (isWav(opening)) return openWave(file);
  if (/^FORM.{4}AIF[FC]/s.test(text)) return openAiff(file, text[11] === 'C');
  if (text.startsWith('caff')) return openCaf(file);
  if (text.startsWith('fLaC')) return openFlac(file, start);
  if (text.startsWith('\vw')) return openAc3(file, start);
  if (/^\xff[\xf0\xf1\xf8\xf9]/.test(text))
    return { name: 'AAC', kind: 'adts', channelCount: adtsChannelCount(opening) };
  const container = CONTAINERS.find(([, pattern]) => pattern.test(text))?.[0];
  return container ? (await import('./demuxed')).openDemuxed(file, container) : openMp3(file, start, tags);
}

/** The same decoder, giving the first order. Encoders take ambisonics as if it were loudspeakers in the usual order. */
function firstOrderOf({ roles, open }: NonNullable<PacketStream['own']>, { matrix }: Ambisonics): PacketStream['own'] {
  const { places } = routingFor(roles);
  const ranks = places.map((place) => places.filter((other) => other < place).length);
  const reordered = matrix.map((gains) => ranks.map((rank) => gains[rank]));
  async function openMixing(): Promise<Decoder> {
    const decoder = await open();
    return { ...decoder, decode: async (data) => mixed(reordered, await decoder.decode(data)) };
  }
  return { roles: [...AMBISONIC_ROLES], open: openMixing };
}

function playable(audio: AudioFile, fileName: string): AudioFile {
  const { channelCount = 0, name } = audio;
  const sampleRateHz = audio.stream?.sampleRateHz ?? 0;
  const stream = sampleRateHz >= RATE_LIMITS_HZ[0] && sampleRateHz <= RATE_LIMITS_HZ[1] ? audio.stream : undefined;
  const ambisonics = ambisonicsFor(audio.ambisonics, fileName, channelCount);
  if (ambisonics && stream?.own) {
    const own = firstOrderOf(stream.own, ambisonics);
    return { ...audio, ambisonics, channelCount: AMBISONIC_ROLES.length, stream: { ...stream, own } };
  }
  if (channelCount <= MOST_CHANNELS) return { ...audio, ambisonics, stream };
  const refusal = ambisonics
    ? message(
        'audio.undecodableAmbisonics',
        'It is ambisonics of order {order} in {name}, which Auricle cannot decode. Convert it to WAV or Opus.',
        { order: ambisonics.order, name },
      )
    : tooManyChannels(channelCount);
  return { ...audio, stream: undefined, refusal };
}

/** Undefined for a file that is of no known kind. */
export async function openAudio(file: FileBytes): Promise<AudioFile | undefined> {
  try {
    const tagEnd = await tagEndOf(file);
    const tags = () => file.read(0, Math.min(tagEnd, LONGEST_TAG_BYTES));
    const audio = await openByContent(file, tagEnd, tags);
    const details = async () => ({ chapters: id3Chapters(await tags()), ...(await audio?.details?.()) });
    return audio && playable({ ...audio, details }, file.name ?? '');
  } catch (fault) {
    if (isInputError(fault)) throw fault;
    return { name: '', kind: 'unknown', fault };
  }
}
