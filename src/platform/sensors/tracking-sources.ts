/** The tracking sources, and what the listener has chosen about them. */

import * as v from 'valibot';
import { InputError } from '../../core/formats/input-error';
import { numberBetween } from '../../core/formats/json';
import { message } from '../../core/formats/message';
import { withAxes } from '../../core/pose/axes';
import type { FollowerOptions } from '../../core/pose/follower';
import { withReversedAngles } from '../../core/pose/osc-pose';
import { headFromHeldPhone, headFromWornPhone } from '../../core/pose/phone';
import { FRONT_POSE, type Pose, type Quaternion } from '../../core/pose/pose';
import { defineSetting } from '../storage/settings';
import { DEVICE_KINDS, type DeviceKind, deviceSource, REACH } from './devices/kinds';
import { oscSource } from './osc-source';
import { screenAngleDeg, watchPhone } from './phone-sensor';
import type { PoseSource } from './pose-source';

export const TRACKING_SOURCE_NAMES = ['hand', 'headband', 'camera', 'device', 'osc'] as const;
export type TrackingSourceName = (typeof TRACKING_SOURCE_NAMES)[number];

const part = numberBetween(-1.001, 1.001);
const quaternion = v.tuple([part, part, part, part]);
const axes = v.object({ isInverse: v.boolean(), room: quaternion, mount: quaternion });
const flag = (usual: boolean) => v.optional(v.boolean(), usual);

const trackingSchema = v.object({
  way: v.optional(v.picklist(TRACKING_SOURCE_NAMES), 'hand'),
  /** Tracking was on at the end of the last page load, so it comes back with the music. */
  isOn: flag(false),
  /** What is worn goes for walks and its yaw drifts; a camera or a desktop stays in its room. */
  drifts: v.optional(
    v.object({ hand: flag(true), headband: flag(true), camera: flag(false), device: flag(true), osc: flag(false) }),
    {},
  ),
  mounting: v.optional(quaternion),
  device: v.optional(v.picklist(DEVICE_KINDS)),
  /** What the lesson taught about each tracker. */
  axes: v.optional(v.record(v.picklist([...DEVICE_KINDS, 'osc']), axes), {}),
  reversedAngles: v.optional(v.array(v.picklist(['yawDeg', 'pitchDeg', 'rollDeg'])), []),
});

export const trackingSettings = defineSetting('tracking', trackingSchema, v.parse(trackingSchema, {}));

export function changeTracking(change: Partial<v.InferOutput<typeof trackingSchema>>): void {
  trackingSettings.set({ ...trackingSettings.value, ...change });
}

export const reachableDevices = (): DeviceKind[] => DEVICE_KINDS.filter((kind) => REACH[kind] in navigator);

/** A backup may bring a choice from a browser that reaches more. */
export function chosenDevice(): DeviceKind | undefined {
  const reachable = reachableDevices();
  return reachable.find((kind) => kind === trackingSettings.value.device) ?? reachable[0];
}

export function offeredSources(): TrackingSourceName[] {
  const isOffered: Partial<Record<TrackingSourceName, boolean>> = {
    device: reachableDevices().length > 0,
    // `auricle serve` serves this computer alone.
    osc: ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname),
  };
  return TRACKING_SOURCE_NAMES.filter((name) => name === trackingSettings.value.way || (isOffered[name] ?? true));
}

/** A source of readings in axes that the lesson has to teach. */
export const untaughtSource = (tracker: DeviceKind | 'osc'): PoseSource =>
  tracker === 'osc' ? oscSource : deviceSource(tracker);

export interface TrackingSource extends FollowerOptions {
  source: PoseSource;
  /** Phones stop their sensors and camera when the screen goes off, so these sources keep it on and pause with it. */
  needsScreen: boolean;
  /** Whether it may come back with the music on a later page load, without being asked for. */
  resumes?(): boolean;
}

export function phoneSource(headFrom: (phone: Quaternion) => Quaternion): PoseSource {
  return {
    start: (sink, signal) =>
      watchPhone((phone, timeMs) => sink.pose({ ...FRONT_POSE, orientation: headFrom(phone) }, timeMs), signal),
  };
}

const wornPhone: PoseSource = {
  async start(sink, signal) {
    const { mounting } = trackingSettings.value;
    if (!mounting)
      throw new InputError(
        message(
          'tracker.phoneUntaught',
          'Auricle does not know yet how the phone sits on your head. Teach it with a nod.',
        ),
      );
    await phoneSource((phone) => headFromWornPhone(phone, mounting)).start(sink, signal);
  },
};

const camera: PoseSource = {
  start: async (sink, signal) => (await import('./camera')).cameraSource.start(sink, signal),
};

function converted(source: PoseSource, convert: (pose: Pose) => Pose): PoseSource['start'] {
  return (sink, ...rest) =>
    source.start({ ...sink, pose: (pose, timeMs) => sink.pose(convert(pose), timeMs) }, ...rest);
}

const taughtDevice: PoseSource = {
  async start(...how) {
    const kind = chosenDevice();
    if (!kind)
      throw new InputError(
        message(
          'tracker.unsupported',
          'This browser cannot reach a head tracker. Use Chrome, or choose another way to track.',
        ),
      );
    const taught = trackingSettings.value.axes[kind];
    if (!taught)
      throw new InputError(
        message('tracker.untaught', 'Auricle does not know yet how the tracker sits. Teach it under Head tracking.'),
      );
    await converted(deviceSource(kind), (pose) => withAxes(pose, taught))(...how);
  },
};

function fromSender(pose: Pose): Pose {
  const { axes, reversedAngles } = trackingSettings.value;
  return withReversedAngles(axes.osc ? withAxes(pose, axes.osc) : pose, reversedAngles);
}

export const TRACKING_SOURCES: Record<TrackingSourceName, TrackingSource> = {
  hand: {
    source: phoneSource((phone) => headFromHeldPhone(phone, screenAngleDeg())),
    knowsUp: true,
    knowsFront: false,
    needsScreen: true,
  },
  headband: { source: wornPhone, knowsUp: true, knowsFront: false, needsScreen: true },
  camera: { source: camera, knowsUp: false, knowsFront: false, needsScreen: true, resumes: () => false },
  device: {
    source: taughtDevice,
    // Several take their frame from however they lay when they were switched on.
    knowsUp: false,
    knowsFront: false,
    needsScreen: false,
    // A browser forgets a Bluetooth device with the page.
    resumes: () => REACH[chosenDevice() ?? 'witMotion'] !== 'bluetooth',
  },
  osc: {
    source: { start: converted(oscSource, fromSender) },
    knowsUp: true,
    knowsFront: true,
    needsScreen: false,
  },
};
