// Made-up spectra, saved in one of the many ways that the header and the orientation may take.
import { range, transpose } from "./algebra";
import { seeded } from "./random";

const rounded = (value, digits = 4) => Number(value.toFixed(digits));

const GRIDS = [
  (points) => range(points).map((t) => 1100 + 2 * t),
  (points) => range(points).map((t) => 350 + t),
  (points) => range(points).map((t) => rounded(4000 - 3.857 * t, 2)),
  (points) => range(points).map((t) => rounded(1e7 / (4000 + 12 * t), 2)),
];
const IDS = [
  (row) => `S${row + 1}`,
  (row) => `leaf ${"abcdefg"[row % 7]}${row}`,
  (row) => row + 1,
  (row) => 200 + row,
  (row) => 1000 + ((row * row * 7919 + 13 * row) % 9001),
];
const PREAMBLES = [
  [],
  [],
  [["Export of 3 March"]],
  [["# instrument: 7"], ["# Gain", 2.5, 4]],
  [
    ["Product", "oats"],
    ["Scans", 32],
    ["Pixels:", 2048],
  ],
];

export function savedTable(seed) {
  const random = seeded(seed);
  const pick = (choices) => choices[Math.floor(random.uniform() * choices.length)];
  const [rows, points, noise] = [
    pick([2, 5, 12, 40, 150]),
    pick([12, 40, 200]),
    pick([0, 0.001, 0.01]),
  ];
  const grid = pick(GRIDS)(points);
  const fat = range(rows).map(() => rounded(5 + 20 * random.uniform(), 1));
  if (pick([false, false, true])) fat.sort((a, b) => a - b);
  const curves = fat.map((value) => {
    const [offset, tilt] = [0.1 * random.normal(), 0.05 * random.normal()];
    const peak = (t) => (value / 50) * Math.exp(-(((t / points - 0.4) * 6) ** 2));
    return range(points).map((t) =>
      rounded(0.6 + offset + (tilt * t) / points + peak(t) + noise * random.normal()),
    );
  });
  const ids = range(rows).map(pick(IDS));

  function inRows() {
    const header = pick([(at) => at, (at) => at, (at) => `X${at}`, (at) => `${at} nm`]);
    const leading = pick([
      [
        ["id", ...ids],
        ["fat", ...fat],
      ],
      [
        ["", ...ids],
        ["fat", ...fat],
      ],
      [["Code", ...ids]],
      [["fat", ...fat]],
      [],
    ]);
    return transpose([...leading, ...transpose([grid.map(header), ...curves])]);
  }
  function inColumns() {
    const corner = pick(["Wavelength", "wavenumber (cm-1)", "", "x", "nm"]);
    const table = transpose([
      [corner, ...grid],
      ...curves.map((curve, row) => [ids[row], ...curve]),
    ]);
    const withIndex = table.map((line, at) => [at === 0 ? "" : at - 1, ...line]);
    return pick([table, table, table.toSpliced(1, 0, ["fat", ...fat]), corner ? withIndex : table]);
  }
  const separator = pick([",", ";", "\t"]);
  const lines = [...pick(PREAMBLES), ...pick([inRows, inColumns])()];
  const ascends = grid[0] < grid[1];
  return {
    text: lines.map((line) => `${line.join(separator)}\n`).join(""),
    grid: ascends ? grid : grid.toReversed(),
    values: curves.flatMap((curve) => (ascends ? curve : curve.toReversed())),
  };
}
