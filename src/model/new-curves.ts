// New rows of one curve, made whole and put on the model's grid.

import { CvmaError, type Warning } from "../core/errors";
import { createMatrix, type Matrix, matrixFromRows, rowOf } from "../core/matrix";
import { phrase, say } from "../core/remedies";
import { counted, listed, quote } from "../core/wording";
import type { DenseSource } from "../dataset/curves";
import {
  borrowRows,
  type CurveSource,
  copyRow,
  LEAST_SEEN,
  type Observed,
  observedIn,
  observedOn,
  theCurve,
} from "../dataset/curves";
import { otherUnits, type Units } from "../dataset/data";
import { expectedCurve, filledCurve, fillGaps } from "../pca/completion";
import type { PcaModel } from "../pca/pca-model";
import { checkCovers, describeGrid, isSameGrid, lackingPoints, regridding } from "../pca/regrid";
import { mapCurves } from "./curve-map";
import type { Instrument, ModelCurve } from "./types";

/** A sparse point may lie this share of the range outside it, and count as at its end. */
const OVERHANG = 0.05;

export interface PreparedCurve {
  readonly name: string;
  readonly units?: Units;
  readonly kind: ModelCurve["kind"];
  readonly grid: Float64Array;
  readonly shape: PcaModel;
  readonly instrument?: Instrument;
}

/** Hears about a row, by its place in the block. */
export interface Listener {
  /** What had to be made up for it, and the positions at which it was seen. */
  filled(row: number, what: string, seen: Float64Array): void;
  refused(row: number, cause: string, error: CvmaError): void;
}

export interface CurveReader {
  /** The user's own array, if it can be used as it is once it proves to have no bad values. */
  readonly borrowed?: Matrix;
  /** A row that is refused comes out as NaN. */
  read(places: Int32Array, listener: Listener): Matrix;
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
    say`The model needs ${name ? theCurve(name) : "a curve with no name"}, but the data has ${listed(sources.map((other) => quote(other.name)))}. Add it, ${phrase("namedJoin", { option: "join" })} if it is in another file.`,
  );
}

function withinReach(grid: Float64Array, { times, values }: Observed): Observed {
  const [from, to] = [grid[0], grid[grid.length - 1]];
  const reach = OVERHANG * (to - from);
  const isNear = (_: number, i: number): boolean =>
    times[i] >= from - reach && times[i] <= to + reach;
  return { times: times.filter(isNear), values: values.filter(isNear) };
}

/** Runs the reading of one row, which gives nothing if the row has a bad value or length. */
function attempt<T>(row: number, listener: Listener, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CvmaError)) throw error;
    const cause =
      error.code === "invalid-data" ? "wrong number of points" : "a point is no finite number";
    listener.refused(row, cause, error);
    return undefined;
  }
}

function hasEnough(
  { name, grid }: PreparedCurve,
  seen: number,
  place: number,
  refuse: (cause: string, error: CvmaError) => void,
): boolean {
  if (seen >= LEAST_SEEN * grid.length) return true;
  const cause = `${seen > 0 ? `only ${seen}` : "none"} of ${grid.length} points`;
  const message = `Row ${place + 1} of ${theCurve(name)} has ${cause}. Measure it again, or remove the row.`;
  refuse(cause, new CvmaError("missing-value", message, place + 1));
  return false;
}

function readerOfPoints(curve: PreparedCurve, source: CurveSource): CurveReader {
  const { kind, grid, shape } = curve;
  const unknown = grid.map(() => NaN);
  function whole(place: number, row: number, listener: Listener): Float64Array {
    const all = attempt(row, listener, () => observedIn(source, place));
    if (!all) return unknown;
    const near = withinReach(grid, all);
    const seen = near.times.length;
    const refuse = listener.refused.bind(listener, row);
    if (kind === "dense" && !hasEnough(curve, seen, place, refuse)) return unknown;

    const far = all.times.length - seen;
    const filled = (what: string): void => listener.filled(row, what, near.times);
    if (far > 0) filled(`${counted(far, "point")} outside the model's range`);
    else if (seen === 0) filled("no points");
    else if (kind === "dense" && seen < grid.length) filled(`only ${counted(seen, "point")}`);
    return (kind === "sparse" ? expectedCurve : filledCurve)(shape, grid, near);
  }
  return {
    read: (places, listener) =>
      matrixFromRows(
        Array.from(places, (place, row) => whole(place, row, listener)),
        grid.length,
      ),
  };
}

/** `own` is the grid that the model expects: its own, or that of the instrument it was transferred to. */
function readerOnGrid(
  curve: PreparedCurve,
  source: DenseSource,
  own: Float64Array,
  warnings: Warning[],
): CurveReader {
  const { name, grid, shape } = curve;
  const other = otherUnits(source.units, curve.units);
  if (other) {
    const message = `The new data has ${theCurve(name)} in ${other[0]}, and the model was fitted on ${other[1]}. Export it in those units.`;
    warnings.push({ code: "other-units", message });
  }
  const move = isSameGrid(source.grid, grid) ? undefined : regridding(source.grid, grid);
  const isCovered = (position: number): boolean =>
    position >= own[0] && position <= own[own.length - 1];
  const isExpected = !move || isSameGrid(source.grid, own);
  if (!isExpected) checkCovers(source.grid, grid.filter(isCovered), name);
  if (!isExpected && move.interpolates) {
    const message = `Interpolated ${theCurve(name)} from ${describeGrid(source.grid)} to the model's ${describeGrid(grid)}. Detail between the new points is lost.`;
    warnings.push({ code: "interpolated-grid", message });
  }
  // The points that a new instrument never has are no news.
  const absent = own === grid || !move ? 0 : lackingPoints(own, grid);
  return {
    borrowed: move ? undefined : borrowRows(source),
    read(places, listener) {
      const given = createMatrix(places.length, source.grid.length);
      places.forEach((place, row) => {
        const target = rowOf(given, row);
        if (!attempt(row, listener, () => copyRow(source, place, target))) target.fill(NaN);
      });
      const curves = move ? move.apply(given) : given;
      places.forEach((place, row) => {
        const values = rowOf(curves, row);
        if (!values.includes(NaN)) return;
        const observed = observedOn(grid, values);
        if (!hasEnough(curve, observed.times.length, place, listener.refused.bind(listener, row)))
          return;
        const count = fillGaps(shape, grid, observed, values);
        if (count > absent)
          listener.filled(row, `${count} of ${grid.length} points filled in`, observed.times);
      });
      return curves;
    },
  };
}

function readerOf(
  curve: PreparedCurve,
  source: CurveSource,
  own: Float64Array,
  warnings: Warning[],
): CurveReader {
  if (curve.kind === "sparse" || source.kind === "sparse") return readerOfPoints(curve, source);
  return readerOnGrid(curve, source, own, warnings);
}

export function curveReader(
  curve: PreparedCurve,
  source: CurveSource,
  warnings: Warning[],
): CurveReader {
  const { grid, shape, instrument } = curve;
  if (!instrument) return readerOf(curve, source, grid, warnings);
  // Gaps are filled about the mean curve as that instrument sees it.
  const { map } = instrument;
  const seen = { ...shape, mean: shape.mean.map((value, t) => value - map.offset[t]) };
  const { read } = readerOf(
    { ...curve, shape: seen },
    source,
    Float64Array.from(instrument.grid),
    warnings,
  );
  return { read: (places, listener) => mapCurves(map, read(places, listener)) };
}
