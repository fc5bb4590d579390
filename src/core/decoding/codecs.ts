/** What to do with each codec that a container may hold: pass it to the browser, decode it here, or only name it. */
import { WAV_CODES } from '../formats/wav';
import { aacSetupOf } from './aac';
import { ac3Codec } from './ac3';
import { alacCodec } from './alac';
import { ambisonicsOf } from './ambisonics';
import { CODEC_ORDERS, rolesNamed } from './channels';
import { opusFramesIn } from './endings';
import { packetHeaderAt, STREAM_INFO_BYTES, streamInfoOf } from './flac-packets';
import { loadDecoder } from './late-decoder';
import { quickTimeLayout, rolesInComments, storedRoles } from './layouts';
import { blockDecoder, sampleCodec } from './pcm';
import type { AudioFile, PacketStream } from './stream';

/** What the container says of its track. */
export interface TrackFacts {
  setup: Uint8Array;
  /** MP4's sample description. Empty in other containers. */
  entry: Uint8Array;
  firstPacket: Uint8Array;
  channelCount: number;
  sampleRateHz: number;
}

export interface Codec extends Pick<AudioFile, 'name' | 'channelCount' | 'roles' | 'ambisonics'> {
  stream?: Pick<PacketStream, 'sampleRateHz' | 'passed' | 'own'>;
  /** Absent where only the container knows a packet's length. */
  framesIn?(data: Uint8Array): number | undefined;
  /** AAC that lists its channels, which has a probe of its own. */
  isListed?: boolean;
}

const NAMES: Record<string, string> = { truehd: 'TrueHD' };
const AMBISONIC_FAMILIES = [2, 3];

function opus({ setup }: TrackFacts): Codec {
  const [channelCount, family] = [setup[9], setup[18]];
  const open = async () => (await loadDecoder('Opus', () => import('./opus-decoder'))).openOpusDecoder(setup);
  // Only the first two mappings are loudspeakers, and only those does every browser take.
  const how =
    family <= 1 ? { passed: { codec: 'opus' as const, setup } } : { own: { roles: storedRoles(channelCount), open } };
  const ambisonics = AMBISONIC_FAMILIES.includes(family) ? ambisonicsOf('AmbiX', channelCount) : undefined;
  return { name: 'Opus', channelCount, ambisonics, framesIn: opusFramesIn, stream: { sampleRateHz: 48_000, ...how } };
}

function vorbis({ setup, channelCount, sampleRateHz }: TrackFacts): Codec {
  const order = CODEC_ORDERS.vorbis[channelCount - 1];
  const open = async () => (await loadDecoder('Vorbis', () => import('./vorbis-decoder'))).openVorbisDecoder(setup);
  return {
    name: 'Vorbis',
    stream: { sampleRateHz, own: { roles: order ? rolesNamed(order) : storedRoles(channelCount), open } },
  };
}

function flac({ setup }: TrackFacts): Codec {
  const info = setup.slice(8, 8 + STREAM_INFO_BYTES);
  const { sampleRateHz, channelCount } = streamInfoOf(info);
  return {
    name: 'FLAC',
    channelCount,
    roles: rolesInComments(setup, channelCount),
    framesIn: (data) => packetHeaderAt(data, 0)?.frameCount,
    stream: { sampleRateHz, passed: { codec: 'flac', setup: info } },
  };
}

function aac({ setup, channelCount: statedCount, sampleRateHz }: TrackFacts): Codec {
  const { channelCount = statedCount, isListed, isPlain } = aacSetupOf(setup);
  const stream = isPlain ? { sampleRateHz, passed: { codec: 'aac' as const, setup } } : undefined;
  return { name: 'AAC', channelCount, isListed, framesIn: () => 1024, stream };
}

function mp3({ setup, sampleRateHz, firstPacket }: TrackFacts): Codec {
  // MP4 gives MP2 the same name.
  if ((firstPacket[1] & 6) !== 2) return { name: 'MP2' };
  const framesIn = () => (sampleRateHz >= 32_000 ? 1152 : 576);
  return { name: 'MP3', framesIn, stream: { sampleRateHz, passed: { codec: 'mp3', setup } } };
}

function ac3({ firstPacket }: TrackFacts): Codec {
  const { name = 'AC-3', stream, first } = ac3Codec(firstPacket) ?? {};
  return { name, stream, channelCount: stream?.own?.roles.length, framesIn: () => first?.frameCount };
}

function alac({ setup }: TrackFacts): Codec {
  const stream = alacCodec(setup);
  return { name: 'ALAC', stream, channelCount: stream?.own?.roles.length };
}

/** From a name such as pcm-s24be. */
function pcm(name: string, { entry, channelCount, sampleRateHz }: TrackFacts): Codec | undefined {
  const [, type, bits, order] = /^pcm-([suf])(\d+)(be)?$/.exec(name) ?? [];
  const code =
    { alaw: WAV_CODES.aLaw, ulaw: WAV_CODES.muLaw }[name] ??
    (type && (type === 'f' ? WAV_CODES.float : WAV_CODES.integer));
  const codec =
    code &&
    sampleCodec({ code, sampleBytes: Number(bits ?? 8) / 8, isLittleEndian: !order, hasSignedBytes: type === 's' });
  if (!codec) return undefined;
  const { roles, ambisonics } = quickTimeLayout(entry, channelCount);
  const own = { roles, bits: codec.bits, open: () => blockDecoder(codec, channelCount) };
  return {
    name: 'PCM',
    ambisonics,
    framesIn: (data) => codec.framesIn(data.length, channelCount),
    stream: { sampleRateHz, own },
  };
}

const CODECS = new Map(Object.entries({ opus, vorbis, flac, aac, mp3, ac3, eac3: ac3, alac }));

export function codecOf(name: string, facts: TrackFacts): Codec {
  const codec = CODECS.get(name)?.(facts) ?? pcm(name, facts) ?? { name: NAMES[name] ?? name.toUpperCase() };
  return { ...codec, channelCount: codec.channelCount ?? facts.channelCount };
}
