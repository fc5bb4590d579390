/** The messages of trackers on MIDI. Orientations are in the sensor's own axes. */
import { type Quaternion, quaternionFromAngles, rotationFrom } from '../pose';

const SUPPERWARE_ID = [0xf0, 0x00, 0x21, 0x42];

/** Checked against the maker's Tracker.h. */
export const SUPPERWARE = {
  /** Quaternions at 50 Hz, in the very bytes that the maker's own code sends. */
  start: [...SUPPERWARE_ID, 0x00, 0x00, 0x08, 0x01, 0x05, 0x03, 0x40, 0xf7],
  stop: [...SUPPERWARE_ID, 0x00, 0x00, 0x40, 0xf7],
};

const QUATERNION_HEADER = [...SUPPERWARE_ID, 0x40, 0x01];

export function readSupperware(message: Uint8Array): Quaternion | undefined {
  if (message.length !== 15 || QUATERNION_HEADER.some((byte, at) => message[at] !== byte)) return undefined;
  const parts = [6, 8, 10, 12].map((at) => 128 * message[at] + message[at + 1]);
  return rotationFrom(parts.map((part) => (part < 8192 ? part : part - 16_384) / 2048));
}

/** MrHeadTracker sends only the numbers that changed, each as its low seven bits and then its high seven. */
export interface MrHeadTracker {
  lows: number[];
  values: (number | undefined)[];
}

export const NEW_MR_HEAD_TRACKER: MrHeadTracker = { lows: [0, 0, 0, 0], values: new Array(4).fill(undefined) };

const [CONTROL_CHANGE, FIRST_HIGH, FIRST_LOW] = [0xb0, 16, 48];

/** Checked against its firmware, in the fork notam02/Teensy-Head-Tracker. */
export function applyMrHeadTracker(state: MrHeadTracker, [status, control, bits]: Uint8Array): MrHeadTracker {
  if (status !== CONTROL_CHANGE || bits === undefined) return state;
  const [high, low] = [control - FIRST_HIGH, control - FIRST_LOW];
  if (low >= 0 && low < 4) return { ...state, lows: state.lows.with(low, bits) };
  if (high >= 0 && high < 4) return { ...state, values: state.values.with(high, 128 * bits + state.lows[high]) };
  return state;
}

/** A switch on it chooses angles or a quaternion, and says nothing. Four numbers of unit length are a quaternion. */
export function readMrHeadTracker({
  values,
}: MrHeadTracker): { orientation: Quaternion; isAngles: boolean } | undefined {
  const known = values.filter((value) => value !== undefined);
  if (values.slice(0, 3).includes(undefined)) return undefined;
  const orientation = known.length === 4 && rotationFrom(known.map((value) => value / 8191 - 1));
  if (orientation) return { orientation, isAngles: false };
  const [aboutZ, aboutY, aboutX] = known.map((value) => (360 * value) / 16_384 - 180);
  return { orientation: quaternionFromAngles({ yawDeg: aboutZ, pitchDeg: -aboutY, rollDeg: aboutX }), isAngles: true };
}
