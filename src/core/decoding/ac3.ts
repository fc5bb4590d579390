/** The packets of AC-3 and E-AC-3 (ATSC A/52). Their decoder is large, and is loaded only for such a file. */

import { BitReader, type FileBytes } from '../formats/bytes';
import { type Role, rolesFor } from '../scene/speakers';
import { rolesNamed } from './channels';
import { crc16 } from './crc';
import { loadDecoder } from './late-decoder';
import { packetsOfRow } from './packet-row';
import type { AudioFile, PacketStream } from './stream';

const RATES_HZ = [48_000, 44_100, 32_000];
const KILOBITS = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640];
/** By coding mode, in the order in which the decoder gives them. The first is two unrelated channels. */
const LAYOUTS = ['L R', 'M', 'L R', 'L R C', 'L R Cs', 'L R C Cs', 'L R Ls Rs', 'L R C Ls Rs'];
const OPENING_BYTES = 2 ** 15;

function substreamAt(bytes: Uint8Array, at: number) {
  if (bytes[at] !== 0x0b || bytes[at + 1] !== 0x77 || at + 8 > bytes.length) return undefined;
  const version = bytes[at + 5] >> 3;
  const reader = new BitReader(bytes, 8 * (at + 2));
  if (version > 10) {
    const [type, number, words, rateCode, blockCode] = [2, 3, 11, 2, 2].map((count) => reader.take(count));
    if (version > 16 || type === 3 || rateCode === 3 || words < 3) return undefined;
    const [mode, hasLfe] = [reader.take(3), reader.take(1)];
    const sizes = { byteCount: 2 * (words + 1), frameCount: 256 * [1, 2, 3, 6][blockCode] };
    return {
      ...sizes,
      sampleRateHz: RATES_HZ[rateCode],
      mode,
      hasLfe,
      isEnhanced: true,
      isDependent: type === 1,
      number,
    };
  }
  reader.at += 16;
  const [rateCode, sizeCode, , mode] = [2, 6, 8, 3].map((count) => reader.take(count));
  const sampleRateHz = RATES_HZ[rateCode];
  const words = Math.floor((96_000 * KILOBITS[sizeCode >> 1]) / sampleRateHz) + (rateCode === 1 ? sizeCode & 1 : 0);
  if (!words) return undefined;
  // Two bits each for the centre's and the surrounds' levels in a downmix, and for Dolby Surround.
  reader.at += 2 * [mode & 1 && mode !== 1, mode & 4, mode === 2].filter(Boolean).length;
  const sizes = { byteCount: 2 * words, frameCount: 1536 };
  return { ...sizes, sampleRateHz, mode, hasLfe: reader.take(1), isEnhanced: false, isDependent: false, number: 0 };
}

/** A packet is the main substream with those that follow it, such as the one that widens 5.1 to 7.1. */
function headerAt(bytes: Uint8Array, at: number) {
  const main = substreamAt(bytes, at);
  if (!main || main.isDependent || main.number > 0) return undefined;
  let isWidened = false;
  for (let next = substreamAt(bytes, at + main.byteCount); next && (next.isDependent || next.number > 0); ) {
    isWidened ||= next.isDependent && next.number === 0;
    main.byteCount += next.byteCount;
    next = substreamAt(bytes, at + main.byteCount);
  }
  return Object.assign(main, { isWidened });
}

/** The decoder reads no checksum. Each substream has one, over all but its first word. */
function isIntact(packet: Uint8Array): boolean {
  let at = 0;
  for (let next = substreamAt(packet, at); next; next = substreamAt(packet, at)) {
    if (crc16(packet.subarray(at + 2, at + next.byteCount)) !== 0) return false;
    at += next.byteCount;
  }
  return at > 0;
}

function rolesOf({ mode, hasLfe }: { mode: number; hasLfe: number }): Role[] {
  const roles = rolesNamed(mode === 1 && hasLfe ? 'C' : LAYOUTS[mode]);
  return hasLfe ? roles.toSpliced(roles.indexOf('centre') + 1 || 2, 0, 'lfe') : roles;
}

/** From a stream's first packet. */
export function ac3Codec(packet: Uint8Array) {
  const first = headerAt(packet, 0);
  if (!first) return undefined;
  const roles = first.isWidened ? rolesFor(8) : rolesOf(first);
  async function open() {
    const { openAc3Decoder } = await loadDecoder('AC-3', () => import('./ac3-decoder'));
    const decoder = await openAc3Decoder(first?.isEnhanced || first?.isWidened);
    // A broadcast changes its layout between programmes, so each packet's channels are put where they belong.
    function decode(data: Uint8Array): Float32Array[] {
      if (!isIntact(data)) throw new RangeError('An AC-3 packet fails its checksum.');
      const channels = decoder.decode(data);
      const header = headerAt(data, 0);
      const given = header && rolesOf(header).length === channels.length ? rolesOf(header) : rolesFor(channels.length);
      const placeOf = (role: Role) =>
        given.indexOf(given.includes(role) ? role : (role.replace('side', 'surround') as Role));
      return roles.map((role) => channels[placeOf(role)] ?? new Float32Array(channels[0].length));
    }
    return { decode, close: decoder.close };
  }
  const stream: Pick<PacketStream, 'sampleRateHz' | 'own'> = { sampleRateHz: first.sampleRateHz, own: { roles, open } };
  return { name: first.isEnhanced || first.isWidened ? 'E-AC-3' : 'AC-3', first, stream };
}

export async function openAc3(file: FileBytes, start: number): Promise<AudioFile | undefined> {
  const codec = ac3Codec(await file.read(start, OPENING_BYTES));
  if (!codec) return undefined;
  const { byteCount, frameCount: packetFrames, sampleRateHz } = codec.first;
  const guessByte = (frame: number) => start + (frame / packetFrames) * byteCount;
  const stream = {
    ...codec.stream,
    frameCount: packetFrames * Math.round((file.byteCount - start) / byteCount),
    packetsFrom: packetsOfRow({ file, headerAt, start, startFrame: 0, sampleRateHz, packetFrames, guessByte }),
  };
  return {
    name: codec.name,
    kind: codec.name === 'AC-3' ? 'ac3' : 'eac3',
    channelCount: stream.own?.roles.length,
    stream,
  };
}
