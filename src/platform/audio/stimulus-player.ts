/**
 * Plays test sounds, past the voices, the room and head tracking.
 *
 *   sound ── fade ──┬─ left gain ──┬── the engine's volume, headphone EQ and limiter
 *                   └─ right gain ─┘
 */
import { gainFromDb, mean } from '../../core/dsp/numbers';
import { highestGainFor } from '../../core/stimuli/ceiling';
import type { Stereo } from '../../core/stimuli/signals';
import { bufferOf, engine } from './engine';
import { musicLevelDb } from './music-level';

const FADE_SECONDS = 0.01;
/** Far enough ahead that the audio thread meets the start time, which a cross-fade depends on. */
const LEAD_SECONDS = 0.04;

let bus: { context: AudioContext; input: AudioNode; gains: GainNode[] } | undefined;
let earGains = [0, 0];

function busInput(): AudioNode {
  const { context } = engine;
  if (!bus || bus.context !== context) {
    const input = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 });
    const gains = earGains.map((gain) => new GainNode(context, { gain }));
    for (const [channel, gain] of gains.entries()) input.connect(gain, channel).connect(merger, 0, channel);
    engine.connectDry(merger);
    bus = { context, input, gains };
  }
  return bus.input;
}

/** `balanceDb` is the right ear's level less the left's. */
export function setTestLevel(levelDb: number, balanceDb: number): void {
  earGains = [-balanceDb / 2, balanceDb / 2].map((offsetDb) => gainFromDb(levelDb + offsetDb));
  for (const [channel, node] of bus?.gains.entries() ?? []) {
    node.gain.setTargetAtTime(earGains[channel], node.context.currentTime, FADE_SECONDS);
  }
}

export interface TestSound {
  /** On the context's clock. */
  startSeconds: number;
  /** How far into the sound the listener is now. */
  heardSeconds(): number;
  ended: Promise<void>;
  stop(): void;
}

/** With `inPlaceOf`, takes over from that loop at the same moment of it, so that a slider is heard without a break. */
export function playTestSound(sound: Stereo, loop: boolean, inPlaceOf?: TestSound): TestSound {
  const { context } = engine;
  const buffer = bufferOf(sound, context);
  // Whatever level was stored, it starts no louder than the music.
  const fullGain = Math.min(
    1,
    highestGainFor(sound, context.sampleRate, musicLevelDb()) / Math.sqrt(mean(earGains.map((gain) => gain ** 2))),
  );
  const source = new AudioBufferSourceNode(context, { buffer, loop });
  const fade = new GainNode(context, { gain: loop ? 0 : fullGain });
  source.connect(fade).connect(busInput());

  const soon = () => Math.round((context.currentTime + LEAD_SECONDS) * context.sampleRate) / context.sampleRate;
  const fromSeconds = soon();
  const startSeconds = inPlaceOf?.startSeconds ?? fromSeconds;
  const glide = (gain: number, atSeconds: number) => fade.gain.setTargetAtTime(gain, atSeconds, FADE_SECONDS / 2);
  glide(fullGain, fromSeconds);
  inPlaceOf?.stop();
  source.start(fromSeconds, (fromSeconds - startSeconds) % buffer.duration);

  return {
    startSeconds,
    heardSeconds() {
      const seconds = Math.max(0, context.currentTime - engine.status.outputLatencySeconds - startSeconds);
      return loop ? seconds % buffer.duration : seconds;
    },
    ended: new Promise((resolve) => {
      source.onended = () => {
        fade.disconnect();
        resolve();
      };
    }),
    stop() {
      const atSeconds = soon();
      glide(0, atSeconds);
      source.stop(atSeconds + 5 * FADE_SECONDS);
    },
  };
}
