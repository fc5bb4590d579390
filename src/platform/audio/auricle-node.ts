/**
 * The renderer as a part of a Web Audio graph. The package exports it, and the app plays through it. Members marked
 * internal are the app's, and are left out of the published types.
 *
 *   input ───── loudspeakers ──┬── room ── limiter ── output
 *   sources ─── their places ──┘
 */

import { INPUTS, MOST_SINGLE_SOURCES } from '../../../worklets/messages';
import { type Vector, vectorFromSpherical } from '../../core/geometry/direction';
import { FRONT_POSE, quaternionFromAngles } from '../../core/pose/pose';
import { newProfile } from '../../core/profile/profile';
import { readProfile } from '../../core/profile/profile-file';
import type { Mix } from '../../core/scene/mixer';
import { playable } from '../../core/scene/playable';
import { checkedSettings, type Profile, type Room, type RoomOptions } from '../../core/scene/public';
import { DEFAULT_SOUND } from '../../core/scene/settings';
import { hrtfSetFor } from '../workers/model';
import { Design } from './engine-design';
import { WorkletLink } from './worklet-link';

export interface AuricleOptions extends RoomOptions {
  /** The average ear by default. */
  profile?: Profile;
  /** 'off' by default. */
  room?: Room;
}

/** In metres from the listening position, or as a direction with azimuth 90° to the left, 1 m away by default. */
export type Position =
  | readonly [ahead: number, left: number, up: number]
  | { azimuthDeg: number; elevationDeg?: number; distanceM?: number };

/** Whatever is left out is zero. */
export interface HeadPose {
  /** To the left. */
  yawDeg?: number;
  /** Raises the nose. */
  pitchDeg?: number;
  /** Lowers the right ear. */
  rollDeg?: number;
  /** In place of the angles: the quaternion that takes the head's axes (ahead, left, up) to the room's. */
  orientation?: readonly [w: number, x: number, y: number, z: number];
  positionM?: readonly [ahead: number, left: number, up: number];
}

export interface Source {
  /** Mixed down to mono. */
  readonly input: AudioNode;
  /** The source glides there within some milliseconds. Its level is inverse to its distance, from 0.25 m on. */
  setPosition(position: Position): void;
  remove(): void;
}

function vectorOf(position: Position): Vector {
  const vector =
    'azimuthDeg' in position
      ? vectorFromSpherical({ azimuthDeg: position.azimuthDeg, elevationDeg: position.elevationDeg ?? 0 }).map(
          (part) => part * (position.distanceM ?? 1),
        )
      : Array.from(position);
  if (vector.length === 3 && vector.every(Number.isFinite)) return vector as Vector;
  throw new RangeError('A position is [ahead, left, up] in metres, or { azimuthDeg, elevationDeg, distanceM }.');
}

export class AuricleNode {
  /** One to eight channels, each of which plays on its loudspeaker. */
  readonly input: AudioNode;
  /** @internal Test sounds, which pass only the volume, the headphone correction and the limiter. */
  readonly testInput: AudioNode;
  /** @internal */
  readonly link = new WorkletLink();
  /** @internal Settles when the worklet runs. */
  readonly ready: Promise<void>;
  /** @internal An earlier one saves designing its filters again. */
  design: Design;
  #mix: Mix = { ...DEFAULT_SOUND, mode: 'personal', fromPoint: false, tables: {} };
  #deriving: Promise<void> | undefined;
  #merger: ChannelMergerNode | undefined;
  readonly #sources: (Source | undefined)[] = [];

