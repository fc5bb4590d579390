import { playgroundLoop, type SoundName } from '../../core/music/playground';
import { engine } from './engine';
import { playLasting } from './lasting-source';

/** Loops a sound into a started engine until the returned function is called. */
export function loopSound(name: SoundName): () => void {
  engine.setTrackGain(0);
  return playLasting((context) => {
    const samples = playgroundLoop(name, context.sampleRate);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: context.sampleRate });
    buffer.copyToChannel(samples, 0);
    const loop = new AudioBufferSourceNode(context, { buffer, loop: true });
    loop.start();
    return loop;
  });
}
