/** Learns how the published tracings differ from the landmarks labelled on the same photos. */
import { mean, sum } from '../../../src/core/dsp/numbers';
import type { Point } from '../../../src/core/geometry/polyline';
import { CONTOURS, type EarTrace } from '../../../src/core/trace/trace';
import { earAxesOf, RAYS_DEG } from '../../../src/core/vision/ear-axes';
import type { Landmarks } from '../../../src/core/vision/finder/landmarks';
import { asTraced, plainRadiiOf, radiiOf, type TracingBias, tapsAt } from '../../../src/core/vision/finder/lines';
import { centreOf } from '../../../src/core/vision/finder/placement';

const SMOOTHING_DEG = 8;

export function fitTracingBias(usual: Point[], ears: { landmarks: Landmarks; trace: EarTrace }[]): TracingBias {
  const canal = centreOf(
    ears.map(({ landmarks, trace }) => earAxesOf(tapsAt(usual, landmarks)).fromPhoto(trace.canal)),
  );
  const misses = ears.map(({ landmarks, trace }) => {
    const taps = asTraced(tapsAt(usual, landmarks), canal);
    const plain = plainRadiiOf(landmarks, taps);
    return CONTOURS.map((name, contour) =>
      radiiOf(trace[name], taps).map((radius, ray) => radius - plain[contour][ray]),
    );
  });
  const offsets = CONTOURS.map((_, contour) => {
    const means = RAYS_DEG.map((_, ray) => mean(misses.map((miss) => miss[contour][ray])));
    return RAYS_DEG.map((rayDeg) => {
      const weights = RAYS_DEG.map((otherDeg) => Math.exp(-0.5 * ((otherDeg - rayDeg) / SMOOTHING_DEG) ** 2));
      return sum(weights.map((weight, ray) => weight * means[ray])) / sum(weights);
    });
  });
  return { canal, offsets };
}
