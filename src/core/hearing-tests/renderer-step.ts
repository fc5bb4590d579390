import { SIDES } from '../geometry/direction';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { renderOffline } from '../scene/offline';

export const TURN_DEG_PER_S = 360;

const TONE_HZ = 1000;
const TONE_AMPLITUDE = 0.1;
/** Lets the filters and the smoothing of the turn settle. */
const SETTLE_SECONDS = 0.1;

type Render = (tone: Float32Array) => Float32Array[];

/**
 * The largest change of delay from one sample to the next in either ear, over one second. A cosine and a sine through
 * the same motion give the output's phase at every sample; what it gains on the tone's own is a change of delay.
 */
export function largestStepUsOf(render: Render, sampleRateHz: number): number {
  const radiansPerSample = (2 * Math.PI * TONE_HZ) / sampleRateHz;
  const first = Math.round(SETTLE_SECONDS * sampleRateHz);
  const length = first + sampleRateHz;
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) =>
    render(Float32Array.from({ length }, (_, index) => TONE_AMPLITUDE * wave(radiansPerSample * index))),
  );
  let largestRadians = 0;
  for (const ear of SIDES.keys()) {
    const [x, y] = [cosines[ear], sines[ear]];
    for (let now = first; now < length; now++) {
      const last = now - 1;
      const turned = Math.atan2(y[now] * x[last] - x[now] * y[last], x[now] * x[last] + y[now] * y[last]);
      largestRadians = Math.max(largestRadians, Math.abs(turned - radiansPerSample));
    }
  }
  return (1e6 * largestRadians) / (2 * Math.PI * TONE_HZ);
}

/** Measured on the renderer that plays the music, through one whole turn of the head. */
export function largestDelayStepUs(table: HrtfSet): number {
  const scene = { table, channelCount: 1, direction: { azimuthDeg: 0, elevationDeg: 0 }, turnDegPerS: TURN_DEG_PER_S };
  return largestStepUsOf((tone) => renderOffline(scene, [tone]), table.sampleRateHz);
}
