import { expect, test } from 'vitest';
import { inEnglish } from '../../../src/core/formats/message';
import { vectorFromSpherical } from '../../../src/core/geometry/direction';
import { inverse, quaternionFromAngles, rotate } from '../../../src/core/pose/pose';
import { sweepFinder } from '../../../src/core/recording/hearing';
import { nodText, postureFor, turnText } from '../../../src/core/recording/posture';
import { advanced, angleDeg, judgeTake, newSession, secondPass } from '../../../src/core/recording/session';
import { makeSweep } from '../../../src/core/recording/sweep';
import { planTakes } from '../../../src/core/recording/take-plan';
import { at } from '../measured/support';
import { RATE, recording, roomResponse } from './support';

test('each turn and nod of the plan puts the loudspeaker where it is meant, and can be done seated', () => {
  for (const place of planTakes(50)) {
    const { turnDeg, nodDeg } = postureFor(place);
    const seen = rotate(inverse(quaternionFromAngles({ yawDeg: turnDeg, pitchDeg: nodDeg })), [1, 0, 0]);
    expect(angleDeg(seen, vectorFromSpherical(place))).toBeLessThan(3.6);
    expect(nodDeg >= -90 && nodDeg <= 60).toBe(true);
  }
  const behindLeft = postureFor(at(150, 30));
  expect([turnText(behindLeft), nodText(behindLeft)].map(inEnglish)).toEqual([
    'Turn your back to the loudspeaker, then 25° to your left',
    'Lean back and look 35° up',
  ]);
});

const HEARD = sweepFinder()(recording(makeSweep(RATE), roomResponse(at(30))));

test('a tracker gives the angle while it sees a still head near the plan', () => {
  const judged = (...seen) =>
    judgeTake(
      newSession(),
      at(30),
      HEARD,
      seen.map((place) => place && vectorFromSpherical(place)),
    );
  expect(judged(at(34, 9), at(34, 11)).take).toMatchObject({ elevationDeg: expect.closeTo(10), aimDeg: 3 });
  expect(judged(at(34, 9), undefined).take).toMatchObject({ ...at(30), aimDeg: 6 });
  expect(judged(at(90), at(90)).take).toMatchObject({ ...at(30), aimDeg: 6 });
  expect(judged(at(30), at(30, 8)).fault).toBe('moved');
});

test('one microphone gets one second pass, over the same directions', () => {
  const after = (session) => advanced(session, judgeTake(session, at(30), HEARD, []).take);
  const second = secondPass(after(newSession('left')));
  expect(second).toMatchObject({ ear: 'right', done: 0, goal: 1, takes: [{ ear: 'left' }] });
  expect(secondPass(after(second))).toBeUndefined();
  expect(secondPass(after(newSession()))).toBeUndefined();
});
