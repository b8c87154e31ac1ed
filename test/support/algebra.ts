// Plain textbook algebra on arrays of rows, which shares no code with the kernels.
export const BACKENDS = ["wasm", "js"];

export const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
export function sum(values) {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
export const mean = (values) => sum(values) / values.length;
export function dot(a, b) {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}
export const largest = (values) => Array.from(values).reduce((a, b) => Math.max(a, Math.abs(b)), 0);
export const transpose = (rows, columns = rows[0].length) =>
  range(columns).map((j) => rows.map((row) => row[j]));
/** a·bᵀ */
export const timesTransposed = (a, b) => a.map((left) => b.map((right) => dot(left, right)));

export function spread(values) {
  const centre = mean(values);
  return Math.sqrt(sum(Array.from(values, (v) => (v - centre) ** 2)) / (values.length - 1));
}

/** The largest difference between two vectors or matrices. NaN if their sizes differ. */
export function distance(a, b) {
  const [left, right] = [a, b].map((values) => Array.from(values).flat());
  if (left.length !== right.length) return NaN;
  return largest(left.map((value, i) => value - right[i]));
}

export function toMatrix(rows, columns = rows[0].length) {
  return { rows: rows.length, columns, values: Float64Array.from(rows.flat()) };
}

export function toRows({ rows, columns, values }) {
  return range(rows).map((i) => Array.from(values.subarray(i * columns, (i + 1) * columns)));
}

export function correlation(a, b) {
  const [left, right] = [a, b].map((values) => {
    const centre = mean(values);
    return Array.from(values, (value) => value - centre);
  });
  return dot(left, right) / Math.sqrt(dot(left, left) * dot(right, right));
}