  /** Resolves when the node can play. */
  static async create(context: BaseAudioContext, options: AuricleOptions = {}): Promise<AuricleNode> {
    const { profile, room = 'off', ...roomOptions } = options;
    const node = new AuricleNode(context);
    try {
      await Promise.all([node.ready, node.#setUp(profile, room, roomOptions)]);
    } catch (error) {
      node.dispose();
      throw error;
    }
    if ('startRendering' in context) node.#holdRendering(context as OfflineAudioContext);
    return node;
  }

  /** @internal It can be connected to at once, as a tap needs. */
  constructor(context: BaseAudioContext) {
    this.design = new Design(context.sampleRate);
    this.input = new GainNode(context, { channelCountMode: 'max' });
    this.testInput = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    this.ready = this.link.open(context, (worklet) => {
      this.input.connect(worklet, 0, INPUTS.music);
      this.testInput.connect(worklet, 0, INPUTS.test);
    });
  }

  /** Two channels, for headphones. */
  get output(): AudioNode {
    return this.link.node as AudioNode;
  }

  /** Call it as often as a tracker reports. A pose that is not finite is passed over. */
  setPose({ orientation, positionM = FRONT_POSE.positionM, ...angles }: HeadPose): void {
    const turn = orientation ?? quaternionFromAngles(angles);
    this.link.send({ pose: { orientation: [...turn], positionM: [...positionM] } });
  }

  /** Options that are left out return to their defaults. */
  setRoom(room: Room, options: RoomOptions = {}): void {
    const { roomAmount, speakerAngleDeg, speakerDistanceM } = options;
    this.setMix({ ...this.#mix, ...checkedSettings({ room, roomAmount, speakerAngleDeg, speakerDistanceM }) });
  }

  /** With none, the average ear. The old ears play until this resolves, and go on playing if it rejects. */
  async setProfile(profile?: Profile): Promise<void> {
    const checked = profile === undefined ? newProfile() : readProfile(profile);
    const deriving: Promise<void> = hrtfSetFor(checked, this.design.sampleRateHz).then((table) => {
      if (this.#deriving !== deriving) return;
      this.setMix({ ...this.#mix, tables: { personal: playable(table) }, balanceDb: checked.listening.balanceDb });
    });
    this.#deriving = deriving;
    await deriving;
  }

  /** A single source beside the loudspeakers, in the same room. There can be 16 at once. */
  addSource(position: Position = { azimuthDeg: 0 }): Source {
    const sources = this.#sources;
    const slot = sources.includes(undefined) ? sources.indexOf(undefined) : sources.length;
    if (slot === MOST_SINGLE_SOURCES) throw new RangeError(`A node has at most ${slot} sources. Remove one first.`);
    const { context } = this.input;
    const input = new GainNode(context, { channelCount: 1, channelCountMode: 'explicit' });
    const source: Source = {
      input,
      setPosition: (to) => {
        if (sources[slot] === source) this.link.send({ sources: [[1 + slot, vectorOf(to)]] });
      },
      remove() {
        input.disconnect();
        if (sources[slot] === source) sources[slot] = undefined;
      },
    };
    this.link.send({ sources: [[1 + slot, vectorOf(position)]] });
    sources[slot] = source;
    if (!this.#merger) {
      this.#merger = new ChannelMergerNode(context, { numberOfInputs: MOST_SINGLE_SOURCES });
      this.#merger.connect(this.output, 0, INPUTS.sources);
    }
    input.connect(this.#merger, 0, slot);
    this.setMix({ ...this.#mix, sourceCount: sources.length });
    return source;
  }

  /** Stops the processor, so that the node can be collected. */
  dispose(): void {
    for (const node of [this.input, this.testInput, this.#merger]) node?.disconnect();
    this.link.close();
  }

  /** @internal */
  setMix(mix: Mix): void {
    this.#mix = mix;
    this.design.follow(mix);
    this.link.send(this.design.take());
  }

  async #setUp(profile: Profile | undefined, room: Room, options: RoomOptions): Promise<void> {
    this.setRoom(room, options);
    await this.setProfile(profile);
  }

  /** An offline context outruns messages to its worklet, so it is made to wait for them whenever it starts or resumes. */
  #holdRendering(context: OfflineAudioContext): void {
    for (const name of ['startRendering', 'resume'] as const) {
      const run = context[name].bind(context);
      const held = async () => {
        // Whoever set the profile is told of a failure.
        await Promise.allSettled([this.#deriving]);
        await this.link.flush();
        return run();
      };
      Object.assign(context, { [name]: held });
    }
  }
}
