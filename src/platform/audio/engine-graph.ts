/** One AudioContext with its node. It rests when nothing sounds, and watches for the ways in which phones stop it. */
import { logError, logged } from '../errors/log';
import { AuricleNode } from './auricle-node';
import type { LatencyHint } from './output-path';

export type GraphState = 'running' | 'suspended' | 'stuck' | 'failed';

interface GraphEvents {
  changed(): void;
  woke(): void;
  /** The last moment of the music as it enters, in mono, about once a second. */
  heardMusic(samples: Float32Array): void;
  /** The output has run dry within the last second, under music. */
  ranDry(): void;
  /** The device's sample rate may no longer be the context's. */
  mayHaveMoved(): void;
}

const USUAL_OUTPUT_SECONDS = 0.04;
const WATCH_MS = 1000;
/** Looks without progress before the context is nudged, and before it is given up. */
const NUDGE_AFTER = 2;
const STUCK_AFTER = 4;
/** Longer than most listeners think about a trial, because Bluetooth headphones swallow the first moment after a rest. */
const REST_AFTER_MS = 20_000;
/** A clock that is off by this share, for this many looks, is being driven at another rate. 44.1 for 48 kHz is 8%. */
const OFF_PACE = 0.06;
const OFF_PACE_LOOKS = 3;
/** A latency that moves by this much is another output's: Bluetooth adds several times as much. */
const OTHER_OUTPUT_SECONDS = 0.03;
/** For a room's tail, once a replaced context's music has gone; and the longest that it may take to go. */
const RING_OUT_MS = 2000;
const LONGEST_RETIREMENT_MS = 15_000;

export function openContext(latencyHint: LatencyHint): AudioContext {
  // Without this iOS obeys the silent switch, and stops the sound when the screen locks. A recording sets its own type.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession && audioSession.type !== 'play-and-record') audioSession.type = 'playback';
  return new AudioContext({ latencyHint });
}

/** Only Chromium counts them. */
export const underrunsOf = (context: AudioContext): number | undefined =>
  (context as { playbackStats?: { underrunEvents: number } }).playbackStats?.underrunEvents;

export class Graph {
  readonly node: AuricleNode;
  /** Settles when the worklet runs. */
  readonly ready: Promise<void>;
  private failed = false;
  private idleLooks = 0;
  private lastTime = 0;
  /** After a tap the context has no excuse not to run. Until one, a phone call may hold it as long as it likes. */
  private expected = false;
  private wasInterrupted = false;
  private musicCount = 0;
  private usedMs = performance.now();
  private lookedMs = 0;
  private offPaceLooks = 0;
  private underrunCount = 0;
  private latencySeconds: number | undefined;
  private retiredMs: number | undefined;
  /** Unset while the graph rests. */
  private watchTimer: ReturnType<typeof setInterval> | undefined;
  /** Of the music while there is any, and else of the test sounds. */
  private readonly listener: AnalyserNode;
  private readonly heard = new Float32Array(32_768);
  private readonly closing = new AbortController();

  constructor(
    readonly context: AudioContext,
    public hint: LatencyHint,
    private readonly events: GraphEvents,
  ) {
    this.node = new AuricleNode(context);
    this.listener = new AnalyserNode(context, { fftSize: this.heard.length });
    this.node.testInput.connect(this.listener);
    this.ready = this.node.ready.then(() => {
      if (!this.closing.signal.aborted) this.node.output.connect(context.destination);
    });
    Promise.all([this.ready, this.node.link.ended]).catch((error) => this.fail(error));
    this.watchTimer = setInterval(() => this.watch(), WATCH_MS);

    const { signal } = this.closing;
    context.addEventListener('statechange', () => this.noteProgress(), { signal });
    document.addEventListener('visibilitychange', () => document.hidden || this.isResting || this.nudge(), { signal });
    for (const type of ['click', 'keydown'])
      document.addEventListener(type, () => this.isResting || this.resume(), { signal, capture: true });
  }

  get isResting(): boolean {
    return this.watchTimer === undefined;
  }

  get hasMusic(): boolean {
    return this.musicCount > 0;
  }

  get state(): GraphState {
    if (this.failed || this.context.state === 'closed') return 'failed';
    if (this.idleLooks >= STUCK_AFTER) return 'stuck';
    return this.context.state === 'running' ? 'running' : 'suspended';
  }

  get outputLatencySeconds(): number {
    // Firefox can hang for good if it is asked while its stream starts, and older Safari does not say.
    const reported = 'mozInnerScreenX' in window ? undefined : this.context.outputLatency;
    return this.context.baseLatency + (reported ?? USUAL_OUTPUT_SECONDS);
  }

  /** Call it in a tap. */
  resume(): void {
    if (this.context.state === 'running') return;
    this.expected = true;
    this.nudge();
  }

  /** Ends a rest, or puts off the next. */
  wake(): void {
    this.usedMs = performance.now();
    if (!this.isResting || this.closing.signal.aborted) return;
    this.watchTimer = setInterval(() => this.watch(), WATCH_MS);
    this.nudge();
    this.events.woke();
  }

