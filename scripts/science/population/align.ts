/** Brings ears to one frequency scale, so that their notches meet when they are averaged, and fills their gaps. */
import { steps, sum } from '../../../src/core/dsp/numbers';
import { addScaled, difference, innerProduct, meanRow } from '../../../src/core/dsp/vectors';
import { dot, vectorFromDirection } from '../../../src/core/geometry/direction';
import { buildField, FIELD_GRID, type Field, frequencyScaler, nodeOf, POINTS_HZ } from '../../../src/core/hrtf/field';
import { gridDirections } from '../../../src/core/hrtf/hrtf-set';
import { broadShapeDb } from '../../../src/core/hrtf/restore-contrast';
import type { MeasuredEar } from './measure';
import { centred } from './statistics';

export const NODES = gridDirections(FIELD_GRID);
const NODE_VECTORS = NODES.map(vectorFromDirection);

const SHIFTS = steps(-0.25, 0.25, 0.005);
const ROUNDS = 3;
/** Where the pinna's pattern is clear and every database has measured it. */
const CLEAR_NODES = NODES.flatMap(({ lateralDeg, polarDeg }, node) =>
  (lateralDeg === 0 || lateralDeg === -30) && polarDeg >= -40 && polarDeg <= 220 ? [node] : [],
);
const PINNA_POINTS = POINTS_HZ.flatMap((hz, point) => (hz > 4500 && hz < 15_000 ? [point] : []));

/** A spectrum's peaks and notches in the pinna's band, without its broad shape. */
export function detailDb(pointsDb: ArrayLike<number>): number[] {
  const broadDb = broadShapeDb(pointsDb);
  return PINNA_POINTS.map((point) => pointsDb[point] - broadDb[point]);
}

function signature(field: Field, shift: number): Float64Array {
  const scaled = frequencyScaler(shift);
  const detail = Float64Array.from(CLEAR_NODES.flatMap((node) => detailDb(scaled(nodeOf(field, node)))));
  const length = Math.sqrt(innerProduct(detail, detail));
  return detail.map((value) => value / length);
}

export function scaledField(field: Field, shift: number): Field {
  const scaled = frequencyScaler(shift);
  return buildField(FIELD_GRID, (_, node) => scaled(nodeOf(field, node)));
}

function meanField(fields: Field[]): Field {
  return { ...fields[0], values: new Float32Array(meanRow(fields.map(({ values }) => values))) };
}

/** Each ear's frequency scale, as a logarithm with a mean of 0: the one at which the mean ear is most like it. */
export function frequencyShifts(fields: Field[]): number[] {
  const signatures = fields.map((field) => signature(field, 0));
  let shifts = fields.map(() => 0);
  for (let round = 0; round < ROUNDS; round++) {
    const mean = meanField(fields.map((field, ear) => scaledField(field, -shifts[ear])));
    const templates = SHIFTS.map((shift) => signature(mean, shift));
    shifts = centred(
      signatures.map((own) => {
        const likeness = templates.map((template) => innerProduct(template, own));
        return SHIFTS[likeness.indexOf(Math.max(...likeness))];
      }),
    );
  }
  return shifts;
}

/** Where an ear was not measured, it differs from those that were as it does at its nearest measured direction. */
export function withGapsFilled(ears: MeasuredEar[], fields: Field[]): Field[] {
  const mean = buildField(FIELD_GRID, (_, node) => {
    const covering = fields.filter((_, ear) => ears[ear].covered[node]);
    return meanRow((covering.length > 0 ? covering : fields).map((field) => nodeOf(field, node)));
  });
  return fields.map((field, ear) =>
    buildField(FIELD_GRID, (_, node) => {
      const { covered } = ears[ear];
      if (covered[node]) return nodeOf(field, node);
      const cosines = NODE_VECTORS.map((vector, other) => (covered[other] ? dot(vector, NODE_VECTORS[node]) : -1));
      const nearest = cosines.indexOf(Math.max(...cosines));
      const departureDb = difference(nodeOf(field, nearest), nodeOf(mean, nearest));
      return addScaled(nodeOf(mean, node).slice(), departureDb, cosines[nearest] ** 8);
    }),
  );
}

/**
 * Each ear's departure from its own laboratory's mean, and the mean of those means. Each laboratory has quirks of its
 * own, so a larger one counts for more, but only by the root of its size.
 */
export function withoutLaboratories(ears: MeasuredEar[], fields: Field[]): { mean: Field; departures: Field[] } {
  const names = [...new Set(ears.map(({ person }) => person.laboratory))];
  const groups = names.map((name) => fields.filter((_, ear) => ears[ear].person.laboratory === name));
  const means = groups.map(meanField);
  const weights = groups.map(({ length }) => Math.sqrt(length));
  const values = new Float32Array(means[0].values.length);
  for (const [group, mean] of means.entries()) addScaled(values, mean.values, weights[group] / sum(weights));
  return {
    mean: { ...means[0], values },
    departures: fields.map((field, ear) => ({
      ...field,
      values: addScaled(field.values.slice(), means[names.indexOf(ears[ear].person.laboratory)].values, -1),
    })),
  };
}
