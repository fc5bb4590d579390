import { playgroundLoop, type SoundName } from '../../core/music/playground';
import { kept } from '../workers/kept';
import { engine } from './engine';
import { playLasting } from './lasting-source';

const LOOPS_KEPT = 2;
const loops = new Map<string, Float32Array<ArrayBuffer>>();

/** Kept, so that it can be made before it is wanted. Copy it before changing it. */
export const loopOf = (name: SoundName, sampleRateHz: number): Float32Array<ArrayBuffer> =>
  kept(loops, LOOPS_KEPT, `${name} ${sampleRateHz}`, () => playgroundLoop(name, sampleRateHz));

/** Loops a sound into a started engine until the returned function is called. */
export function loopSound(name: SoundName): () => void {
  engine.setTrackGain(0);
  return playLasting((context) => {
    const samples = loopOf(name, context.sampleRate);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: context.sampleRate });
    buffer.copyToChannel(samples, 0);
    const loop = new AudioBufferSourceNode(context, { buffer, loop: true });
    loop.start();
    return loop;
  });
}
