import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UNITY_AXES, withAxes } from '../../../src/core/pose/axes';
import { applyOscMessage, NEW_OSC_HEAD } from '../../../src/core/pose/osc-pose';
import {
  angleBetweenDeg,
  anglesFromQuaternion,
  inverse,
  multiply,
  quaternionFromAngles,
  quaternionFromTurn,
} from '../../../src/core/pose/pose';
import { layoutOf, readHidReport, switchReports } from '../../../src/core/pose/trackers/android-hid';
import { readWavesNx, readWitMotion } from '../../../src/core/pose/trackers/bluetooth';
import {
  applyMrHeadTracker,
  NEW_MR_HEAD_TRACKER,
  readMrHeadTracker,
  readSupperware,
} from '../../../src/core/pose/trackers/midi';
import { isOpentrack, readOpentrack } from '../../../src/core/pose/trackers/opentrack';
import { quirksOf } from '../../../src/platform/device/quirks';
import { HID_COLLECTION, HID_ITEMS } from '../../support/hid';
import { oscBundle, oscMessage } from '../../support/osc';

const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(' ', ''), 'hex'));
const viewOf = (bytes) => new DataView(bytes.buffer);
const int16s = (...numbers) => new Uint8Array(Int16Array.from(numbers, Math.round).buffer);
const expectNear = (actual, wanted) => expect(angleBetweenDeg(actual, wanted)).toBeLessThan(0.2);
/** Right-handed turns about z, then the new y, then the new x. */
const zyx = (z, y, x) =>
  [quaternionFromTurn([0, 0, z]), quaternionFromTurn([0, y, 0]), quaternionFromTurn([x, 0, 0])].reduce(multiply);
const TURNED = quaternionFromAngles({ yawDeg: 70, pitchDeg: -20, rollDeg: 10 });

test("WitMotion's frames are found in a stream that is cut anywhere", () => {
  const frame = (...angles) => [
    0x55,
    0x61,
    ...int16s(0, 0, 2048, 0x6155, 0, 0, ...angles.map((deg) => (deg * 32_768) / 180)),
  ];
  const stream = Uint8Array.of(
    9,
    0x55,
    ...frame(0, 0, 5),
    0x55,
    0x71,
    ...new Array(18).fill(0x55),
    ...frame(10, -20, 130),
  );
  for (let cut = 0; cut < stream.length; cut++) {
    const { rest } = readWitMotion(new Uint8Array(), stream.subarray(0, cut));
    expectNear(readWitMotion(rest, stream.subarray(cut)).orientation, zyx(130, -20, 10));
  }
});

test('a Waves Nx packet is a quaternion unless it is idle', () => {
  const parts = readWavesNx(viewOf(hex('f5 da 44 0a 2c f7 67 32 00 03')));
  expect(parts).toEqual([-0.579, 0.16, -0.138, 0.788].map((part) => expect.closeTo(part, 2)));
  expect(readWavesNx(viewOf(hex('00 00 00 00 00 00 01 00 ff ff')))).toBeUndefined();
});

test("Supperware's quaternion is read, and its other messages are not", () => {
  expectNear(readSupperware(hex('f0 00 21 42 40 01 0800 7800 0800 7800 f7')), [0.5, -0.5, 0.5, -0.5]);
  expect(readSupperware(hex('f0 00 21 42 42 03 40 04 02 11 04 00 00 00 f7'))).toBeUndefined();
});

describe('MrHeadTracker', () => {
  const sent = (state, values) =>
    values
      .flatMap((value, part) =>
        value === undefined
          ? []
          : [
              [48 + part, value & 127],
              [16 + part, value >> 7],
            ],
      )
      .reduce((before, message) => applyMrHeadTracker(before, Uint8Array.of(0xb0, ...message)), state);
  const quaternion = (parts) => parts.map((part) => 8191 * (part + 1));
  const angles = [70, 20, 10].map((deg) => 2607.59 * ((deg * Math.PI) / 180 + Math.PI));

  test('sends a quaternion, and then only the parts that change', () => {
    const state = sent(NEW_MR_HEAD_TRACKER, quaternion([0.5, 0.5, 0.5, 0.5]));
    const moved = sent(state, [undefined, undefined, undefined, 8191 / 2]);
    expectNear(readMrHeadTracker(moved).orientation, [0.5, 0.5, 0.5, -0.5]);
    expect(readMrHeadTracker(sent(NEW_MR_HEAD_TRACKER, [100, 100]))).toBeUndefined();
  });

  test('sends angles, also after its switch is moved', () => {
    for (const state of [NEW_MR_HEAD_TRACKER, sent(NEW_MR_HEAD_TRACKER, quaternion([1, 0, 0, 0]))]) {
      expectNear(readMrHeadTracker(sent(state, angles)).orientation, zyx(70, 20, 10));
    }
  });
});

