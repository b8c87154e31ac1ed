export const range = (length) => Array.from({ length }, (_, i) => i);
export const mean = (values) => values.reduce((a, b) => a + b) / values.length;
export const percent = (share) => `${Math.round(100 * share)}%`;

/** Some rows of a table with one dense curve, which `change` may alter. */
export function takeRows({ columns, curves: { grid, values } }, rows, change = (curve) => curve) {
  const pick = ([name, column]) => [name, rows.map((row) => column[row])];
  const curveOf = (row) => change(values.subarray(row * grid.length, (row + 1) * grid.length));
  return {
    rows: rows.length,
    columns: Object.fromEntries(Object.entries(columns).map(pick)),
    curves: { grid, values: Float64Array.from(rows.flatMap((row) => [...curveOf(row)])) },
  };
}
