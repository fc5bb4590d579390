import { expect, test } from 'vitest';
import { vectorFromSpherical } from '../../../src/core/geometry/direction';
import { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
import { BLOCK, Renderer } from '../../../src/core/scene/renderer';
import { THIRDS_HZ } from '../../../src/core/scene/room-measures';
import { loudspeakerScene, plainScene } from '../../../src/core/scene/scene';
import { DEFAULT_SOUND } from '../../../src/core/scene/settings';
import { AMBISONIC_ROLES, ROLES } from '../../../src/core/scene/speakers';
import { bandMeter, noise, RATE, ratioDb, tableOf } from './support';

const table = tableOf('personal');
const source = noise(0.4);

function heard(scene, azimuthDeg, yawDeg = 0, elevationDeg = 0) {
  const [x, y, z] = vectorFromSpherical({ azimuthDeg, elevationDeg });
  const inputs = AMBISONIC_ROLES.map((role) => ROLES.indexOf(role));
  const renderer = new Renderer(RATE);
  renderer.change({ table, scene, tone: THROUGH, correction: THROUGH });
  renderer.setPose({ ...FRONT_POSE, orientation: quaternionFromAngles({ yawDeg }) });
  const ears = [source.slice(), source.slice()];
  for (let frame = 0; frame + BLOCK <= source.length; frame += BLOCK) {
    [1, y, z, x].forEach((gain, channel) => {
      renderer.music[inputs[channel]].set(source.subarray(frame, frame + BLOCK).map((sample) => gain * sample));
    });
    renderer.render(0b1111 << inputs[0]);
    for (const ear of [0, 1]) ears[ear].set(renderer.ears[ear], frame);
  }
  const [left, right] = ears.map((ear) => bandMeter([ear])(1500, 6000));
  const pink = (channels) => bandMeter(channels)(100, 6000, (hz) => 1 / hz);
  const meters = ears.map((ear) => bandMeter([ear]));
  const thirdsDb = THIRDS_HZ.filter((hz) => hz > 700).map((hz) =>
    ratioDb(...meters.map((meter) => meter(0.9 * hz, 1.1 * hz))),
  );
  return { thirdsDb, leftLeadDb: ratioDb(left, right), levelDb: ratioDb(pink(ears), pink([source, source])) };
}

const THROUGH = { inputCount: 2, pairs: [[0, 1].map((from) => ({ taps: [{ from, gain: 1, delaySamples: 0 }] }))] };
const scene = loudspeakerScene(table, DEFAULT_SOUND);

test('a sound in an ambisonic recording comes from its side, and stays there when the head turns', () => {
  for (const azimuthDeg of [45, 90]) expect(Math.min(...heard(scene, azimuthDeg).thirdsDb)).toBeGreaterThan(2);
  expect(heard(scene, -90).leftLeadDb).toBeLessThan(-3);
  expect(Math.abs(heard(scene, 0).leftLeadDb)).toBeLessThan(0.5);
  expect(Math.abs(heard(scene, 90, 90).leftLeadDb)).toBeLessThan(0.5);
  expect(heard(scene, 0, 90).leftLeadDb).toBeLessThan(-3);
});

test.each([
  [0, 0],
  [45, 0],
  [90, 0],
  [135, 0],
  [0, 80],
])('from azimuth %i and elevation %i it is about as loud as in plain stereo', (azimuthDeg, elevationDeg) => {
  const [turning, plain] = [scene, plainScene(RATE)].map((each) => heard(each, azimuthDeg, 0, elevationDeg).levelDb);
  expect(Math.abs(turning)).toBeLessThan(2);
  expect(Math.abs(turning - plain)).toBeLessThan(2);
});
