/** Fragmented MP4 with one track of sound, as Media Source takes it (ISO/IEC 14496-12). */
import { bigEndian, codesOf, concatenated, viewOf } from '../formats/bytes';
import { streamInfoOf } from './flac-packets';
import type { Packet, PassedCodec } from './stream';

type Part = ArrayLike<number>;

export interface FragmentShape {
  codec: Exclude<PassedCodec, 'mp3'>;
  setup: Uint8Array;
  sampleRateHz: number;
  channelCount: number;
  /** Differs from one stream to the next. */
  streamNumber: number;
}

const words = (...values: number[]) => values.flatMap((value) => bigEndian(value, 4));
const shorts = (...values: number[]) => values.flatMap((value) => bigEndian(value, 2));
const zeros = (count: number) => new Uint8Array(count);
const IDENTITY = words(0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000);
const TRACK = 1;

function box(name: string, ...parts: Part[]): Uint8Array<ArrayBuffer> {
  return concatenated([words(parts.reduce((size, { length }) => size + length, 8)), codesOf(name), ...parts]);
}

const descriptor = (tag: number, ...body: number[]) => [tag, body.length, ...body];

function sampleEntry({ codec, setup, sampleRateHz, channelCount, streamNumber }: FragmentShape): Uint8Array {
  const bits = codec === 'flac' ? streamInfoOf(setup).bits : 16;
  // A rate that does not fit is halved until it does, as "Encapsulation of FLAC in ISO BMFF" asks. Firefox refuses 0.
  let rateField = sampleRateHz;
  while (rateField >= 2 ** 16) rateField = rateField % 2 === 0 ? rateField / 2 : 2 ** 16 - 1;
  const fields = [...zeros(6), ...shorts(1, 0, 0, 0, 0, channelCount, bits, 0, 0, rateField, 0)];
  if (codec === 'flac') return box('fLaC', fields, box('dfLa', words(0), [0x80, 0, 0, setup.length], setup));
  if (codec === 'opus') {
    // No pre-skip is stated, because the append window cuts that off, and the browser would do so again.
    const gain = viewOf(setup).getUint16(16, true);
    const mapping = setup.subarray(18, setup[18] === 0 ? 19 : 21 + channelCount);
    // Opus codes each band's level against the last, so a stream needs a fresh decoder, and gets one only if its
    // set-up differs. The lowest bit of the gain is worth 0.004 dB.
    const uniqueGain = gain ^ (streamNumber % 2);
    return box('Opus', fields, box('dOps', [0, channelCount], shorts(0), words(48_000), shorts(uniqueGain), mapping));
  }
  const decoder = descriptor(4, 0x40, 0x15, ...zeros(11), ...descriptor(5, ...setup));
  return box('mp4a', fields, box('esds', words(0), descriptor(3, 0, TRACK, 0, ...decoder, ...descriptor(6, 2))));
}

export function openingFragment(shape: FragmentShape): Uint8Array {
  const emptyTables = [...['stts', 'stsc', 'stco'].map((name) => box(name, words(0, 0))), box('stsz', words(0, 0, 0))];
  const media = box(
    'mdia',
    box('mdhd', words(0, 0, 0, shape.sampleRateHz, 0), shorts(0x55c4, 0)),
    box('hdlr', words(0, 0), codesOf('soun'), zeros(13)),
    box(
      'minf',
      box('smhd', words(0, 0)),
      box('dinf', box('dref', words(0, 1), box('url ', words(1)))),
      box('stbl', box('stsd', words(0, 1), sampleEntry(shape)), ...emptyTables),
    ),
  );
  const movie = box(
    'moov',
    box('mvhd', words(0, 0, 0, 1000, 0, 0x10000), shorts(0x100), zeros(10), IDENTITY, zeros(24), words(TRACK + 1)),
    box('trak', box('tkhd', words(3, 0, 0, TRACK, 0, 0, 0, 0, 0), shorts(0x100, 0), IDENTITY, words(0, 0)), media),
    box('mvex', box('trex', words(0, TRACK, 1, 0, 0, 0))),
  );
  return concatenated([box('ftyp', codesOf('isom'), words(0), codesOf('isomiso6')), movie]);
}

/** Its time starts at zero. The parts are to be written one after another. */
export function soundFragment(packets: Packet[]): Part[] {
  const entries = packets.flatMap(({ frameCount, data }) => words(frameCount, data.length));
  const header = (soundOffset: number) =>
    box(
      'moof',
      box('mfhd', words(0, 1)),
      box(
        'traf',
        box('tfhd', words(0x20000, TRACK)),
        box('tfdt', words(0, 0)),
        box('trun', words(0x301, packets.length, soundOffset), entries),
      ),
    );
  const size = packets.reduce((total, { data }) => total + data.length, 8);
  return [header(header(0).length + 8), words(size), codesOf('mdat'), ...packets.map(({ data }) => data)];
}
