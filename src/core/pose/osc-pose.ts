/** What OSC messages say about the head. Senders with axes of their own are known by their addresses; any other prefix will do. */

import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import type { OscMessage } from '../formats/osc';
import type { Vector } from '../geometry/direction';
import {
  type Angles,
  anglesFromQuaternion,
  FRONT_POSE,
  inverse,
  NO_ROTATION,
  normalised,
  type Pose,
  type Quaternion,
  quaternionFromAngles,
  quaternionFromAxes,
} from './pose';
import { across, blendVectors, cross, lengthOf, minus, unit } from './vectors';

/** Where the page listens, below the app's own address. */
export const OSC_EVENTS_PATH = 'osc';

const LARGEST_NUMBER = 1e6;
/** Markers closer than this are hidden ones, which motion capture reports at the origin. */
const SMALLEST_MARKER_SPACING_M = 0.01;

/** Ten frames of three angles. */
const LEAST_SHARE_COUNT = 30;

type Marker = 'left' | 'right' | 'top';

export interface OscHead {
  pose: Pose;
  /** As they were sent, because angles that come one at a time must not be folded into each other. */
  angles: Angles;
  markersM: Partial<Record<Marker, Vector>>;
  /** The parts of SceneRotator's quaternion, as they were sent one at a time. */
  sceneParts: Quaternion;
  /** How many lone angles in a row could have been shares of a turn. It is −Infinity once one could not. */
  shareCount: number;
  /** The sender repeats itself while the head is still, so silence means that it has gone. */
  isSteady?: boolean;
}

export const NEW_OSC_HEAD: OscHead = {
  pose: FRONT_POSE,
  angles: { yawDeg: 0, pitchDeg: 0, rollDeg: 0 },
  markersM: {},
  sceneParts: NO_ROTATION,
  shareCount: 0,
};

function withAngles(head: OscHead, change: Partial<Angles>): OscHead {
  const angles = { ...head.angles, ...change };
  return { ...head, angles, pose: { ...head.pose, orientation: quaternionFromAngles(angles) } };
}

function withQuaternion(head: OscHead, [w, x, y, z]: number[]): OscHead {
  if (Math.hypot(w, x, y, z) < 1e-6)
    throw new InputError(message('osc.zeroQuaternion', 'An OSC quaternion is all zeros. Send w, x, y and z.'));
  const orientation = normalised([w, x, y, z]);
  return { ...head, angles: anglesFromQuaternion(orientation), pose: { ...head.pose, orientation } };
}

function withPosition(head: OscHead, [x, y, z]: number[]): OscHead {
  return { ...head, pose: { ...head.pose, positionM: [x, y, z] } };
}

/** Three markers on the headphones, as in section 4 of Geronazzo, Spagnol and Avanzini (2011). */
function withMarker(head: OscHead, marker: Marker, [x, y, z]: number[]): OscHead {
  const markersM: OscHead['markersM'] = { ...head.markersM, [marker]: [x, y, z] };
  const moved = { ...head, markersM };
  const { left, right, top } = markersM;
  if (!left || !right || !top || lengthOf(minus(left, right)) < SMALLEST_MARKER_SPACING_M) return moved;
  const centreM = blendVectors(left, right, 0.5);
  const leftward = unit(minus(left, right));
  const upM = across(minus(top, centreM), leftward);
  if (lengthOf(upM) < SMALLEST_MARKER_SPACING_M) return moved;
  const orientation = quaternionFromAxes(cross(leftward, unit(upM)), leftward, unit(upM));
  return withPosition(withQuaternion(moved, orientation), centreM);
}

const withYpr = (head: OscHead, [yawDeg, pitchDeg, rollDeg]: number[]) =>
  withAngles(head, { yawDeg, pitchDeg, rollDeg });

/** nvsonic's Ambi Head preset sends a whole turn as 0 to 1, with a half for straight ahead, and roll reversed. */
function withLoneAngle(head: OscHead, name: keyof Angles, value: number): OscHead {
  const turned = withAngles(head, { [name]: value });
  if (value < 0 || value > 1) return { ...turned, shareCount: -Infinity };
  const { yawDeg: yaw, pitchDeg: pitch, rollDeg: roll } = turned.angles;
  const isUpright = [pitch, roll].every((share) => Math.abs(share - 0.5) < 0.125);
  const isKnown = head.shareCount >= LEAST_SHARE_COUNT;
  const shareCount = isKnown || isUpright ? head.shareCount + 1 : Math.min(0, head.shareCount);
  if (!isKnown) return { ...turned, shareCount };
  const angles = { yawDeg: 360 * (yaw - 0.5), pitchDeg: 360 * (pitch - 0.5), rollDeg: 360 * (0.5 - roll) };
  return { ...turned, shareCount, pose: { ...head.pose, orientation: quaternionFromAngles(angles) } };
}

