/** The containers that are a row of named chunks: WAV, AIFF and CAF. A file that is cut short plays as far as it goes. */

import { type FileBytes, findText, parse, textAt, viewOf } from '../formats/bytes';
import { bodyOf, type Chunks, chunksOf } from '../formats/chunks';
import { message } from '../formats/message';
import { WAV_CODES, wavHeaderOf } from '../formats/wav';
import { IMA_ADPCM, MICROSOFT_ADPCM } from './adpcm';
import { ALAC_SETUP_BYTES, alacCodec } from './alac';
import { assumedAmbix } from './ambisonics';
import { id3Chapters } from './chapters';
import { coreAudioLayout, wavLayout } from './layouts';
import { adpcmStream, type Blocks, pcmStream, type SampleForm } from './pcm';
import type { AudioFile, Details, PacketStream } from './stream';

const BURST_SEARCH_BYTES = 65_536;

const ADPCM_CODECS = new Map([
  [2, MICROSOFT_ADPCM],
  [0x11, IMA_ADPCM],
]);
const WAV_CODEC_NAMES: Record<number, string> = { 49: 'GSM', 80: 'MP2', 85: 'MP3', 8192: 'AC-3', 8193: 'DTS' };

/** A disc's surround bitstream, stored as if it were samples. Played as samples, it is noise at full scale. */
const BURST_MARKS = { DTS: ['\xff\x1f\x00\xe8', '\xfe\x7f\x01\x80'], 'AC-3': ['\x72\xf8\x1f\x4e'] };

const form = (code: number, sampleBytes?: number, isLittleEndian = false) => ({ code, sampleBytes, isLittleEndian });

/** By AIFF-C's compression type. With no size, the header's holds. */
const AIFF_FORMS: Record<string, ReturnType<typeof form>> = {
  none: form(WAV_CODES.integer),
  twos: form(WAV_CODES.integer),
  sowt: form(WAV_CODES.integer, undefined, true),
  in24: form(WAV_CODES.integer, 3),
  in32: form(WAV_CODES.integer, 4),
  fl32: form(WAV_CODES.float, 4),
  fl64: form(WAV_CODES.float, 8),
  alaw: form(WAV_CODES.aLaw, 1),
  ulaw: form(WAV_CODES.muLaw, 1),
};

function soundOf(file: FileBytes, chunks: Chunks, name: string, skipped = 0): Omit<Blocks, 'sampleRateHz' | 'roles'> {
  const { start = 0, length = 0 } = chunks.get(name) ?? {};
  return { file, start: start + skipped, byteCount: Math.max(0, length - skipped) };
}

const detailsOf = (file: FileBytes, chunks: Chunks, soundName: string) => async (): Promise<Details> => ({
  isCutShort: chunks.get(soundName)?.isCutShort,
  chapters: id3Chapters(await parse(file, bodyOf(chunks, chunks.has('id3 ') ? 'id3 ' : 'ID3 '))),
});

async function burstsIn({ file, start, byteCount }: Blocks): Promise<string | undefined> {
  const bytes = await file.read(start, Math.min(byteCount, BURST_SEARCH_BYTES));
  const recursEvenly = (mark: string) => {
    const first = findText(bytes, mark);
    const second = findText(bytes, mark, first + 1);
    return first >= 0 && second - first >= 1024 && textAt(bytes, 2 * second - first) === mark;
  };
  return Object.entries(BURST_MARKS).find(([, marks]) => marks.some(recursEvenly))?.[0];
}

export async function openWave(file: FileBytes): Promise<AudioFile> {
  const header = await parse(file, wavHeaderOf(file.byteCount));
  const { chunks, code, channelCount, sampleRateHz, blockBytes, isLittleEndian } = header;
  const { roles, ambisonics } = await parse(file, wavLayout(header));
  const blocks = { ...soundOf(file, chunks, 'data'), sampleRateHz, roles };
  const details = detailsOf(file, chunks, 'data');
  const adpcm = header.bits === 4 && ADPCM_CODECS.get(code);
  if (adpcm) {
    const stream = adpcmStream(blocks, blockBytes, adpcm);
    const fact = await parse(file, bodyOf(chunks, 'fact'));
    if (stream && fact.length >= 4)
      stream.frameCount = Math.min(stream.frameCount, viewOf(fact).getUint32(0, true) || Infinity);
    return { name: 'ADPCM', kind: 'wav-adpcm', channelCount, stream, details };
  }
  const stream = pcmStream(blocks, { code, sampleBytes: blockBytes / channelCount, isLittleEndian });
  if (!stream) return { name: `${WAV_CODEC_NAMES[code] ?? `format ${code}`} in WAV`, kind: 'wav-other', channelCount };
  const bursts = await burstsIn(blocks);
  const refusal = bursts
    ? message(
        'audio.bursts',
        'It is {format} packed into a WAV file, which would play as loud noise. Convert it to FLAC.',
        { format: bursts },
      )
    : undefined;
  return { name: 'WAV', kind: 'wav', channelCount, stream, refusal, ambisonics, details };
}

