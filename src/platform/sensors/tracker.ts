/** Runs the chosen tracking source while it is switched on and something needs it. */

import { computed, effect, signal } from '@preact/signals';
import { InputError } from '../../core/formats/input-error';
import type { Message } from '../../core/formats/message';
import type { Pose } from '../../core/pose/pose';
import { engine } from '../audio/engine';
import { takeHold } from '../audio/holds';
import { keepScreenOn } from '../device/wake-lock';
import { logError } from '../errors/log';
import { newFollower, steer } from './head';
import type { PoseSink } from './pose-source';
import { changeTracking, TRACKING_SOURCES, type TrackingSourceName, trackingSettings } from './tracking-sources';

/** Long enough to get from one screen to the next without the camera going off and on. */
const GRACE_MS = 1500;

export type Tracking =
  | { state: 'off' | 'resting' | 'starting' | 'following' }
  | { state: 'lost'; advice: Message }
  | { state: 'failed'; error: unknown };

export const tracking = signal<Tracking>({ state: 'off' });
export const isTracking = computed(() => !['off', 'failed'].includes(tracking.value.state));

/** The browser refused to keep the screen on, and this source stops when it goes off. */
export const screenMayLock = signal(false);

const holdCount = signal(0);
const viewCount = signal(0);
let run: AbortController | undefined;
let runningSource: TrackingSourceName = 'hand';

function halt(next: Tracking): void {
  run?.abort();
  run = undefined;
  tracking.value = next;
  steer((follower, nowMs) => follower.letGo(nowMs));
}

const isRepeat = (a: Pose, b: Pose | undefined) =>
  a.orientation.every((part, at) => part === b?.orientation[at]) &&
  a.positionM.every((part, at) => part === b?.positionM[at]);

/** Each run takes its first reading for the front, so coming back to the page recentres. */
async function startRun(name: TrackingSourceName, mayAsk = false): Promise<void> {
  run?.abort();
  run = new AbortController();
  runningSource = name;
  const { signal: stopped } = run;
  const trackingSource = TRACKING_SOURCES[name];
  const fail = (error: unknown) => {
    if (stopped.aborted) return;
    halt({ state: 'failed', error });
    changeTracking({ isOn: false });
  };
  // Taken in the tap, so that a context made by it starts on that path. A tracker that stays lost must not keep it.
  let quickOutput: (() => void) | undefined = engine.holdLowLatency();
  const releaseQuickOutput = () => {
    quickOutput?.();
    quickOutput = undefined;
  };
  let last: Pose | undefined;
  const sink: PoseSink = {
    pose(pose, timeMs) {
      if (stopped.aborted || isRepeat(pose, last)) return;
      last = pose;
      quickOutput ??= engine.holdLowLatency();
      steer((follower, nowMs) => follower.read(pose, timeMs, nowMs));
      if (tracking.peek().state !== 'following') tracking.value = { state: 'following' };
    },
    lost(advice) {
      if (stopped.aborted) return;
      last = undefined;
      steer((follower, nowMs) => follower.letGo(nowMs));
      releaseQuickOutput();
      tracking.value = { state: 'lost', advice };
    },
    reset() {
      if (stopped.aborted) return;
      last = undefined;
      steer((follower, nowMs) => {
        follower.letGo(nowMs);
        follower.recentre(nowMs);
      });
    },
    failed: (reason) => fail(new InputError(reason)),
  };
  newFollower(trackingSource).drifts = trackingSettings.value.drifts[name];
  tracking.value = { state: 'starting' };
  stopped.addEventListener('abort', releaseQuickOutput);
  screenMayLock.value = false;
  // Still inside the tap: after a permission's prompt or a download, WebKit would refuse.
  if (trackingSource.needsScreen) {
    keepScreenOn(stopped).then((isKept) => {
      if (!stopped.aborted) screenMayLock.value = !isKept;
    });
  }
  try {
    await trackingSource.source.start(sink, stopped, mayAsk);
  } catch (error) {
    logError('starting head tracking', error);
    fail(error);
  }
}

/** Call inside a tap, where a permission may be asked for. */
export function startTracking(): void {
  startRun(trackingSettings.value.way, true);
  changeTracking({ isOn: true });
}

export function stopTracking(): void {
  halt({ state: 'off' });
  changeTracking({ isOn: false });
}

/** Call inside a tap. Carries on from the last page load, but never turns a camera on or lists devices unasked. */
export function resumeTracking(): void {
  const { isOn, way: sourceName } = trackingSettings.value;
  if (!isOn || TRACKING_SOURCES[sourceName].resumes?.() === false || tracking.peek().state !== 'off') return;
  runningSource = sourceName;
  // Started from the lock screen, a sensor would stay silent and be taken for missing.
  if (document.hidden) tracking.value = { state: 'resting' };
  else startRun(sourceName);
}

export function recentre(): void {
  steer((follower, nowMs) => (isTracking.peek() ? follower.recentre(nowMs) : follower.letGo(nowMs)));
}

/** Whatever is heard through the head's pose holds the tracker awake. The returned function lets go. */
export const keepTracking = (): (() => void) => takeHold(holdCount);

/** The same for what only draws the head, and so needs nothing while the page is hidden. */
export const keepTrackingInView = (): (() => void) => takeHold(viewCount);

function wakeOrRest(): void {
  if (!isTracking.peek()) return;
  const isNeeded = document.hidden
    ? holdCount.peek() > 0 && !TRACKING_SOURCES[runningSource].needsScreen
    : holdCount.peek() + viewCount.peek() > 0;
  if (isNeeded && !run) startRun(runningSource);
  if (!isNeeded && run) halt({ state: 'resting' });
}

document.addEventListener('visibilitychange', wakeOrRest);

effect(() => {
  if (!isTracking.value) return;
  const timer = setTimeout(wakeOrRest, holdCount.value + viewCount.value > 0 ? 0 : GRACE_MS);
  return () => clearTimeout(timer);
});

// A still sensor says nothing, so the switch cannot wait for its next reading.
effect(() => {
  const { drifts } = trackingSettings.value;
  if (!run) return;
  steer((follower) => {
    follower.drifts = drifts[runningSource];
  });
});
