// Plain textbook algebra on arrays of rows, which shares no code with the kernels.
export const BACKENDS = ["wasm", "js"];

export function range(length, from = 0) {
  const values = [];
  for (let i = 0; i < Math.floor(length); i++) values.push(from + i);
  return values;
}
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
export function largest(values) {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}
export const transpose = (rows, columns = rows[0].length) =>
  range(columns).map((j) => rows.map((row) => row[j]));
/** a·bᵀ */
export const timesTransposed = (a, b) => a.map((left) => b.map((right) => dot(left, right)));

export function spread(values) {
  const centre = mean(values);
  return Math.sqrt(sum(Array.from(values, (v) => (v - centre) ** 2)) / (values.length - 1));
}

/** As `flat` does, which is slow on large matrices. */
const flattened = (values) => {
  const list = Array.from(values);
  return list.some(Array.isArray) ? [].concat(...list) : list;
};

/** The largest difference between two vectors or matrices. NaN if their sizes differ. */
export function distance(a, b) {
  const [left, right] = [a, b].map(flattened);
  if (left.length !== right.length) return NaN;
  return largest(left.map((value, i) => value - right[i]));
}

export function toMatrix(rows, columns = rows[0].length) {
  return { rows: rows.length, columns, values: new Float64Array(flattened(rows)) };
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
