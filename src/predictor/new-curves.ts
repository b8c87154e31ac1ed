// New rows of one curve, made whole and put on the model's grid.
import { type Matrix, matrixFromRows, rowOf } from "../../bindings/matrix";
import { CvmaError, type Warning } from "../base/errors";
import { counted, listed, quote } from "../base/wording";
import { expectedCurve, filledCurve, fillGaps } from "../curves/completion";
import { describeGrid, isSameGrid, regridding } from "../curves/regrid";
import type { Shape } from "../curves/shape";
import {
  borrowRows,
  type CurveSource,
  copyRows,
  type Observed,
  observedIn,
  observedOn,
  theCurve,
} from "../data/curves";
import type { ModelCurve } from "./types";

/** A sparse point may lie this share of the range outside it, and count as at its end. */
const OVERHANG = 0.05;

export interface PreparedCurve {
  readonly name: string;
  readonly kind: ModelCurve["kind"];
  readonly grid: Float64Array;
  readonly shape: Shape;
}

/** Hears what had to be made up for a row, by its place in the block. */
export type OnFilled = (row: number, what: string) => void;

export interface CurveReader {
  /** The user's curveRow array, if it can be used as it is once it proves to have no bad values. */
  readonly borrowed?: Matrix;
  read(rows: Int32Array, onFilled: OnFilled): Matrix;
}

export function prepareCurve(curve: ModelCurve): PreparedCurve {
  return { ...curve, grid: Float64Array.from(curve.grid) };
}

/** By name, unless the model and the data each have just one. */
export function sourceFor(
  { name }: PreparedCurve,
  curveCount: number,
  sources: readonly CurveSource[],
): CurveSource {
  const source =
    curveCount === 1 && sources.length === 1
      ? sources[0]
      : sources.find((other) => other.name === name);
  if (source) return source;
  throw new CvmaError(
    "missing-curve",
    `The model needs ${name ? theCurve(name) : "a curve with no name"}, but the data has ` +
      `${listed(sources.map((other) => quote(other.name)))}. Add it, with --join NAME=FILE if it is in another file.`,
  );
}

function withinReach(grid: Float64Array, { times, values }: Observed): Observed {
  const [from, to] = [grid[0], grid[grid.length - 1]];
  const reach = OVERHANG * (to - from);
  const isNear = (_: number, i: number): boolean =>
    times[i] >= from - reach && times[i] <= to + reach;
  return { times: times.filter(isNear), values: values.filter(isNear) };
}

function readerOfPoints({ kind, grid, shape }: PreparedCurve, source: CurveSource): CurveReader {
  function whole(row: number, report: (what: string) => void): Float64Array {
    const all = observedIn(source, row);
    const near = withinReach(grid, all);
    const far = all.times.length - near.times.length;
    if (far > 0) report(`${counted(far, "point")} outside the model's range`);
    else if (near.times.length === 0) report("no points");
    else if (kind === "dense" && near.times.length < grid.length)
      report(`only ${counted(near.times.length, "point")}`);
    return (kind === "sparse" ? expectedCurve : filledCurve)(shape, grid, near);
  }
  return {
    read: (rows, onFilled) =>
      matrixFromRows(
        Array.from(rows, (row, i) => whole(row, (what) => onFilled(i, what))),
        grid.length,
      ),
  };
}

export function curveReader(
  curve: PreparedCurve,
  source: CurveSource,
  warnings: Warning[],
): CurveReader {
  if (curve.kind === "sparse" || source.kind === "sparse") return readerOfPoints(curve, source);
  const { name, grid, shape } = curve;
  const move = isSameGrid(source.grid, grid) ? undefined : regridding(source.grid, grid, name);
  if (move?.interpolates) {
    const message = `Interpolated ${theCurve(name)} from ${describeGrid(source.grid)} to the model's ${describeGrid(grid)}. Detail between the new points is lost.`;
    warnings.push({ code: "interpolated-grid", message });
  }
  return {
    borrowed: move ? undefined : borrowRows(source),
    read(rows, onFilled) {
      const given = copyRows(source, rows);
      const curves = move ? move.apply(given) : given;
      for (let i = 0; i < rows.length; i++) {
        const curveRow = rowOf(curves, i);
        if (!curveRow.includes(NaN)) continue;
        const count = fillGaps(shape, grid, observedOn(grid, curveRow), curveRow);
        onFilled(i, `${count} of ${grid.length} points filled in`);
      }
      return curves;
    },
  };
}
