/** Inverts a symmetric positive-definite matrix through its Cholesky factor. Only the lower triangle is asked for. */
export function invertPositive(size: number, entry: (row: number, column: number) => number): Float64Array[] {
  const rows = () => Array.from({ length: size }, () => new Float64Array(size));
  const inner = (a: Float64Array, b: Float64Array, from: number, to: number) => {
    let total = 0;
    for (let index = from; index < to; index++) total += a[index] * b[index];
    return total;
  };
  const factor = rows();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const rest = entry(row, column) - inner(factor[row], factor[column], 0, column);
      factor[row][column] = row === column ? Math.sqrt(rest) : rest / factor[column][column];
    }
  }
  // The columns of the factor's inverse.
  const columns = rows();
  columns.forEach((solved, column) => {
    for (let row = column; row < size; row++) {
      solved[row] = ((row === column ? 1 : 0) - inner(factor[row], solved, column, row)) / factor[row][row];
    }
  });
  const inverse = rows();
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      inverse[row][column] = inverse[column][row] = inner(columns[row], columns[column], row, size);
    }
  }
  return inverse;
}
