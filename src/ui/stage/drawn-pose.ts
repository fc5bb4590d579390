import type { RefObject } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { angleBetweenDeg, type Pose } from '../../core/pose/pose';
import { lengthOf, minus } from '../../core/pose/vectors';
import { headPose } from '../../platform/sensors/head';
import { isTracking } from '../../platform/sensors/tracker';

/** Frames are most of what tracking costs. A picture that a finger drags gets every one. */
const TRACKED_FRAME_MS = 66;
/** About two pixels at the rim of a phone's stage, and more than a still head sways. */
const SEEN_DEG = 0.7;
const SEEN_M = 0.02;
const SETTLE_MS = 300;

const looksSame = (a: Pose, b: Pose): boolean =>
  angleBetweenDeg(a.orientation, b.orientation) < SEEN_DEG && lengthOf(minus(a.positionM, b.positionM)) < SEEN_M;

/** The head's pose, as far as it is worth drawing: only while `picture` is on screen, and only changes that show. */
export function useDrawnPose(picture: RefObject<Element | null>): Pose {
  const [pose, setPose] = useState(headPose.peek());
  useEffect(() => {
    let drawn = pose;
    let isOnScreen = true;
    let rest: ReturnType<typeof setTimeout> | undefined;
    let settling: ReturnType<typeof setTimeout> | undefined;
    function show(now: Pose) {
      drawn = now;
      setPose(now);
    }
    function draw() {
      const now = headPose.peek();
      if (rest !== undefined || now === drawn || !isOnScreen || document.hidden) return;
      if (!isTracking.peek()) return show(now);
      if (looksSame(now, drawn)) {
        // Where a head comes to rest, it is drawn exactly.
        settling ??= setTimeout(() => {
          settling = undefined;
          if (headPose.peek() === now) show(now);
          else draw();
        }, SETTLE_MS);
        return;
      }
      show(now);
      rest = setTimeout(() => {
        rest = undefined;
        draw();
      }, TRACKED_FRAME_MS);
    }
    const observer = new IntersectionObserver((entries) => {
      isOnScreen = entries[entries.length - 1].isIntersecting;
      draw();
    });
    if (picture.current) observer.observe(picture.current);
    document.addEventListener('visibilitychange', draw);
    const unsubscribe = headPose.subscribe(draw);
    return () => {
      unsubscribe();
      observer.disconnect();
      document.removeEventListener('visibilitychange', draw);
      clearTimeout(rest);
      clearTimeout(settling);
    };
  }, []);
  return pose;
}
