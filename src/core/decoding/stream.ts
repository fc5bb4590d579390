/** What every container is read into. A frame is one sample of each channel, and frame 0 is the music's first. */
import type { Role } from '../scene/speakers';

export interface Packet {
  data: Uint8Array;
  /** Negative for what an encoder puts before the music. */
  startFrame: number;
  frameCount: number;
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

export interface AudioFile {
  /** The format, as a listener would know it. */
  name: string;
  /** Container and codec, as the probes' files are named: 'mp4-aac'. */
  kind: string;
  channelCount?: number;
  /** Absent for a format that is only recognised, which a browser may still play. */
  stream?: PacketStream;
  /** Why it must not be played even if the browser would. */
  refusal?: string;
  /** Why its headers could not be read. A browser may still play it. */
  fault?: unknown;
}
