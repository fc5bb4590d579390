/**
 * opentrack's "UDP over network": six doubles, which are centimetres left, up and back, and degrees right, up and left.
 * Checked against its proto-udp and proto-osc. The signs are derived from proto-simconnect.
 */

import { InputError } from '../../formats/input-error';
import { message } from '../../formats/message';
import { type Pose, quaternionFromAngles } from '../pose';

const PACKET_BYTES = 48;
const LARGEST_NUMBER = 10_000;

/** An OSC packet can be as long, and a double can begin with a slash, but hardly with an address and type tags. */
export function isOpentrack(packet: Uint8Array): boolean {
  if (packet.length !== PACKET_BYTES) return false;
  const [address, tags = ''] = String.fromCharCode(...packet)
    .split('\0')
    .filter(Boolean);
  return address !== '#bundle' && !(packet[0] !== 0 && /^\/[ -~]+$/.test(address) && tags.startsWith(','));
}

export function readOpentrack(packet: Uint8Array): Pose {
  const view = new DataView(packet.buffer, packet.byteOffset, PACKET_BYTES);
  const numbers = Array.from({ length: 6 }, (_, index) => view.getFloat64(8 * index, true));
  if (!numbers.every((number) => Math.abs(number) <= LARGEST_NUMBER)) {
    throw new InputError(
      message(
        'tracker.notOpentrack',
        'A packet of 48 bytes is neither OSC nor opentrack’s six numbers. Check what the tracker sends.',
      ),
    );
  }
  const [leftCm, upCm, backCm, rightDeg, pitchDeg, leftDeg] = numbers;
  return {
    orientation: quaternionFromAngles({ yawDeg: -rightDeg, pitchDeg, rollDeg: -leftDeg }),
    positionM: [-backCm / 100, leftCm / 100, upCm / 100],
  };
}
