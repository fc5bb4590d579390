/** The two kinds of 4-bit ADPCM that recorders and old programs put in WAV files. Each block stands alone. */
import { clamp } from '../dsp/numbers';
import { viewOf } from '../formats/bytes';

const MICROSOFT_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
const MICROSOFT_WEIGHTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];

const IMA_INDEX_STEPS = [-1, -1, -1, -1, 2, 4, 6, 8];
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];

const FULL_SCALE = 32_768;
const held = (sample: number) => clamp(sample, -FULL_SCALE, FULL_SCALE - 1);

/** A block with a wrong header is given samples that cannot be real, so that the ends of the damage are muted with it. */
const DAMAGED = 1e6;

export interface BlockCodec {
  framesIn(byteCount: number, channelCount: number): number;
  /** Fills one channel's samples. */
  decode(block: Uint8Array, channel: number, channelCount: number, samples: Float32Array): void;
}

export const MICROSOFT_ADPCM: BlockCodec = {
  framesIn: (byteCount, channelCount) =>
    byteCount < 7 * channelCount ? 0 : Math.floor((2 * byteCount) / channelCount) - 12,
  decode(block, channel, channelCount, samples) {
    const field = (index: number) => viewOf(block).getInt16(channelCount * (1 + 2 * index) + 2 * channel, true);
    const [lastWeight = 0, olderWeight = 0] = MICROSOFT_WEIGHTS.slice(2 * block[channel]);
    let [step, last, older] = [field(0), field(1), field(2)];
    if (2 * block[channel] >= MICROSOFT_WEIGHTS.length || step === 0) return void samples.fill(DAMAGED);
    samples.set([older / FULL_SCALE, last / FULL_SCALE]);
    for (let frame = 2; frame < samples.length; frame++) {
      const nibble = (frame + 12) * channelCount + channel;
      const code = (block[nibble >> 1] >> (nibble & 1 ? 0 : 4)) & 15;
      const sample = held(Math.trunc((last * lastWeight + older * olderWeight) / 256) + ((code << 28) >> 28) * step);
      older = last;
      last = sample;
      step = Math.max(16, (MICROSOFT_ADAPTATION[code] * step) >> 8);
      samples[frame] = sample / FULL_SCALE;
    }
  },
};

/** The channels take turns in words of eight samples, after a word each of state. */
export const IMA_ADPCM: BlockCodec = {
  framesIn: (byteCount, channelCount) => Math.max(0, 8 * Math.floor(byteCount / (4 * channelCount)) - 7),
  decode(block, channel, channelCount, samples) {
    let sample = viewOf(block).getInt16(4 * channel, true);
    let index = block[4 * channel + 2];
    if (index >= IMA_STEPS.length) return void samples.fill(DAMAGED);
    samples[0] = sample / FULL_SCALE;
    for (let nibble = 0; nibble + 1 < samples.length; nibble++) {
      const byte = block[4 * (channelCount * (1 + (nibble >> 3)) + channel) + ((nibble & 7) >> 1)];
      const code = (byte >> (nibble & 1 ? 4 : 0)) & 15;
      const change = ((2 * (code & 7) + 1) * IMA_STEPS[index]) >> 3;
      sample = held(code & 8 ? sample - change : sample + change);
      index = clamp(index + IMA_INDEX_STEPS[code & 7], 0, IMA_STEPS.length - 1);
      samples[nibble + 1] = sample / FULL_SCALE;
    }
  },
};
