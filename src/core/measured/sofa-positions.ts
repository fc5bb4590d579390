import type { File as Hdf5File } from 'h5wasm';
import { type Message, message } from '../formats/message';
import {
  dot,
  RADIANS_PER_DEGREE,
  type Spherical,
  sphericalFromVector,
  type Vector,
  vectorFromDirection,
  vectorFromSpherical,
} from '../geometry/direction';
import type { Hrir, Reading } from './hrir-set';
import { movedHrirs } from './readings';
import { damagedSofa, findVariable, needVariable, readRows, textAttribute } from './sofa-variables';

const scaled = (vector: Vector, factor: number) => vector.map((value) => value * factor) as Vector;
const less = (a: Vector, b: Vector) => a.map((value, axis) => value - b[axis]) as Vector;

function unit(vector: Vector, otherwise: Vector): Vector {
  const length = Math.hypot(...vector);
  return length > 1e-9 ? scaled(vector, 1 / length) : otherwise;
}

/** ListenerUp has no type of its own: it shares ListenerView's. */
function vectorsOf(
  file: Hdf5File,
  name: string,
  count: number,
  usual: Vector,
  rowsOf = readRows,
): (index: number) => Vector {
  const variable = findVariable(file, name);
  if (!variable) return () => usual;
  const typed =
    (name === 'ListenerUp' && !textAttribute(variable, 'Type') && findVariable(file, 'ListenerView')) || variable;
  const units = textAttribute(typed, 'Units').toLowerCase();
  const isSpherical = /^spherical/i.test(textAttribute(typed, 'Type')) || /^(deg|rad)/.test(units);
  const degreesPerUnit = units.startsWith('rad') ? 180 / Math.PI : 1;
  const rowAt = rowsOf(variable, 3, count);
  return (index) => {
    const [first, second, third] = rowAt(index);
    if (!isSpherical) return [first, second, third];
    const direction = vectorFromSpherical({
      azimuthDeg: first * degreesPerUnit,
      elevationDeg: second * degreesPerUnit,
    });
    // Some writers leave the distance at zero when it is unknown.
    return scaled(direction, third > 0 || !usual.some(Boolean) ? third : 1);
  };
}

/**
 * By the standard, ListenerUp is spherical when ListenerView is, but many writers leave it at 0 0 1 all the same. Read
 * as angles, that points ahead. The reading that stands square to the view is the one that was meant.
 */
function upVectorsOf(file: Hdf5File, count: number, viewAt: (index: number) => Vector): (index: number) => Vector {
  const typed = vectorsOf(file, 'ListenerUp', count, [0, 0, 1]);
  const variable = findVariable(file, 'ListenerUp');
  if (!variable) return typed;
  const plain = readRows(variable, 3, count) as (index: number) => Vector;
  const slant = (upAt: typeof typed) => {
    let total = 0;
    for (let index = 0; index < count; index++) {
      const ahead = unit(viewAt(index), [1, 0, 0]);
      total += Math.abs(dot(unit(upAt(index), ahead), ahead));
    }
    return total / count;
  };
  const isUnitVector = Math.abs(Math.hypot(...plain(0)) - 1) < 0.01;
  return isUnitVector && slant(plain) < slant(typed) + 0.05 ? plain : typed;
}

/** Takes off the rounding noise of the trip through a vector. */
const tidy = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;

/** EmitterPosition is laid out by emitter, coordinate and then, if the emitters move, measurement. */
function emitterVectorsOf(file: Hdf5File, count: number, emitter: number): (index: number) => Vector {
  return vectorsOf(file, 'EmitterPosition', count, [0, 0, 0], (variable) => {
    const [emitterCount = 1, , placeCount = 1] = variable.shape ?? [];
    const values = readRows(variable, 3 * emitterCount * placeCount, 1)(0);
    return (index) => [0, 1, 2].map((axis) => values[(3 * emitter + axis) * placeCount + (index % placeCount)]);
  });
}

/** How far the listener faces along the room's first axis in each measurement, from −1 to 1. */
export function readFacings(file: Hdf5File, count: number): number[] {
  const viewAt = vectorsOf(file, 'ListenerView', count, [1, 0, 0]);
  return Array.from({ length: count }, (_, index) => unit(viewAt(index), [1, 0, 0])[0]);
}

