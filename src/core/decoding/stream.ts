/** What every container is read into. A frame is one sample of each channel, and frame 0 is the music's first. */
import type { Message } from '../formats/message';
import type { Role } from '../scene/speakers';
import type { Ambisonics } from './ambisonics';

export interface Packet {
  data: Uint8Array;
  /** Negative for what an encoder puts before the music. */
  startFrame: number;
  frameCount: number;
  /** Silence has taken the place of damage in it. */
  isMuted?: boolean;
}

export interface Decoder {
  /** A channel each, in the order of the stream's `roles`. */
  decode(data: Uint8Array): Float32Array[] | Promise<Float32Array[]>;
  close?(): void;
}

/** The codecs that a browser's Media Source takes as they are. */
export type PassedCodec = 'flac' | 'mp3' | 'aac' | 'opus';

export interface PacketStream {
  sampleRateHz: number;
  /** Without the encoder's padding where the file tells it, and otherwise an estimate. */
  frameCount: number;
  /** From a packet at or shortly before that frame, to the last. */
  packetsFrom(frame: number): AsyncIterable<Packet>;
  /** `setup` is FLAC's STREAMINFO, AAC's AudioSpecificConfig or Opus's identification header. */
  passed?: { codec: PassedCodec; setup: Uint8Array };
  /** `bits` is absent where samples can pass full scale. */
  own?: { roles: Role[]; bits?: number; open(): Decoder | Promise<Decoder> };
}

export interface Chapter {
  title: string;
  startSeconds: number;
}

/** What takes too long to find at each play, and is found once, on import. */
export interface Details {
  /** The length of the sound that is really there, where that has been looked for. */
  heldSeconds?: number;
  isCutShort?: boolean;
  chapters?: Chapter[];
}

export interface AudioFile {
  /** The format, as a listener would know it. */
  name: string;
  /** Container and codec, as the probes' files are named: 'mp4-aac'. */
  kind: string;
  channelCount?: number;
  /** Where the file names its loudspeakers and the browser decodes it. In the order in which they are stored. */
  roles?: Role[];
  /** Our own decoder applies its matrix. After the browser's, the player does. */
  ambisonics?: Ambisonics;
  hasVideo?: boolean;
  details?(): Promise<Details>;
  /** Absent for a format that is only recognised, which a browser may still play. */
  stream?: PacketStream;
  /** Why it must not be played even if the browser would. */
  refusal?: Message;
  /** Why its headers could not be read. A browser may still play it. */
  fault?: unknown;
}
