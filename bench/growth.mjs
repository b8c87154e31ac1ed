// How time and peak memory grow. Each size is measured in a process of its own.
import { runToEnd } from "./processes.mjs";

const TALL = { points: 100, scalars: 0 };
const WIDE = { rows: 150, scalars: 0 };
const NESTED = { rows: 1000, points: 200, scalars: 5, candidates: "nested", components: 3 };

const written = (count) => count.toLocaleString("en");
const tenfold = (base, key) => (from) => [
  `${key}, ${written(from)} to ${written(10 * from)}`,
  { ...base, [key]: from },
  { [key]: 10 * from },
];

/** A name, the size to start from, and what changes. */
export const GROWTH = [
  ...[200, 2000, 20_000].map(tenfold(TALL, "rows")),
  ...[200, 2000].map(tenfold(WIDE, "points")),
  ["nested: candidates, 15 to 150", NESTED, { scalars: 50 }],
  ["nested: folds, 10 to 100", NESTED, { folds: 100 }],
];

const measured = new Map();

function measure(size) {
  const text = JSON.stringify(size);
  if (!measured.has(text))
    measured.set(
      text,
      JSON.parse(runToEnd(process.execPath, "bench/contenders/one-fit.mjs", text)),
    );
  return measured.get(text);
}

export function grow([name, from, change]) {
  return { name, before: measure(from), after: measure({ ...from, ...change }) };
}