/** Where each source, or one emitter of it, is as seen from the head, whether the source moved or the listener turned. */
export function readSourcePositions(
  file: Hdf5File,
  count: number,
  emitter?: number,
): (Spherical & { distanceM: number })[] {
  needVariable(file, 'SourcePosition');
  const centreAt = vectorsOf(file, 'SourcePosition', count, emitter === undefined ? [1, 0, 0] : [0, 0, 0]);
  const emitterAt = emitter === undefined ? undefined : emitterVectorsOf(file, count, emitter);
  const sourceAt = (index: number) =>
    emitterAt ? less(centreAt(index), scaled(emitterAt(index), -1)) : centreAt(index);
  const listenerAt = vectorsOf(file, 'ListenerPosition', count, [0, 0, 0]);
  const viewAt = vectorsOf(file, 'ListenerView', count, [1, 0, 0]);
  const upAt = upVectorsOf(file, count, viewAt);
  return Array.from({ length: count }, (_, index) => {
    const offset = less(sourceAt(index), listenerAt(index));
    const distanceM = Math.hypot(...offset);
    if (distanceM < 1e-6)
      throw damagedSofa(
        message('sofa.sourceAtCentre', 'source {number} is at the centre of the head, so it has no direction', {
          number: index + 1,
        }),
      );
    const ahead = unit(viewAt(index), [1, 0, 0]);
    const square = (vector: Vector) => less(vector, scaled(ahead, dot(vector, ahead)));
    const up = unit(square(upAt(index)), unit(square([0, 0, 1]), [-ahead[2], 0, 0]));
    const left: Vector = [
      up[1] * ahead[2] - up[2] * ahead[1],
      up[2] * ahead[0] - up[0] * ahead[2],
      up[0] * ahead[1] - up[1] * ahead[0],
    ];
    const { azimuthDeg, elevationDeg } = sphericalFromVector([dot(offset, ahead), dot(offset, left), dot(offset, up)]);
    return { azimuthDeg: tidy(azimuthDeg) % 360, elevationDeg: tidy(elevationDeg), distanceM: tidy(distanceM) };
  });
}

const angles = (azimuthDeg: number, elevationDeg: number) => vectorFromSpherical({ azimuthDeg, elevationDeg });

/** What programs have put in SourcePosition while calling it something else. */
const MISLABELLED: [note: Message, vectorOf: (row: number[]) => Vector][] = [
  [
    message('sofa.inDegrees', 'By which ear leads, the file’s positions are in degrees, and they are read so.'),
    ([first, second]) => angles(first, second),
  ],
  [
    message('sofa.inRadians', 'By which ear leads, the file’s positions are in radians, and they are read so.'),
    ([first, second]) => angles(first / RADIANS_PER_DEGREE, second / RADIANS_PER_DEGREE),
  ],
  [
    message('sofa.cartesian', 'By which ear leads, the file’s positions are cartesian, and they are read so.'),
    (row) => unit(row as Vector, [1, 0, 0]),
  ],
  [
    message(
      'sofa.elevationFirst',
      'By which ear leads, the file’s positions are elevation first, then azimuth, and they are read so.',
    ),
    ([first, second]) => angles(second, first),
  ],
  [
    message(
      'sofa.fromOverhead',
      'By which ear leads, the file’s positions are counted down from overhead, and they are read so.',
    ),
    ([first, second]) => angles(first, 90 - second),
  ],
  [
    message(
      'sofa.lateralPolar',
      'By which ear leads, the file’s positions are lateral and polar angles, and they are read so.',
    ),
    ([lateralDeg, polarDeg]) => vectorFromDirection({ lateralDeg, polarDeg }),
  ],
];

/** The signs of the axes are settled afterwards, by the sound. */
export function otherPositionReadings(file: Hdf5File, hrirs: Hrir[]): Reading[] {
  const rowAt = readRows(needVariable(file, 'SourcePosition'), 3, hrirs.length);
  const reading = (note: Message, read: () => Hrir[]) => ({ note, read });
  return [
    ...MISLABELLED.map(([note, vectorOf]) =>
      reading(note, () =>
        hrirs.map((hrir, index) => ({ ...hrir, ...sphericalFromVector(vectorOf(rowAt(index))), distanceM: 1 })),
      ),
    ),
    reading(
      message(
        'sofa.quarterTurn',
        'By which ear leads, the file’s positions are a quarter of a turn out, and they are read so.',
      ),
      () => movedHrirs(hrirs, ([x, y, z]) => [y, -x, z]),
    ),
    reading(
      message(
        'sofa.yUpwards',
        'By which ear leads, the file’s positions are on axes with y upwards, and they are read so.',
      ),
      () => movedHrirs(hrirs, ([x, y, z]) => [-z, -x, y]),
    ),
  ];
}
