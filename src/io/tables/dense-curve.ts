import { CvmaError } from "../../core/errors";
import { listed, quote } from "../../core/wording";
import type { GridCurve } from "../samples/types";
import { curvesOf } from "./describe";
import type { Table } from "./types";

/** A table's one curve on a grid, or the one of this name, with a type that says so. */
export function denseCurve(table: Table, name?: string): GridCurve {
  const dense = curvesOf(table).filter((curve) => "grid" in curve);
  const found = name === undefined ? dense : dense.filter((curve) => curve.name === name);
  if (found.length === 1) return found[0];
  const message =
    dense.length === 0
      ? "The table has no curve on a grid. A sparse one is in its curves, with times for each row."
      : `Name one of the table's curves on a grid: ${listed(dense.map((curve) => quote(curve.name)))}.`;
  throw new CvmaError("missing-curve", message);
}
