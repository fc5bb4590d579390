/**
 * Short tones for someone who cannot see the screen. They have a small context of their own, open only while they
 * are needed, because the music's engine first loads a listener's filters, and corrects for headphones that are off.
 */
import type { Side } from '../../core/geometry/direction';
import { logged } from '../errors/log';
import { volumeGain } from './volume';

/** The notes of each cue, one after another. */
const CUES = {
  tick: { notesHz: [523], ringSeconds: 0.09 },
  go: { notesHz: [523, 784], ringSeconds: 0.16 },
  wrong: { notesHz: [392, 311], ringSeconds: 0.16 },
  stop: { notesHz: [1319], ringSeconds: 0.8 },
  done: { notesHz: [659, 784, 1047], ringSeconds: 0.3 },
};
const NOTE_STEP_SECONDS = 0.11;
/** At full volume, the longest cue is then quieter than ordinary music. */
const PEAK_GAIN = 0.2;
const LONGEST_CUE_MS = 1000;

let context: AudioContext | undefined;

/** Call inside a tap. Cues can then sound until `signal` is aborted; the last one rings out. */
export function openCues(signal: AbortSignal): void {
  // Or the silent switch of an iPhone mutes them.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = 'playback';
  const opened = new AudioContext();
  context = opened;
  signal.addEventListener('abort', () => setTimeout(() => opened.close(), LONGEST_CUE_MS));
}

export function playCue(
  name: keyof typeof CUES,
  { octavesUp = 0, side }: { octavesUp?: number; side?: Side } = {},
): void {
  if (!context || context.state === 'closed') return;
  // Opening a camera can interrupt a context.
  if (context.state !== 'running') context.resume().catch(logged('resuming the cues'));
  const { notesHz, ringSeconds } = CUES[name];
  const panner = new StereoPannerNode(context, { pan: side ? { left: -0.7, right: 0.7 }[side] : 0 });
  panner.connect(new GainNode(context, { gain: volumeGain.peek() })).connect(context.destination);
  for (const [index, noteHz] of notesHz.entries()) {
    const startSeconds = context.currentTime + 0.02 + index * NOTE_STEP_SECONDS;
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain
      .setValueAtTime(0, startSeconds)
      .linearRampToValueAtTime(PEAK_GAIN, startSeconds + 0.008)
      .exponentialRampToValueAtTime(PEAK_GAIN / 300, startSeconds + ringSeconds);
    const tone = new OscillatorNode(context, { frequency: noteHz * 2 ** octavesUp });
    tone.connect(envelope).connect(panner);
    tone.start(startSeconds);
    tone.stop(startSeconds + ringSeconds);
  }
}
