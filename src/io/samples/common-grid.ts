// One grid for curves whose own differ a little.

import { describeGrid, isSameGrid, regridding } from "../../curves/regrid";
import { otherUnits } from "../../data/data";
import type { GridCurve } from "./types";

/** A curve must cover this share of the common range, with at least this share of its points. */
const [LEAST_RANGE, LEAST_POINTS] = [0.9, 0.45];
/** Ends that not every curve reaches are cut off, if they are at most this share of the points. */
const MOST_CUT = 0.02;

function keyOf({ grid, units }: GridCurve): string {
  return `${grid.length} ${grid[0]} ${grid.at(-1)} ${units?.grid} ${units?.values}`;
}

/** The curve whose grid and units most rows have or, failing that, the one of middle length. */
export function usualCurve(curves: readonly GridCurve[]): GridCurve {
  const counts = new Map<string, number>();
  for (const curve of curves) {
    counts.set(
      keyOf(curve),
      (counts.get(keyOf(curve)) ?? 0) + curve.values.length / curve.grid.length,
    );
  }
  const most = [...counts.values()].reduce((a, b) => Math.max(a, b));
  const common = curves.filter((curve) => counts.get(keyOf(curve)) === most);
  return common.sort((a, b) => a.grid.length - b.grid.length)[common.length >> 1];
}

/** Why a curve cannot be stacked with the usual one, if it cannot. */
export function whyUnlike(
  { grid, units }: GridCurve,
  usual: Pick<GridCurve, "grid" | "units">,
): string | undefined {
  const other = otherUnits(units, usual.units);
  if (other) return `is in ${other[0]}, and the others are in ${other[1]}`;
  const [from, to] = [usual.grid[0], usual.grid[usual.grid.length - 1]];
  const covered = Math.min(to, grid[grid.length - 1]) - Math.max(from, grid[0]);
  const within = grid.filter((position) => position >= from && position <= to).length;
  const isNear = covered >= LEAST_RANGE * (to - from) && within >= LEAST_POINTS * usual.grid.length;
  // One that merely ends early has gaps, like any other row that lacks some points.
  const isPartOf = (points: Set<number>): boolean => grid.every((position) => points.has(position));
  if (isNear || (within > usual.grid.length / 2 && isPartOf(new Set(usual.grid)))) return undefined;
  return `has ${describeGrid(grid)}, and the others have ${describeGrid(usual.grid)}`;
}

function commonGrid(curves: readonly GridCurve[]): number[] {
  const { grid } = usualCurve(curves);
  const slack = (grid[grid.length - 1] - grid[0]) / grid.length / 4;
  const from = curves.reduce((latest, curve) => Math.max(latest, curve.grid[0]), -Infinity) - slack;
  const to =
    curves.reduce((earliest, curve) => Math.min(earliest, curve.grid.at(-1) ?? 0), Infinity) +
    slack;
  const shared = grid.filter((position) => position >= from && position <= to);
  return shared.length >= (1 - MOST_CUT) * grid.length ? shared : grid;
}

/** The curves' rows one after another. `notes` hears if any was moved. */
export function onOneGrid(curves: readonly GridCurve[], notes: string[]): GridCurve {
  const grid = commonGrid(curves);
  const target = Float64Array.from(grid);
  const rows = curves.reduce((total, curve) => total + curve.values.length / curve.grid.length, 0);
  const values = new Float64Array(rows * grid.length);
  let [at, interpolated, isMoved] = [0, 0, false];
  for (const curve of curves) {
    const given = Float64Array.from(curve.grid);
    const matrix = {
      rows: curve.values.length / given.length,
      columns: given.length,
      values: curve.values,
    };
    const move = isSameGrid(given, target) ? undefined : regridding(given, target);
    values.set((move?.apply(matrix) ?? matrix).values, at);
    at += matrix.rows * grid.length;
    isMoved ||= move !== undefined;
    if (move?.interpolates) interpolated += matrix.rows;
  }
  if (isMoved) {
    notes.push(
      `The grids differ a little, so all are cut to ${describeGrid(grid)}, with ${interpolated} of ${rows} curves interpolated.`,
    );
  }
  const units = Object.assign(
    {},
    ...new Map(curves.map(({ units }) => [JSON.stringify(units), units])).values(),
  );
  return { name: curves[0].name, ...(Object.keys(units).length > 0 && { units }), grid, values };
}