/** IEM's SceneRotator turns the scene against the head, and its pitch is downward. */
function withSceneAngles(head: OscHead, change: Partial<Angles>): OscHead {
  const angles = { ...head.angles, ...change };
  const scene = quaternionFromAngles({ ...angles, pitchDeg: -angles.pitchDeg });
  return { ...head, angles, pose: { ...head.pose, orientation: inverse(scene) } };
}

const withSceneQuaternion = (head: OscHead, [w, x, y, z]: number[]) => withQuaternion(head, [w, -x, -y, -z]);

function withScenePart(head: OscHead, part: number, value: number): OscHead {
  const moved = { ...head, sceneParts: head.sceneParts.with(part, value) as Quaternion };
  // Half-way through a change, all four can be zero.
  return Math.hypot(...moved.sceneParts) < 0.1 ? moved : withSceneQuaternion(moved, moved.sceneParts);
}

type Address = [ending: RegExp, count: number, apply: (head: OscHead, numbers: number[]) => OscHead];

const angleAddresses = (prefix: string, apply: (head: OscHead, name: keyof Angles, value: number) => OscHead) =>
  (['yaw', 'pitch', 'roll'] as const).map(
    (name): Address => [new RegExp(`${prefix}/${name}$`, 'i'), 1, (head, [value]) => apply(head, `${name}Deg`, value)],
  );

/** The first that matches counts. */
const ADDRESSES: Address[] = [
  // opentrack turns about y, downward, and nods about x, to the right.
  [/\/bridge\/quat$/i, 4, (head, [w, x, y, z]) => ({ ...withQuaternion(head, [w, z, -x, -y]), isSteady: true })],
  [/\/SceneRotator\/quat(ernions?)?$/i, 4, withSceneQuaternion],
  [
    /\/SceneRotator\/ypr$/i,
    3,
    (head, [yawDeg, pitchDeg, rollDeg]) => withSceneAngles(head, { yawDeg, pitchDeg, rollDeg }),
  ],
  ...angleAddresses('/SceneRotator', (head, name, value) => withSceneAngles(head, { [name]: value })),
  ...[...'wxyz'].map(
    (name, part): Address => [
      new RegExp(`/SceneRotator/q${name}$`, 'i'),
      1,
      (head, [value]) => withScenePart(head, part, value),
    ],
  ),
  ...angleAddresses('^', withLoneAngle),
  ...angleAddresses('', (head, name, value) => withAngles(head, { [name]: value })),
  [/\/ypr$/i, 3, withYpr],
  [/\/quat(ernions?)?$/i, 4, withQuaternion],
  [/\/(xyz|position)$/i, 3, withPosition],
  [/\/xyzypr$/i, 6, (head, numbers) => withYpr(withPosition(head, numbers), numbers.slice(3))],
  [/\/marker\/left$/i, 3, (head, numbers) => withMarker(head, 'left', numbers)],
  [/\/marker\/right$/i, 3, (head, numbers) => withMarker(head, 'right', numbers)],
  [/\/marker\/top$/i, 3, (head, numbers) => withMarker(head, 'top', numbers)],
];

export function applyOscMessage(head: OscHead, { address, numbers }: OscMessage): OscHead {
  const shown = address.slice(0, 60).replace(/[^ -~]/g, '?');
  const known = ADDRESSES.find(([ending]) => ending.test(address));
  if (!known)
    throw new InputError(
      message('osc.unknownAddress', 'The OSC address {shown} is not one for a head. Send /ypr, /quaternion or /xyz.', {
        shown,
      }),
    );
  const [, count, apply] = known;
  if (numbers.length !== count) {
    throw new InputError(
      message('osc.numberCount', 'The OSC message {shown} should have {count} numbers, but has {found}.', {
        shown,
        count,
        found: numbers.length,
      }),
    );
  }
  if (!numbers.every((number) => Math.abs(number) <= LARGEST_NUMBER)) {
    throw new InputError(
      message('osc.badValue', 'The OSC message {shown} holds a value that is no angle or position.', { shown }),
    );
  }
  return apply({ ...head, isSteady: false }, numbers);
}

/** Trackers disagree about signs, so the listener can turn each angle round. */
export function withReversedAngles(pose: Pose, reversed: readonly (keyof Angles)[]): Pose {
  if (reversed.length === 0) return pose;
  const angles = anglesFromQuaternion(pose.orientation);
  for (const name of reversed) angles[name] *= -1;
  return { ...pose, orientation: quaternionFromAngles(angles) };
}
