// How time and peak memory grow. Each size is measured in a process of its own.
import { runToEnd } from "./processes.mjs";

const BASE = { rows: 1000, points: 200, scalars: 5, components: 3, folds: 10 };
const FIXED_TAU = { ...BASE, retune: false };

/** A name, the size to start from, and what changes. */
export const GROWTH = [
  ["rows, 1,000 to 10,000", BASE, { rows: 10_000 }],
  ["rows, 10,000 to 100,000", { ...BASE, rows: 10_000 }, { rows: 100_000 }],
  ["points, 2,000 to 20,000 (200 rows)", { ...BASE, rows: 200, points: 2000 }, { points: 20_000 }],
  ["both, 500 to 5,000", { ...BASE, rows: 500, points: 500 }, { rows: 5000, points: 5000 }],
  ["candidates, 15 to 150", BASE, { scalars: 50 }],
  ["folds, 10 to 100", BASE, { folds: 100 }],
  ["folds, 10 to 1,000 without retuning", FIXED_TAU, { folds: 1000 }],
];

const measure = (size) =>
  JSON.parse(runToEnd(process.execPath, "bench/contenders/one-fit.mjs", JSON.stringify(size)));

export function grow([name, from, change]) {
  return { name, before: measure(from), after: measure({ ...from, ...change }) };
}
