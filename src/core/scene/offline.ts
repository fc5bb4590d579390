/** The renderer on sound that is not live: in pieces of any length, and with the limiter's delay taken out. */
import { type Spherical, vectorFromSpherical } from '../geometry/direction';
import type { ImpulsePair } from '../hrtf/ears';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { impulseLength } from '../hrtf/impulse';
import { FRONT_POSE, quaternionFromAngles } from '../pose/pose';
import { correctionGraph, toneGraph } from './equaliser';
import { playable } from './playable';
import { BLOCK, Renderer } from './renderer';
import { loudspeakerScene, pointScene, roomOf } from './scene';
import { DEFAULT_SOUND, type Sound } from './settings';
import { ROLES, type Role, rolesFor } from './speakers';

export interface OfflineOptions {
  table: HrtfSet;
  channelCount: number;
  /** Of the channels, if they are not the usual ones for their count. */
  roles?: Role[];
  /** The room is off unless it is named. */
  sound?: Partial<Sound>;
  /** Plays everything from there through the bare voice, instead of on loudspeakers. */
  direction?: Spherical;
  /** The head turns to the left throughout. */
  turnDegPerS?: number;
}

export type Stereo = [left: Float32Array<ArrayBuffer>, right: Float32Array<ArrayBuffer>];

/** The timbre and equaliser filters have died away after this. */
const FILTER_TAIL_SECONDS = 0.04;

export class OfflineRenderer {
  /** How many more frames come out than went in. */
  readonly tailFrames: number;
  private readonly renderer: Renderer;
  private readonly inputs: number[];
  private readonly turnDegPerFrame: number;
  private framesIn = 0;
  private framesOut = 0;

  constructor({
    table,
    channelCount,
    roles = rolesFor(channelCount),
    sound: given,
    direction,
    turnDegPerS = 0,
  }: OfflineOptions) {
    const { sampleRateHz } = playable(table);
    const sound: Sound = { ...DEFAULT_SOUND, room: 'off', ...given };
    this.inputs = roles.map((role) => ROLES.indexOf(role));
    const scene = direction ? pointScene(table, sound, vectorFromSpherical(direction)) : loudspeakerScene(table, sound);
    const filtered = !direction || sound.eq || sound.bassDb || sound.trebleDb;
    const responses = roomOf(sound, sampleRateHz)?.convolved?.responses;
    const tailSeconds = scene.decay?.bassSeconds ?? (filtered || responses ? FILTER_TAIL_SECONDS : 0);
    this.tailFrames =
      impulseLength(sampleRateHz) + Math.ceil(tailSeconds * sampleRateHz) + (responses?.length ?? 0) / 4;
    this.turnDegPerFrame = turnDegPerS / sampleRateHz;
    this.renderer = new Renderer(sampleRateHz);
    this.renderer.change({
      table,
      responses,
      scene,
      tone: toneGraph(sound, sampleRateHz),
      correction: correctionGraph(sound.eq, sampleRateHz),
    });
  }

  /**
   * Returns the frames that are ready, which may be up to a few hundred more or fewer than were given. They are written
   * in `room` if there is one, which needs a block more than was given.
   */
  push(channels: Float32Array[], room?: Stereo): Stereo {
    const { renderer, inputs } = this;
    const count = channels[0].length;
    const mask = inputs.reduce((bits, input) => bits | (1 << input), 0);
    const readyCount = BLOCK * Math.floor(((this.framesIn % BLOCK) + count) / BLOCK);
    const rendered = room ?? [new Float32Array(readyCount), new Float32Array(readyCount)];
    for (let taken = 0, made = 0; taken < count; ) {
      const filled = this.framesIn % BLOCK;
      const length = Math.min(BLOCK - filled, count - taken);
      for (let channel = 0; channel < inputs.length; channel++) {
        renderer.music[inputs[channel]].set(channels[channel].subarray(taken, taken + length), filled);
      }
      taken += length;
      this.framesIn += length;
      if (filled + length < BLOCK) break;
      if (this.turnDegPerFrame !== 0) this.turnTo(this.framesIn - BLOCK);
      renderer.render(mask);
      rendered[0].set(renderer.ears[0], made);
      rendered[1].set(renderer.ears[1], made);
      made += BLOCK;
    }
    const wantedCount = Math.max(0, this.framesIn - (this.framesIn % BLOCK) - renderer.latencySamples) - this.framesOut;
    this.framesOut += wantedCount;
    return rendered.map((samples) => samples.subarray(readyCount - wantedCount, readyCount)) as Stereo;
  }

  /** The rest. Nothing can be pushed after it. */
  finish(): Stereo {
    const owedCount = this.framesIn + this.tailFrames - this.framesOut;
    const silence = new Float32Array(this.tailFrames + this.renderer.latencySamples + BLOCK);
    return this.push(this.inputs.map(() => silence)).map((samples) => samples.subarray(0, owedCount)) as Stereo;
  }

  private turnTo(frame: number): void {
    this.renderer.setPose({
      ...FRONT_POSE,
      orientation: quaternionFromAngles({ yawDeg: frame * this.turnDegPerFrame }),
    });
  }
}

export function renderOffline(options: Omit<OfflineOptions, 'channelCount'>, channels: Float32Array[]): Stereo {
  const renderer = new OfflineRenderer({ ...options, channelCount: channels.length });
  const body = renderer.push(channels);
  return renderer.finish().map((tail, ear) => {
    const whole = new Float32Array(body[ear].length + tail.length);
    whole.set(body[ear]);
    whole.set(tail, body[ear].length);
    return whole;
  }) as Stereo;
}

/** Each channel's loudspeaker exactly as it is played, in the channels' order. */
export function speakerImpulses(table: HrtfSet, channelCount: number, sound?: Partial<Sound>): ImpulsePair[] {
  // Small enough that the limiter leaves it alone.
  const height = 2 ** -6;
  return Array.from({ length: channelCount }, (_, speaking) => {
    const channels = Array.from({ length: channelCount }, (_, channel) =>
      Float32Array.of(channel === speaking ? height : 0),
    );
    const [left, right] = renderOffline({ table, sound }, channels).map((ear) => ear.map((sample) => sample / height));
    return { left, right };
  });
}
