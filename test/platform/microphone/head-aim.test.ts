import { expect, onTestFinished, test, vi } from 'vitest';
import { directionFromVector } from '../../../src/core/geometry/direction';
import { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
import { followHead } from '../../../src/platform/microphone/head-aim';

const started = vi.hoisted(() => ({}));
vi.mock('../../../src/platform/sensors/tracking-sources', () => ({
  TRACKING_SOURCES: {
    headband: { knowsUp: true, knowsFront: false, source: { start: (sink) => Object.assign(started, sink) } },
  },
}));

test('a head that turns and bows finds the loudspeaker to the side and above, with no drift', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const aim = await followHead('headband', new AbortController().signal);
  const hold = (angles, seconds) => {
    for (let step = 0; step < 20 * seconds; step++) {
      vi.advanceTimersByTime(50);
      started.pose({ ...FRONT_POSE, orientation: quaternionFromAngles(angles) }, performance.now());
      aim.loudspeaker();
    }
  };
  hold({ yawDeg: 100 }, 1);
  expect(aim.loudspeaker()).toBeUndefined();
  aim.recentre();
  hold({ yawDeg: 130, pitchDeg: -40 }, 20);
  expect(directionFromVector(aim.loudspeaker())).toEqual({
    lateralDeg: expect.closeTo(30, 0),
    polarDeg: expect.closeTo(40, 0),
  });
  started.lost();
  expect(aim.loudspeaker()).toBeUndefined();
});
