/** The fitted finder on disk: a line of JSON, then one signed byte for each of the aligner's weights. */

import * as v from 'valibot';
import { InputError } from '../formats/input-error';
import { checked, numberBetween, parseJson } from '../formats/json';
import { message } from '../formats/message';
import { CONTOURS } from '../trace/trace';
import { RAY_COUNT } from './ear-axes';
import { DESCRIPTION_LENGTH } from './finder/align';
import { LANDMARK_COUNT } from './finder/landmarks';
import type { Tracer } from './finder/lines';
import type { Searcher } from './finder/search';
import { APPEARANCE_LENGTH } from './finder/verdict';
import shippedShape from './shape.fitted.json';
import { shapeModelSchema } from './shape-model';

export type Finder = Searcher & Tracer;

export const LARGEST_FINDER_BYTES = 1e6;
const NAME = message('what.finder', 'The ear finder');
const NEW_LINE = 10;
const ROW_COUNT = 2 * LANDMARK_COUNT;
const STEP_BYTES = ROW_COUNT * DESCRIPTION_LENGTH;

const number = numberBetween(-1e4, 1e4);
const point = v.tuple([number, number]);
const listOf = <Item extends v.GenericSchema>(item: Item, length: number) => v.pipe(v.array(item), v.length(length));
const packed = (list: v.GenericSchema<number[]>) =>
  v.pipe(
    list,
    v.transform((values) => Float32Array.from(values)),
  );
const nodes = packed(v.array(number));
const judge = packed(listOf(number, APPEARANCE_LENGTH));

const headerSchema = v.object({
  trees: v.object({ features: nodes, thresholds: nodes, leaves: nodes }),
  judges: v.object({ ear: judge, covered: judge }),
  usual: listOf(point, LANDMARK_COUNT),
  /** A row of weights is its bytes times its unit. */
  steps: v.array(v.object({ earPixels: numberBetween(8, 400), units: listOf(number, ROW_COUNT) })),
  /** The tracing bias. */
  habits: v.object({ canal: point, offsets: listOf(listOf(number, RAY_COUNT), CONTOURS.length) }),
  /** A finder that leaves people out brings a shape model that does too. */
  shape: v.optional(shapeModelSchema),
});

export function encodeFinder({ trees, judges, aligner, tracingBias, shape }: Finder, fittedTo: string): Uint8Array {
  const levels = new Int8Array(aligner.steps.length * STEP_BYTES);
  const steps = aligner.steps.map(({ earPixels, weights }, step) => {
    const units = Array.from({ length: ROW_COUNT }, (_, row) => {
      const line = weights.subarray(row * DESCRIPTION_LENGTH, (row + 1) * DESCRIPTION_LENGTH);
      const unit = Number((Math.max(...line.map(Math.abs)) / 126).toPrecision(4));
      // Descriptions are mostly positive, so rounding errors would add up if each were not carried to the next.
      let carried = 0;
      line.forEach((weight, at) => {
        const level = Math.round(weight / unit + carried);
        carried += weight / unit - level;
        levels[step * STEP_BYTES + row * DESCRIPTION_LENGTH + at] = level;
      });
      return unit;
    });
    return { earPixels, units };
  });
  const own = shape === shippedShape ? {} : { shape };
  const header = JSON.stringify(
    { fittedTo, trees, judges, usual: aligner.usual, steps, habits: tracingBias, ...own },
    (_, value) =>
      value instanceof Float32Array ? [...value] : typeof value === 'number' ? Number(value.toPrecision(4)) : value,
  );
  const line = new TextEncoder().encode(`${header}\n`);
  const bytes = new Uint8Array(line.length + levels.length);
  bytes.set(line);
  bytes.set(levels, line.length);
  return bytes;
}

export function decodeFinder(bytes: Uint8Array): Finder {
  const end = bytes.indexOf(NEW_LINE) + 1 || bytes.length;
  const header = checked(NAME, headerSchema, parseJson(NAME, bytes.subarray(0, end), LARGEST_FINDER_BYTES));
  const levels = new Int8Array(bytes.buffer, bytes.byteOffset + end, bytes.length - end);
  if (levels.length !== header.steps.length * STEP_BYTES)
    throw new InputError(message('finder.damaged', 'The ear finder is damaged or cut short.'));
  const steps = header.steps.map(({ earPixels, units }, step) => {
    const weights = new Float32Array(levels.subarray(step * STEP_BYTES, (step + 1) * STEP_BYTES));
    for (let at = 0; at < STEP_BYTES; at++) weights[at] *= units[Math.floor(at / DESCRIPTION_LENGTH)];
    return { earPixels, weights };
  });
  const { trees, judges, usual, habits: tracingBias, shape = shippedShape } = header;
  return { trees, judges, aligner: { usual, steps }, tracingBias, shape };
}
