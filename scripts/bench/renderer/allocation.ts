import { getHeapStatistics } from 'node:v8';
import { loadPopulation } from '../../../src/cli/population';
import { seededRandom } from '../../../src/core/dsp/random';
import { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { changesBetween } from '../../../src/core/scene/mixer';
import { DEFAULT_SOUND } from '../../../src/core/scene/settings';
import { RATE_HZ } from './paths';

const ROUNDS = 200;
const BLOCKS_PER_ROUND = 100;

/**
 * Bytes that a call of the app's `process()` leaves on the heap, from its first call on, with sound and in silence.
 * A worklet cannot see its heap, so the processor runs in Node's V8. Each round follows a turn of the head.
 */
export async function bytesPerBlock(): Promise<{ sound: number; silence: number }> {
  const port = { postMessage() {}, onmessage(_event: { data: object }) {} };
  Object.assign(globalThis, {
    sampleRate: RATE_HZ,
    AudioWorkletProcessor: class {
      port = port;
    },
  });
  const { AuricleProcessor } = await import('../../../worklets/processor');
  const tables = { personal: hrtfSetOf(loadPopulation(), newProfile(), RATE_HZ) };
  const mix = { ...DEFAULT_SOUND, mode: 'personal' as const, fromPoint: false, tables };
  const processor = new AuricleProcessor({ processorOptions: changesBetween(undefined, mix, RATE_HZ) });
  const noise = new Float32Array(128).map(seededRandom(1));
  const outputs = [[new Float32Array(128), new Float32Array(128)]];

  const growth = (inputs: Float32Array[][], blockCount: number) => {
    const before = getHeapStatistics().used_heap_size;
    for (let block = 0; block < blockCount; block++) processor.process(inputs, outputs);
    return getHeapStatistics().used_heap_size - before;
  };
  const median = (inputs: Float32Array[][]) => {
    const rounds = Array.from({ length: ROUNDS }, (_, round) => {
      port.onmessage({ data: { pose: { ...FRONT_POSE, orientation: quaternionFromAngles({ yawDeg: 50 * round }) } } });
      // Asking for the heap's size allocates too.
      return (growth(inputs, BLOCKS_PER_ROUND) - growth(inputs, 0)) / BLOCKS_PER_ROUND;
    });
    return rounds.sort((a, b) => a - b)[ROUNDS / 2];
  };
  return {
    sound: median([
      [noise, noise],
      [noise, noise],
    ]),
    silence: median([[], []]),
  };
}
