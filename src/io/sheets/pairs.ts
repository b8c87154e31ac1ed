// A file in which each sample has a grid of its own.

import { range } from "../../core/statistics";
import { quote } from "../../core/wording";
import { CellReader } from "../cells/cell-reader";
import type { Sheet } from "../cells/sheet";
import { invalidTable } from "../errors";
import type { ReadySamples } from "../samples/ready";
import type { Wishes } from "./column-roles";
import type { Header } from "./header";
import { gridUnitIn, knownUnits, sharedUnit, valueUnitIn } from "./header-units";
import type { Lines } from "./lines";

/** Each sample has two columns, its grid and its values, and may end before the others. */
export function pairedSamples(
  { marks }: Sheet,
  { names, units = [] }: Header,
  { rows }: Lines,
  { layout, metMissing }: Wishes,
): ReadySamples[] {
  const reader = new CellReader(marks, layout.missing ?? [], metMissing);
  const pairs = range(Math.ceil((names.findLastIndex(Boolean) + 1) / 2));
  const namings = [1, 0].map((side) => pairs.map((pair) => names[2 * pair + side] ?? ""));
  const ids =
    namings.find((naming) => !naming.includes("") && new Set(naming).size === pairs.length) ??
    pairs.map((pair) => `column ${2 * pair + 2}`);
  return pairs.map((pair) => {
    const [grid, values]: number[][] = [[], []];
    for (const row of rows) {
      const [position, value] = [0, 1].map((side) => reader.read(row, 2 * pair + side));
      if (position === null && value === null) continue;
      if (typeof position !== "number" || typeof value === "string") {
        throw invalidTable(
          `Line ${row.line} has no position and value for ${quote(ids[pair])}. Mend the line.`,
        );
      }
      grid.push(position);
      values.push(value ?? NaN);
    }
    const gridUnit =
      gridUnitIn(units[2 * pair] ?? "") ??
      gridUnitIn(names[2 * pair] === ids[pair] ? "" : names[2 * pair]);
    const valueUnit = sharedUnit(
      [valueUnitIn(names[2 * pair + 1] ?? "", units[2 * pair + 1])],
      values,
    );
    return { ids: [ids[pair]], curve: { grid, values, ...knownUnits(gridUnit, valueUnit) } };
  });
}