describe("Android's HID protocol", () => {
  const turn = [0.3, -0.4, 1.2];
  const wanted = quaternionFromTurn(turn.map((radians) => (radians * 180) / Math.PI));
  const rotation = int16s(...turn.map((radians) => (radians * 32_767) / Math.PI));

  test('in its usual layout', () => {
    const layout = layoutOf([{ ...HID_COLLECTION, usage: 0x73 }, HID_COLLECTION]);
    expect([...switchReports(layout, true)]).toEqual([[1, Uint8Array.of(0b11 | (7 << 2))]]);
    expect(switchReports(layout, false).get(1)[0] & 0b11).toBe(0);
    const data = viewOf(Uint8Array.of(...rotation, ...int16s(1, 2, 3), 200));
    expectNear(readHidReport(layout, 1, data).orientation, wanted);
    expect(readHidReport(layout, 1, data).resetCount).toBe(200);
    expect(readHidReport(layout, 2, data)).toBeUndefined();
    expect(readHidReport(layout, 1, viewOf(rotation))).toBeUndefined();
  });

  test("with other numbers, another order and version 2's transport", () => {
    const { events, power, interval, transport, resets } = HID_ITEMS;
    const layout = layoutOf([
      {
        ...HID_COLLECTION,
        inputReports: [{ reportId: 3, items: [resets, { ...HID_ITEMS.rotation, unitExponent: 8 }] }],
        featureReports: [{ reportId: 5, items: [interval, power, events, transport] }],
      },
    ]);
    expect([...switchReports(layout, true)]).toEqual([[5, Uint8Array.of(0b1100_0111, 1)]]);
    expectNear(readHidReport(layout, 3, viewOf(Uint8Array.of(0, ...rotation))).orientation, wanted);
  });

  test('on Windows, which lists the choices in reverse, Start still switches it on', () => {
    const { events, power, interval, transport } = HID_ITEMS;
    const items = [interval, power, events, transport].map((item) => ({ ...item, usages: item.usages.toReversed() }));
    const windows = quirksOf({ userAgent: 'Mozilla/5.0 (Windows NT 10.0; Win64; x64) Chrome/156.0.0.0' });
    const layout = layoutOf([{ ...HID_COLLECTION, featureReports: [{ reportId: 5, items }] }], windows);
    expect(switchReports(layout, true).get(5)).toEqual(Uint8Array.of(0b1100_0111, 1));
    expect(switchReports(layout, false).get(5)).toEqual(Uint8Array.of(0b0000_0111, 1));
  });

  test('is not assumed of another sensor', () => {
    expect(() => layoutOf([{ ...HID_COLLECTION, inputReports: [] }])).toThrow('do not describe a head tracker');
  });
});

test("opentrack's packet is a pose, and is told from OSC of the same length", () => {
  const packet = new Uint8Array(Float64Array.of(10, 20, -30, -70, -20, -10).buffer);
  expectNear(readOpentrack(packet).orientation, TURNED);
  expect(readOpentrack(packet).positionM).toEqual([0.3, 0.1, 0.2]);
  expect([packet, packet.with(0, 0x2f), packet.with(0, 0x23), new Uint8Array(48)].every(isOpentrack)).toBe(true);
  for (const osc of [oscMessage('/SceneRotator/head/ypr/1', 1, 2, 3), oscBundle(oscMessage('/my/ypr', 1, 2, 3))]) {
    expect([osc.length, isOpentrack(osc)]).toEqual([48, false]);
  }
  expect(() => readOpentrack(Buffer.alloc(48, 'z'))).toThrow('neither OSC nor');
});

test('no packet gives an orientation that is not of unit length', () => {
  const layout = layoutOf([HID_COLLECTION]);
  const packet = fc.tuple(fc.constantFrom('', '5561', 'f00021424001'), fc.uint8Array({ maxLength: 24, size: 'max' }));
  fc.assert(
    fc.property(packet, ([start, rest]) => {
      const bytes = Uint8Array.of(...hex(start), ...rest);
      const read = [
        readWitMotion(new Uint8Array(), bytes).orientation,
        readWavesNx(viewOf(bytes)),
        readSupperware(bytes),
        readHidReport(layout, 1, viewOf(bytes))?.orientation,
      ];
      return read.every((parts) => !parts || Math.abs(Math.hypot(...parts) - 1) < 1e-9);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

describe('a known sender of OSC', () => {
  const poseAfter = (...messages) =>
    messages.reduce((head, [address, ...numbers]) => applyOscMessage(head, { address, numbers }), NEW_OSC_HEAD).pose;
  const scene = anglesFromQuaternion(inverse(TURNED));
  const sceneAngles = { yaw: scene.yawDeg, pitch: -scene.pitchDeg, roll: scene.rollDeg };
  // Qt's fromEulerAngles(pitch, yaw, −roll) turns about y, then x, then z. opentrack's yaw is to the right, and its roll to the left.
  const bridged = [
    quaternionFromTurn([0, -70, 0]),
    quaternionFromTurn([-20, 0, 0]),
    quaternionFromTurn([0, 0, 10]),
  ].reduce(multiply);
  const shares = [
    ['/roll', 0.5 - 10 / 360],
    ['/pitch', 0.5 - 20 / 360],
    ['/yaw', 0.5 + 70 / 360],
  ];

  test.each([
    ['opentrack', ['/bridge/quat', ...bridged]],
    ["SceneRotator's quaternion", ['/SceneRotator/quaternions', ...inverse(TURNED)]],
    ['its parts', ...inverse(TURNED).map((part, at) => [`/SceneRotator/q${'wxyz'[at]}`, part])],
    ["SceneRotator's angles", ['/SceneRotator/ypr', ...Object.values(sceneAngles)]],
    ['those one at a time', ...Object.entries(sceneAngles).map(([name, deg]) => [`/SceneRotator/${name}`, deg])],
    ['Ambi Head', ...new Array(12).fill(shares).flat()],
  ])('is read rightly: %s', (_, ...messages) => {
    expectNear(poseAfter(...messages).orientation, TURNED);
  });

  test('in degrees is not taken for Ambi Head when it passes near zero', () => {
    expectNear(
      poseAfter(['/yaw', -3], ...new Array(20).fill(shares).flat()).orientation,
      quaternionFromAngles({ yawDeg: 0.7, pitchDeg: 0.44, rollDeg: 0.47 }),
    );
  });

  test("with nvsonic's Unity preset is read rightly once that is chosen", () => {
    const [w, ahead, left, up] = TURNED;
    expectNear(withAxes(poseAfter(['/quaternions', w, left, -up, -ahead]), UNITY_AXES).orientation, TURNED);
  });
});