export async function openAiff(file: FileBytes, isCompressed: boolean): Promise<AudioFile> {
  const chunks = await parse(file, chunksOf(file.byteCount, 'big'));
  const common = await parse(file, bodyOf(chunks, 'COMM'));
  const view = viewOf(common);
  const channelCount = view.getUint16(0);
  // An 80-bit floating-point number.
  const sampleRateHz = Math.round(view.getUint32(10) * 2 ** (view.getUint16(8) - 16_383 - 31));
  const type = isCompressed ? textAt(common, 18).toLowerCase() : 'none';
  if (!Object.hasOwn(AIFF_FORMS, type))
    return { name: `AIFF-C (${printable(type)})`, kind: 'aiff-other', channelCount };
  const { sampleBytes = Math.ceil(view.getUint16(6) / 8), ...rest } = AIFF_FORMS[type];
  const offset = viewOf(await file.read(chunks.get('SSND')?.start ?? 0, 4)).getUint32(0);
  const { roles, ambisonics } = coreAudioLayout(await parse(file, bodyOf(chunks, 'CHAN')), channelCount);
  const blocks = { ...soundOf(file, chunks, 'SSND', 8 + offset), sampleRateHz, roles };
  blocks.byteCount = Math.min(blocks.byteCount, view.getUint32(2) * channelCount * sampleBytes || Infinity);
  const stream = pcmStream(blocks, { ...rest, sampleBytes, hasSignedBytes: true });
  return { name: 'AIFF', kind: 'aiff', channelCount, stream, ambisonics, details: detailsOf(file, chunks, 'SSND') };
}

const printable = (type: string) => type.replace(/[^\w.-]/g, '');

/** CAF's table gives each packet's size in bytes of seven bits. */
function cafAlacStream(blocks: Blocks, cookie: Uint8Array, table: Uint8Array, packetFrames: number) {
  const codec = alacCodec(cookie.subarray(textAt(cookie, 4) === 'frma' ? ALAC_SETUP_BYTES : 0));
  const starts = [blocks.start];
  let size = 0;
  for (const byte of table.subarray(24)) {
    size = 128 * size + (byte & 127);
    if (byte & 128 || size === 0) continue;
    starts.push(starts[starts.length - 1] + size);
    size = 0;
  }
  async function* packetsFrom(frame: number) {
    const first = Math.max(0, Math.min(Math.floor(frame / packetFrames), starts.length - 2));
    for (let index = first; starts[index + 1] <= blocks.file.byteCount; index++) {
      const data = await blocks.file.read(starts[index], starts[index + 1] - starts[index]);
      yield { data, startFrame: index * packetFrames, frameCount: packetFrames };
    }
  }
  const heldCount = starts.findLastIndex((start) => start <= blocks.file.byteCount);
  const frameCount = Math.min(Number(viewOf(table).getBigUint64(8)), heldCount * packetFrames);
  return codec && ({ ...codec, frameCount, packetsFrom } satisfies PacketStream);
}

/** The two ids of the chunk that holds the matrix of AmbiX's extended form. */
const AMBIX_MARK = /^IEM\.AT\/AMBIX|^.\xd3.\xc3\0\xe5Uv/s;

export async function openCaf(file: FileBytes): Promise<AudioFile> {
  const chunks = await parse(file, chunksOf(file.byteCount, 'caf'));
  const description = await parse(file, bodyOf(chunks, 'desc'));
  const view = viewOf(description);
  const [type, flags, channelCount] = [textAt(description, 8), view.getUint32(12), view.getUint32(24)];
  // AmbiX's basic form is CAF with the right number of channels, and no layout.
  const { roles, ambisonics = chunks.has('chan') ? undefined : assumedAmbix(channelCount) } = coreAudioLayout(
    await parse(file, bodyOf(chunks, 'chan')),
    channelCount,
  );
  const blocks = { ...soundOf(file, chunks, 'data', 4), sampleRateHz: view.getFloat64(0), roles };
  const found = { channelCount, ambisonics, details: detailsOf(file, chunks, 'data') };
  if (AMBIX_MARK.test(textAt(await parse(file, bodyOf(chunks, 'uuid')), 0, 16))) {
    return {
      name: 'AmbiX',
      kind: 'caf',
      refusal: message('audio.extendedAmbix', 'It is AmbiX in the extended form. Convert it to the basic form.'),
    };
  }
  if (type === 'alac') {
    const [cookie, table] = [await parse(file, bodyOf(chunks, 'kuki')), await parse(file, bodyOf(chunks, 'pakt'))];
    return {
      name: 'ALAC',
      kind: 'caf-alac',
      ...found,
      stream: cafAlacStream(blocks, cookie, table, view.getUint32(20)),
    };
  }
  const samples: SampleForm = {
    code: flags & 1 ? WAV_CODES.float : WAV_CODES.integer,
    sampleBytes: view.getUint32(16) / channelCount,
    isLittleEndian: (flags & 2) !== 0,
    hasSignedBytes: true,
  };
  const stream = type === 'lpcm' ? pcmStream(blocks, samples) : undefined;
  return { name: stream ? 'CAF' : `CAF (${printable(type)})`, kind: 'caf', ...found, stream };
}
