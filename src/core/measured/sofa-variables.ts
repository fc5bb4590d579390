/** Guarded access to the attributes and variables of an open SOFA file. */

import type { Dataset, File as Hdf5File } from 'h5wasm';
import { InputError } from '../formats/input-error';
import { type Message, message } from '../formats/message';

/** Over all directions and both ears. A small compressed file can claim far more than memory holds. */
export const MOST_SOFA_SAMPLES = 32_000_000;

const SAMPLES_PER_READ = 2_000_000;

export function damagedSofa(fault: Message): InputError {
  return new InputError(
    message('sofa.damaged', 'The SOFA file is damaged: {fault}. Download or save it again.', { fault }),
  );
}

/** One short line, so that it can stand in a message. */
export function textAttribute(owner: Hdf5File | Dataset, name: string): string {
  const value = owner.attrs[name]?.value;
  const text = Array.isArray(value) ? value[0] : value;
  return typeof text === 'string'
    ? text
        .replace(/[\p{C}\s]+/gu, ' ')
        .trim()
        .slice(0, 60)
    : '';
}

export function findVariable(file: Hdf5File, name: string): Dataset | undefined {
  const entity = file.keys().includes(name) ? file.get(name) : null;
  return entity && 'shape' in entity ? entity : undefined;
}

export function needVariable(file: Hdf5File, name: string): Dataset {
  const variable = findVariable(file, name);
  if (!variable) throw damagedSofa(message('sofa.noVariable', 'it has no {name}', { name }));
  return variable;
}

/** netCDF fills what was never written with 9.97e36. */
const LARGEST_REAL_VALUE = 1e30;

function usableNumbers(variable: Dataset, value: unknown): ArrayLike<number> {
  const name = variable.path.replace(/^\//, '');
  const isWide = value instanceof BigInt64Array || value instanceof BigUint64Array;
  const values = isWide ? Array.from(value, Number) : ArrayBuffer.isView(value) ? value : [value];
  const numbers = values as ArrayLike<number>;
  for (let index = 0; index < numbers.length; index++) {
    if (typeof numbers[index] !== 'number' || !(Math.abs(numbers[index]) < LARGEST_REAL_VALUE)) {
      throw damagedSofa(
        message('sofa.notNumbers', '{name} holds values that are missing, infinite or not numbers (NaN)', { name }),
      );
    }
  }
  return numbers;
}

/** A variable with `width` values for each of `count` measurements, or one such row for them all. */
export function readRows(variable: Dataset, width: number, count: number): (index: number) => number[] {
  const size = (variable.shape ?? [0]).reduce((product, length) => product * length, 1);
  if (size !== width && size !== width * count) {
    throw damagedSofa(
      message('sofa.wrongSize', '{name} does not fit the number of directions', {
        name: variable.path.replace(/^\//, ''),
      }),
    );
  }
  const values = usableNumbers(variable, variable.value);
  return (index) => Array.from({ length: width }, (_, place) => values[(index * width + place) % size]);
}

/** All samples at single precision. Reading whole chunks at a time inflates each only once. */
export function readSamples(variable: Dataset, count: number, samplesPerMeasurement: number): Float32Array {
  const chunkCount = variable.metadata.chunks?.[0] ?? 1;
  const step = chunkCount * Math.ceil(SAMPLES_PER_READ / samplesPerMeasurement / chunkCount);
  const samples = new Float32Array(count * samplesPerMeasurement);
  for (let first = 0; first < count; first += step) {
    const part = variable.slice([[first, Math.min(count, first + step)]]);
    samples.set(usableNumbers(variable, part), first * samplesPerMeasurement);
  }
  return samples;
}
