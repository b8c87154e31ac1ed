import { seeded } from "./random";

const GRID = Array.from({ length: 40 }, (_, t) => t);
const bandAt = (centre, width) => GRID.map((t) => Math.exp(-(((t - centre) / width) ** 2)));
export const ANALYTE = bandAt(14, 4);
const OTHER = bandAt(22, 6);

/**
 * Spectra of an analyte and one other substance. `level` gives each row's analyte, `error` that of
 * its reference value, and `extra` anything that is added to its curve.
 */
export function mixtures(count, { seed = 1, level, error, extra, bend = 0 } = {}) {
  const random = seeded(seed);
  const rows = Array.from({ length: count }, (_, row) => {
    const amount = level?.(random, row) ?? 10 + random.normal();
    const [other, added] = [random.normal(), extra?.(row)];
    const height = amount + bend * other ** 2;
    return {
      y: amount + (error?.(random, amount, row) ?? 0.1 * random.normal()),
      curve: GRID.map(
        (t) => height * ANALYTE[t] + other * OTHER[t] + (added?.[t] ?? 0) + 0.02 * random.normal(),
      ),
    };
  });
  return {
    columns: { y: rows.map(({ y }) => y) },
    curves: { grid: GRID, values: rows.map(({ curve }) => curve) },
  };
}

/** Each batch has a mark of its own in its curves, and a bias in its reference values. */
export function inBatches(numbers, size, { seed = 1, bias = 1 } = {}) {
  const numberOf = (row) => numbers[Math.floor(row / size)];
  const data = mixtures(numbers.length * size, {
    seed,
    extra: (row) =>
      seeded(100 + numberOf(row))
        .vector(GRID.length)
        .map((value) => 0.1 * value),
    error: (random, _, row) => bias * seeded(500 + numberOf(row)).normal() + 0.1 * random.normal(),
  });
  const tray = data.columns.y.map((_, row) => `T${numberOf(row)}`);
  return { ...data, columns: { ...data.columns, tray } };
}
