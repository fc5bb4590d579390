/** The packets of trackers on Bluetooth. Orientations are in the sensor's own axes, which the lesson relates to the head's. */
import { type Quaternion, quaternionFromAngles, rotationFrom } from '../pose';

/** Not the standard base: it ends in 9a34fb. */
const witMotionId = (short: string) => `0000${short}-0000-1000-8000-00805f9a34fb`;

/** Checked against the maker's device_model.py, which gives neither the angles' order nor the rate's command. */
export const WIT_MOTION = {
  service: witMotionId('ffe5'),
  readings: witMotionId('ffe4'),
  commands: witMotionId('ffe9'),
  unlock: [0xff, 0xaa, 0x69, 0x88, 0xb5],
  unlockMs: 100,
  /** Until it is switched off: nothing is saved to the sensor. */
  at50Hz: [0xff, 0xaa, 0x03, 0x08, 0x00],
};

const FRAME_BYTES = 20;
const [FRAME_START, MOTION_FRAME, REGISTER_FRAME] = [0x55, 0x61, 0x71];

/** The frames are a stream. Gives the latest whole one, and the bytes to put before the next packet. */
export function readWitMotion(before: Uint8Array, packet: Uint8Array): { rest: Uint8Array; orientation?: Quaternion } {
  const bytes = Uint8Array.from([...before, ...packet]);
  const view = new DataView(bytes.buffer);
  let orientation: Quaternion | undefined;
  let at = 0;
  while (at + FRAME_BYTES <= bytes.length) {
    const kind = bytes[at] === FRAME_START ? bytes[at + 1] : undefined;
    if (kind === MOTION_FRAME) {
      const [aboutX, aboutY, aboutZ] = [14, 16, 18].map((offset) => (180 * view.getInt16(at + offset, true)) / 32_768);
      orientation = quaternionFromAngles({ yawDeg: aboutZ, pitchDeg: -aboutY, rollDeg: aboutX });
    }
    at += kind === MOTION_FRAME || kind === REGISTER_FRAME ? FRAME_BYTES : 1;
  }
  return { rest: bytes.subarray(at), orientation };
}

const wavesId = (short: string) => `0000${short}-5761-7665-7341-7564696f4c74`;

/** From owners' notes of reverse engineering. No source of the maker's was found. */
export const WAVES_NX = {
  service: wavesId('a010'),
  readings: wavesId('a015'),
  commands: wavesId('a011'),
  start: [50, 0, 0, 0, 1],
  stop: [50, 0, 0, 0, 0],
};

/** Notes disagree on whether the scalar is first or last. Either order is a rotation that the lesson can undo. */
export function readWavesNx(packet: DataView): Quaternion | undefined {
  if (packet.byteLength !== 10 || packet.getUint16(8) === 0xffff) return undefined;
  return rotationFrom([0, 2, 4, 6].map((offset) => packet.getInt16(offset, true) / 16_384));
}
