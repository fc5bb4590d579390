import { mean, standardDeviation } from '../../../src/core/dsp/numbers';
import { innerProduct } from '../../../src/core/dsp/vectors';

export function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Each value less its laboratory's mean, because no two laboratories hold a tape the same way. */
export function withinLaboratory(owners: { laboratory: string }[], values: number[]): number[] {
  return values.map(
    (value, index) => value - mean(values.filter((_, other) => owners[other].laboratory === owners[index].laboratory)),
  );
}

/** Least squares. */
export function slopeOf(xs: number[], ys: number[]): number {
  const x = centred(xs);
  return innerProduct(x, ys) / innerProduct(x, x);
}

export function correlation(xs: number[], ys: number[]): number {
  const [x, y] = [centred(xs), centred(ys)];
  return innerProduct(x, y) / Math.sqrt(innerProduct(x, x) * innerProduct(y, y));
}

/** The mean, with its standard error in brackets. */
export function withError(values: number[], decimals = 2): string {
  const error = standardDeviation(values) / Math.sqrt(Math.max(1, values.length - 1));
  return `${mean(values).toFixed(decimals)} (${error.toFixed(decimals)})`;
}

/** Each column of the people's rows, as `withError` gives it. */
export function columnsWithError(rows: ArrayLike<number>[], decimals?: number): string[] {
  return Array.from(rows[0], (_, column) =>
    withError(
      rows.map((row) => row[column]),
      decimals,
    ),
  );
}
