/** Mutes samples that cannot be real. All other sound passes sample for sample, however loud or sudden it is. */

import { message } from '../formats/message';

/** Floating-point mixes and recorders do pass full scale, but not by 24 dB. */
export const LOUDEST_REAL_SAMPLE = 16;
/** Damaged samples cross zero too, and those small values are still far louder than the music. */
export const MUTE_MARGIN_FRAMES = 2048;
/** Within a muted stretch, a sample beyond this is more of the same damage. */
const LOUDEST_NEAR_DAMAGE = 2;
/** With this share of it muted, a file is wrong as a whole. Its quietest parts would still play at full scale. */
export const MOST_MUTED_SHARE = 0.75;

export const OUT_OF_SCALE = message(
  'audio.outOfScale',
  'Its samples are over {loudestRealSample} times full scale, which would play as loud noise. Normalise it, or try another copy.',
  { loudestRealSample: LOUDEST_REAL_SAMPLE },
);

export function areReal(samples: Float32Array): boolean {
  for (let frame = 0, count = samples.length; frame < count; frame++) {
    if (!(Math.abs(samples[frame]) <= LOUDEST_REAL_SAMPLE)) return false;
  }
  return true;
}

/** Of each frame. What is not a number says nothing about its neighbours, and counts as silence. */
function peaksOf(pieces: Float32Array[][], frameCount: number): Float32Array {
  const peaks = new Float32Array(frameCount);
  let first = 0;
  for (const channels of pieces) {
    for (const samples of channels) {
      for (let frame = 0; frame < Math.min(samples.length, frameCount - first); frame++) {
        if (Number.isFinite(samples[frame]))
          peaks[first + frame] = Math.max(peaks[first + frame], Math.abs(samples[frame]));
      }
    }
    first += channels[0].length;
  }
  return peaks;
}

/**
 * For the pieces of one stream, in order. It mutes `channels` in place, and returns how many of their frames it touched.
 * `following` are the pieces after it, as far as the margin or the end.
 */
export function damageMuter(): (channels: Float32Array[], following: Float32Array[][]) => number {
  let carriedFrames = 0;
  return (channels, following) => {
    if (carriedFrames === 0 && [channels, ...following].flat().every(areReal)) return 0;
    const frameCount = channels[0].length;
    const peaks = peaksOf([channels, ...following], frameCount + MUTE_MARGIN_FRAMES);
    const isMuted = new Uint8Array(frameCount).fill(1, 0, carriedFrames);
    let until = carriedFrames;
    for (const [frame, peak] of peaks.entries()) {
      if (frame === frameCount) carriedFrames = Math.max(0, until - frameCount);
      if (peak <= (frame < until ? LOUDEST_NEAR_DAMAGE : LOUDEST_REAL_SAMPLE)) continue;
      isMuted.fill(1, Math.max(until, frame - MUTE_MARGIN_FRAMES), frame + MUTE_MARGIN_FRAMES);
      until = frame + MUTE_MARGIN_FRAMES;
    }
    let touchedCount = 0;
    for (let frame = 0; frame < frameCount; frame++) {
      const wrong = channels.filter((samples) => isMuted[frame] || !Number.isFinite(samples[frame]));
      for (const samples of wrong) samples[frame] = 0;
      if (wrong.length > 0) touchedCount++;
    }
    return touchedCount;
  };
}
