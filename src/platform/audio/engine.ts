/** The app's one way to the headphones. It remembers what it was told, so that a new context sounds like the old. */
import { effect, untracked } from '@preact/signals';
import { dbFromGain } from '../../core/dsp/numbers';
import type { Vector } from '../../core/geometry/direction';
import type { HrtfSet } from '../../core/hrtf/hrtf-set';
import { FRONT_POSE, type Pose } from '../../core/pose/pose';
import type { GainChanges } from '../../core/scene/gains';
import { HEADROOM_DB, type Mix } from '../../core/scene/mixer';
import { DEFAULT_SOUND, type Mode, type Sound } from '../../core/scene/settings';
import { highestGainFor } from '../../core/stimuli/ceiling';
import type { Stereo } from '../../core/stimuli/signals';
import { quirks } from '../device/quirks';
import { logError, logged } from '../errors/log';
import { Design } from './engine-design';
import { Ears, type EarsSource } from './engine-ears';
import { Graph, type GraphState, link, openContext, underrunsOf } from './engine-graph';
import { musicLevelDb, noteMusic } from './music-level';
import { OutputPath } from './output-path';
import { takeVolume } from './volume';

export interface EngineStatus {
  state: 'idle' | GraphState;
  sampleRateHz?: number;
  /** The route, such as a headset in a call, ends below the notches that carry height. */
  narrowBand: boolean;
  outputLatencySeconds: number;
}

export type EngineSettings = Partial<Sound & { mode: Mode }>;
export type { EarsSource };

type Override = EngineSettings & { tracking?: false };

const NARROW_BAND_HZ = 32_000;
/** A context that has not started by then needs a tap. */
const START_PATIENCE_MS = 3000;
const KEEP_AWAKE_MS = 5000;
/** Any nearer, the renderer's point source gets no louder. */
const NEAREST_SOURCE_M = 0.25;

export function bufferOf({ left, right }: Stereo, { sampleRate }: BaseAudioContext): AudioBuffer {
  const buffer = new AudioBuffer({ length: left.length, numberOfChannels: 2, sampleRate });
  buffer.getChannelData(0).set(left);
  buffer.getChannelData(1).set(right);
  return buffer;
}

