/** The loudspeaker stays at ear height, and the listener puts it in each direction by a turn and a nod. */
import { type Message, message } from '../formats/message';
import { directionFromSpherical, type Spherical, wrapDeg } from '../geometry/direction';

export interface Posture {
  /** From facing the loudspeaker: positive to the left, ±180 with the back to it. */
  turnDeg: number;
  /** Positive looks up. */
  nodDeg: number;
}

const nearestFive = (angleDeg: number) => 5 * Math.round(angleDeg / 5) + 0;

/** A nod leaves the ears' axis where it is, so the turn alone sets the lateral angle and the nod the polar one. */
export function postureFor(spherical: Spherical): Posture {
  const { lateralDeg, polarDeg } = directionFromSpherical(spherical);
  if (Math.abs(lateralDeg) > 89) return { turnDeg: nearestFive(lateralDeg), nodDeg: 0 };
  const isFacing = polarDeg < 91;
  return {
    turnDeg: nearestFive(isFacing ? lateralDeg : wrapDeg(180 - lateralDeg)),
    nodDeg: nearestFive(isFacing ? -polarDeg : 180 - polarDeg),
  };
}

export function turnText({ turnDeg }: Posture): Message {
  const isLeft = turnDeg > 0;
  const awayDeg = 180 - Math.abs(turnDeg);
  if (turnDeg === 0) return message('posture.face', 'Face the loudspeaker');
  if (awayDeg === 0) return message('posture.back', 'Turn your back to the loudspeaker');
  if (awayDeg === 90)
    return isLeft
      ? message('posture.rightEar', 'Turn left until your right ear faces the loudspeaker')
      : message('posture.leftEar', 'Turn right until your left ear faces the loudspeaker');
  if (awayDeg > 90)
    return isLeft
      ? message('posture.faceLeft', 'Face {degrees}° to the left of the loudspeaker', { degrees: turnDeg })
      : message('posture.faceRight', 'Face {degrees}° to the right of the loudspeaker', { degrees: -turnDeg });
  return isLeft
    ? message('posture.backRight', 'Turn your back to the loudspeaker, then {degrees}° to your right', {
        degrees: awayDeg,
      })
    : message('posture.backLeft', 'Turn your back to the loudspeaker, then {degrees}° to your left', {
        degrees: awayDeg,
      });
}

export function nodText({ nodDeg }: Posture): Message {
  if (nodDeg === 0) return message('posture.level', 'Look level');
  if (nodDeg > 0) return message('posture.up', 'Lean back and look {nodDeg}° up', { nodDeg });
  return nodDeg <= -85
    ? message('posture.floor', 'Bow until you face the floor')
    : message('posture.down', 'Bow and look {degrees}° down', { degrees: -nodDeg });
}

export const postureText = (posture: Posture): Message =>
  message('posture.both', '{turn}. {nod}.', { turn: turnText(posture), nod: nodText(posture) });
