/** Where the loudspeaker is as seen from a tracked head. The player's own tracker would drift back to the front. */
import type { Vector } from '../../core/geometry/direction';
import { PoseFollower } from '../../core/pose/follower';
import { inverse, rotate } from '../../core/pose/pose';
import { TRACKING_SOURCES, type TrackingSourceName } from '../sensors/tracking-sources';

export interface HeadAim {
  /** Undefined while the head is out of sight. */
  loudspeaker(): Vector | undefined;
  /** The head faces the loudspeaker now. */
  recentre(): void;
}

/** Call inside a tap. */
export async function followHead(name: TrackingSourceName, signal: AbortSignal): Promise<HeadAim> {
  const follower = new PoseFollower(TRACKING_SOURCES[name]);
  let isSeen = false;
  let isCentred = false;
  const lost = () => {
    isSeen = false;
  };
  await TRACKING_SOURCES[name].source.start(
    {
      pose(pose, timeMs) {
        isSeen = true;
        follower.read(pose, timeMs, performance.now());
      },
      lost,
      failed: lost,
      // The head may be facing anywhere, so the angles go by eye until it next faces the loudspeaker.
      reset() {
        isCentred = false;
      },
    },
    signal,
  );
  return {
    loudspeaker: () =>
      isSeen && isCentred ? rotate(inverse(follower.poseAt(performance.now()).orientation), [1, 0, 0]) : undefined,
    recentre() {
      isCentred = isSeen;
      follower.recentre(performance.now());
    },
  };
}