function subscribe<Listener>(listeners: Set<Listener>, listener: Listener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

class Engine {
  status: EngineStatus = { state: 'idle', narrowBand: false, outputLatencySeconds: 0 };
  private graph: Graph | undefined;
  private settings: Sound & { mode: Mode } = { ...DEFAULT_SOUND, mode: 'personal' };
  private readonly overrides = new Set<Override>();
  private readonly ears = new Ears(() => this.refresh());
  private prepared: Design | undefined;
  private pose = FRONT_POSE;
  private sourceM: Vector | undefined;
  /** An element can be given to a context only once. */
  private readonly elementNodes = new WeakMap<HTMLMediaElement, AudioNode>();
  private readonly statusListeners = new Set<(status: EngineStatus) => void>();
  private readonly rebuildListeners = new Set<(isOldAlive: boolean) => void>();
  private readonly path = new OutputPath(
    () => performance.now(),
    () => quirks().isWebKit,
  );
  /** For a new context. Around a join it is the lower of the two tracks'. */
  private trackDb = 0;
  /** The graph before this one, which may still be sounding. */
  private retiring: Graph | undefined;
  private isChangingOver = false;
  /** A better context was found, and could not start without a tap. */
  private isOutdated = false;

  /** Whoever asks for the context is about to use it, so this ends a rest. */
  get context(): AudioContext {
    const graph = this.open();
    graph.wake();
    return graph.context;
  }

  /** Of the present context. Undefined where the browser does not count them. */
  get underrunCount(): number | undefined {
    return this.graph && underrunsOf(this.graph.context);
  }

  /** Call it first thing in a tap. It resolves when the worklet and the ears are ready. */
  async start(): Promise<void> {
    if (this.graph && (this.isOutdated || ['stuck', 'failed'].includes(this.graph.state))) this.rebuild();
    else if (this.graph?.isResting) {
      // Nothing sounds, so this is the moment to change paths, or to follow headphones that were connected meanwhile.
      const better = this.betterContext(this.graph);
      if (better) this.rebuild(better);
    }
    const graph = this.open();
    graph.wake();
    graph.resume();
    await Promise.all([graph.ready, this.loadEars()]);
  }

  /** Starts again with a new context. Elements and nodes of the old one cannot be used any more. */
  rebuild(context = openContext(this.path.hint)): void {
    this.graph?.close();
    this.adopt(this.newGraph(context)).resume();
    for (const listener of [...this.rebuildListeners]) listener(false);
  }

  /** If the old context is alive, it plays on until its music is disconnected, so the two can be cross-faded. */
  onRebuild(listener: (isOldAlive: boolean) => void): () => void {
    return subscribe(this.rebuildListeners, listener);
  }

  /** For a tracked head or a live stream. Until the returned function is called, delay matters more than power. */
  holdLowLatency(): () => void {
    const release = this.path.holdQuick();
    this.followPath();
    return release;
  }

  /** For sound that the engine cannot see, or a long wait before a sound that must start cleanly. */
  keepAwake(): () => void {
    this.graph?.wake();
    const timer = setInterval(() => this.graph?.wake(), KEEP_AWAKE_MS);
    return () => clearInterval(timer);
  }

  /** The ReplayGain of the music that starts in so many seconds. */
  setTrackGain(gainDb: number, inSeconds = 0): void {
    this.trackDb = inSeconds > 0 ? Math.min(this.trackDb, gainDb) : gainDb;
    this.sendGains({ track: { gainDb, inSeconds } });
  }

  onStatus(listener: (status: EngineStatus) => void): () => void {
    return subscribe(this.statusListeners, listener);
  }

  /** Music in. The loudspeakers follow the channel count of the widest thing connected. Returns the disconnection. */
  connect(source: HTMLMediaElement | AudioNode): () => void {
    const graph = this.open();
    if (source instanceof AudioNode) return graph.connectMusic(source);
    const node = this.elementNodes.get(source) ?? graph.context.createMediaElementSource(source);
    this.elementNodes.set(source, node);
    return graph.connectMusic(node);
  }

  /** Test sounds in: they pass only the volume, the headphone correction and the limiter. */
  connectDry(node: AudioNode): () => void {
    return link(node, this.open().node.testInput);
  }

  /** A short test sound, no louder than the music. Resolves when it has ended. */
  playDry(sound: Stereo): Promise<void> {
    const { context } = this;
    const source = new AudioBufferSourceNode(context, { buffer: bufferOf(sound, context) });
    const gain = Math.min(1, highestGainFor(sound, context.sampleRate, musicLevelDb()));
    const disconnect = this.connectDry(source.connect(new GainNode(context, { gain })));
    source.start();
    return new Promise((resolve) => {
      const end = () => {
        forget();
        disconnect();
        resolve();
      };
      const forget = this.onRebuild(end);
      source.onended = end;
    });
  }

  /** The tables are asked for at the context's rate, once there is a context. The old ones play until they come. */
  async setEars(ears: EarsSource): Promise<void> {
    this.ears.setSource(ears);
    await this.loadEars();
  }

  /** Designs the first sound before the tap that opens a context. It is of use if that has the table's rate. */
  prepare(personal: HrtfSet): void {
    if (this.graph) return;
    this.ears.expect(personal);
    this.prepared = new Design(personal.sampleRateHz);
    this.refresh();
  }

  update(settings: EngineSettings): void {
    this.settings = { ...this.settings, ...settings };
    this.refresh();
  }

  /** Holds until the returned function is called, whatever `update` says meanwhile. */
  override(settings: Override): () => void {
    const own = { ...settings };
    this.overrides.add(own);
    this.refresh();
    return () => {
      this.overrides.delete(own);
      this.refresh();
    };
  }

  setPose(pose: Pose): void {
    this.pose = pose;
    for (const graph of [this.graph, this.retiring]) if (!graph?.isResting) graph?.node.setPose(this.heardPose());
  }

  /** Plays all music from one point, or with none from the loudspeakers again. */
  setSource(positionM: Vector | undefined): void {
    const switched = !positionM !== !this.sourceM;
    this.sourceM = positionM;
    this.sendSource();
    if (switched) this.refresh();
  }

  private heardPose(): Pose {
    return [...this.overrides].some(({ tracking }) => tracking === false) ? FRONT_POSE : this.pose;
  }

  private open(): Graph {
    if (this.graph) return this.graph;
    navigator.mediaDevices?.addEventListener?.('devicechange', () => this.changeOver());
    effect(() => this.sendGains(takeVolume()));
    return this.adopt(this.newGraph(openContext(this.path.hint)));
  }

  private newGraph(context: AudioContext): Graph {
    const graph: Graph = new Graph(context, this.path.hint, {
      changed: () => {
        this.report();
        this.followPath();
      },
      woke: () => {
        graph.node.setPose(this.heardPose());
        // A fade's clock stood still during the rest.
        this.sendGains(untracked(takeVolume));
      },
      heardMusic: (samples) => noteMusic(samples, this.trackDb - HEADROOM_DB),
      ranDry: () => this.path.noteUnderrun(graph.hint),
      mayHaveMoved: () => this.changeOver(),
    });
    return graph;
  }

  private followPath(): void {
    if (this.graph?.hasMusic && this.graph.hint !== this.path.hint) this.changeOver();
  }

  /** A new context, if it differs from the one in use. Some browsers give the same buffer whatever is asked. */
  private betterContext(graph: Graph): AudioContext | undefined {
    const context = openContext(this.path.hint);
    const isSame = context.sampleRate === graph.context.sampleRate && context.baseLatency === graph.context.baseLatency;
    if (!isSame) return context;
    graph.hint = this.path.hint;
    context.close().catch(logged('closing the audio context'));
    return undefined;
  }

  /** A context's buffer and rate are fixed, so a second one is made ready while the first plays on. */
  private async changeOver(): Promise<void> {
    const old = this.graph;
    if (old?.state !== 'running' || old.isResting || this.isChangingOver || this.isOutdated) return;
    const context = this.betterContext(old);
    if (!context) return;
    this.isChangingOver = true;
    const next = this.newGraph(context);
    try {
      const tables = await this.ears.tablesAt(context.sampleRate);
      const patience = new Promise((resolve) => setTimeout(resolve, START_PATIENCE_MS));
      await Promise.all([next.ready, Promise.race([context.resume(), patience])]);
      if (this.graph !== old || next.state !== 'running') throw new Error('The new context did not start.');
      this.retiring = old;
      old.retire();
      this.adopt(next, tables);
    } catch (error) {
      logError('changing the audio context', error);
      next.close();
      this.isOutdated = this.graph === old;
      return;
    } finally {
      this.isChangingOver = false;
    }
    for (const listener of [...this.rebuildListeners]) listener(true);
  }

  private adopt(graph: Graph, tables: Mix['tables'] = {}): Graph {
    const { sampleRate } = graph.context;
    if (!this.graph && this.prepared?.sampleRateHz === sampleRate) graph.node.design = this.prepared;
    const { heldBackDb } = this.graph?.node.link ?? {};
    const track = { gainDb: this.trackDb, inSeconds: 0 };
    graph.node.link.send({ gains: { ...untracked(takeVolume), track, heldBackDb } });
    this.graph = graph;
    this.isOutdated = false;
    this.sendSource();
    this.ears.setRate(sampleRate, tables);
    // `start` asks again, and tells of a failure.
    this.loadEars()?.catch(logged('loading the ears'));
    this.refresh();
    this.report();
    return graph;
  }

  private loadEars(): Promise<void> | undefined {
    return this.graph && this.ears.load(this.settings.mode === 'average' ? 'average' : 'personal');
  }

  private mix(): Mix {
    const fromPoint = this.sourceM !== undefined;
    return Object.assign({ tables: this.ears.tables, fromPoint }, this.settings, ...this.overrides);
  }

  private refresh(): void {
    if (!this.graph) this.prepared?.follow(this.mix());
    this.graph?.node.setMix(this.mix());
    this.graph?.node.setPose(this.heardPose());
  }

  private sendGains(gains: GainChanges): void {
    for (const graph of [this.graph, this.retiring]) graph?.node.link.send({ gains });
  }

  private sendSource(): void {
    const { sourceM } = this;
    const sourceDb = sourceM ? -dbFromGain(Math.max(NEAREST_SOURCE_M, Math.hypot(...sourceM))) : 0;
    this.graph?.node.link.send({ gains: { sourceDb }, sources: sourceM && [[0, sourceM]] });
  }

  private report(): void {
    if (!this.graph) return;
    const { sampleRate } = this.graph.context;
    const status: EngineStatus = {
      state: this.graph.state,
      sampleRateHz: sampleRate,
      narrowBand: sampleRate < NARROW_BAND_HZ,
      // Rounded, because the browser's estimate flickers.
      outputLatencySeconds: Math.round(100 * this.graph.outputLatencySeconds) / 100,
    };
    if (JSON.stringify(status) === JSON.stringify(this.status)) return;
    this.status = status;
    for (const listener of [...this.statusListeners]) listener(status);
  }
}

export const engine = new Engine();
