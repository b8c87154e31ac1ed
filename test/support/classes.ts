import { seeded } from "./random";

const GRID = Array.from({ length: 40 }, (_, t) => 1000 + 10 * t);

export const peakAt = (centre) => GRID.map((_, t) => Math.exp(-(((t - centre) / 2.5) ** 2)));

/** Curves with a sloping baseline, and a peak of height `gap` whose place is the class's. */
export function plantedClasses(sizes, { gap = 1, seed = 1 } = {}) {
  const random = seeded(seed);
  const names = Object.keys(sizes);
  const kind = names.flatMap((name) => new Array(sizes[name]).fill(name));
  const values = kind.map((name) => {
    const peak = peakAt(4 + (32 * names.indexOf(name)) / names.length);
    const [level, slope] = random.vector(2);
    return peak.map(
      (height, t) => 5 + level + (slope * t) / 40 + gap * height + 0.1 * random.normal(),
    );
  });
  return { columns: { kind }, curves: { grid: GRID, values } };
}

export function asCsv({ columns, curves }) {
  const names = Object.keys(columns);
  const lines = curves.values.map((curve, row) => [
    ...names.map((name) => columns[name][row]),
    ...curve,
  ]);
  return [[...names, ...curves.grid], ...lines].map((cells) => cells.join(",")).join("\n");
}