  /** The graph stays awake while any music is connected. */
  connectMusic(node: AudioNode): () => void {
    this.wake();
    const { input, testInput } = this.node;
    if (this.musicCount++ === 0) this.moveListener(testInput, input);
    return link(node, input, () => {
      this.usedMs = performance.now();
      if (--this.musicCount === 0) this.moveListener(input, testInput);
    });
  }

  /** Plays on until its music has moved to the graph that replaces it, and then closes. */
  retire(): void {
    this.retiredMs = performance.now();
    if (this.isResting) this.close();
  }

  close(): void {
    this.closing.abort();
    clearInterval(this.watchTimer);
    this.watchTimer = undefined;
    this.node.dispose();
    if (this.context.state !== 'closed') this.context.close().catch(logged('closing the audio context'));
  }

  /** A refusal also shows in the state, which is watched. */
  private nudge(): void {
    this.context.resume().catch(logged('resuming the audio context'));
  }

  private fail(error: unknown): void {
    logError('running the sound engine', error);
    this.failed = true;
    this.events.changed();
  }

  private noteProgress(): void {
    if (this.context.state === 'running') this.expected = false;
    // iOS interrupts a context when a call or a headset changes the route.
    if (this.wasInterrupted && this.context.state === 'running') this.events.mayHaveMoved();
    this.wasInterrupted = (this.context.state as string) === 'interrupted';
    this.events.changed();
  }

  private watch(): void {
    const nowMs = performance.now();
    if (this.retiredMs !== undefined) {
      const hasRungOut = !this.hasMusic && nowMs - this.usedMs > RING_OUT_MS;
      if (hasRungOut || nowMs - this.retiredMs > LONGEST_RETIREMENT_MS) this.close();
      return;
    }
    this.watchPace(nowMs);
    this.watchUnderruns();
    this.watchLatency();
    this.listener.getFloatTimeDomainData(this.heard);
    const isRunning = this.context.state === 'running';
    if (this.hasMusic && isRunning) this.events.heardMusic(this.heard);
    if (this.hasMusic || (isRunning && this.heard.some((sample) => sample !== 0))) this.usedMs = nowMs;
    if (nowMs - this.usedMs > REST_AFTER_MS) this.rest();
    else this.watchForStall();
    this.events.changed();
  }

  /** A running context keeps the output, and on iOS the whole page, awake even in silence. */
  private rest(): void {
    clearInterval(this.watchTimer);
    this.watchTimer = undefined;
    this.expected = false;
    this.context.suspend().catch(logged('suspending the audio context'));
  }

  private moveListener(from: AudioNode, to: AudioNode): void {
    // Closing has disconnected both, and a browser throws if that is done again.
    if (this.closing.signal.aborted) return;
    from.disconnect(this.listener);
    to.connect(this.listener);
  }

  private watchUnderruns(): void {
    const count = underrunsOf(this.context) ?? 0;
    if (count > this.underrunCount && this.hasMusic) this.events.ranDry();
    this.underrunCount = count;
  }

  /** Android's Chrome has `devicechange` only from version 132, but another output also shows in its latency. */
  private watchLatency(): void {
    if (this.context.state !== 'running') return;
    const [before, now] = [this.latencySeconds, this.outputLatencySeconds];
    if (before !== undefined && Math.abs(now - before) < OTHER_OUTPUT_SECONDS) return;
    this.latencySeconds = now;
    if (before !== undefined && !('ondevicechange' in (navigator.mediaDevices ?? {}))) this.events.mayHaveMoved();
  }

  private watchPace(nowMs: number): void {
    const pace = (1000 * (this.context.currentTime - this.lastTime)) / (nowMs - this.lookedMs);
    this.lookedMs = nowMs;
    this.offPaceLooks = pace > 0 && Math.abs(pace - 1) > OFF_PACE ? this.offPaceLooks + 1 : 0;
    if (this.offPaceLooks === OFF_PACE_LOOKS) this.events.mayHaveMoved();
  }

  /** A context can say that it runs while its clock stands still, or stay interrupted whatever is tapped. */
  private watchForStall(): void {
    const { context } = this;
    const stalled = context.state === 'running' ? context.currentTime === this.lastTime : this.expected;
    this.lastTime = context.currentTime;
    if (stalled) this.idleLooks++;
    else if (context.state === 'running') this.idleLooks = 0;
    if (stalled && this.idleLooks === NUDGE_AFTER) {
      this.expected = true;
      context.suspend().then(() => this.nudge(), logged('suspending the audio context'));
    }
  }
}

/** Returns a disconnection that is harmless to repeat. */
export function link(node: AudioNode, input: AudioNode, onUnlinked?: () => void): () => void {
  let isLinked = true;
  node.connect(input);
  return () => {
    if (!isLinked) return;
    isLinked = false;
    node.disconnect(input);
    onUnlinked?.();
  };
}
