// Samples that are measured already, put on the data's grids and through the data's own steps.

import type { Kernels } from "../../bindings/kernels";
import { CvmaError, reworded, type Warning } from "../core/errors";
import { type Matrix, matrixFromRows, rowOf } from "../core/matrix";
import { phrase, say } from "../core/remedies";
import { listed, quote } from "../core/wording";
import type { CurveSource, DenseSource } from "../dataset/curves";
import { copyRows, findCurves, observedIn, observedOn, theCurve } from "../dataset/curves";
import { checkData, type Data, otherUnits } from "../dataset/data";
import { expectedCurve, fillGaps } from "../pca/completion";
import type { Curve } from "../pca/curve";
import { learnPcaModel } from "../pca/pca-model";
import { checkCovers, describeGrid, isSameGrid, regridding } from "../pca/regrid";
import type { Processed } from "../pca/scores";
import type { UsableCurves } from "../pca/usable-curves";
import { refusedCurve, transformCurves, transformOf } from "../preprocess/transforms";
import { rowsWithAnyCurve } from "../samples/read-curves";
import { type Grouping, sampleNames } from "../samples/samples";

const LEAD = "In the given samples: ";

export interface Given {
  /** The rows' places in their own data. */
  readonly kept: Int32Array;
  /** Of each row's sample. */
  readonly names: readonly string[];
  /** One for each curve of the data, preprocessed. */
  readonly curves: readonly Matrix[];
}

function sourceFor({ name }: Curve, sources: readonly CurveSource[], curves: number): CurveSource {
  if (curves === 1 && sources.length === 1) return sources[0];
  const source = sources.find((other) => other.name === name);
  if (source) return source;
  const present = listed(sources.map((other) => quote(other.name)));
  throw new CvmaError(
    "missing-curve",
    `There is no curve ${quote(name)}, only ${present}. Give the curves that the data has.`,
  );
}

function checkComparable({ name, grid, units }: Curve, source: DenseSource): void {
  const differing = otherUnits(source.units, units);
  if (differing) {
    throw new CvmaError(
      "grid-mismatch",
      `The units of ${theCurve(name)} are ${differing[0]}, and the data's are ${differing[1]}. Export both alike.`,
    );
  }
  try {
    checkCovers(source.grid, grid, name);
  } catch (error) {
    if (!(error instanceof CvmaError)) throw error;
    throw reworded(
      error,
      say`The ${describeGrid(source.grid)} do not cover the data's ${describeGrid(grid)}. Check the units, or compare what both have with ${phrase("crop", { option: "preprocess" })}.`,
    );
  }
}

function onGridOf(
  curve: Curve,
  source: DenseSource,
  kept: Int32Array,
  warnings: Warning[],
): Matrix {
  const values = copyRows(source, kept);
  if (isSameGrid(source.grid, curve.grid)) return values;
  const { interpolates, apply } = regridding(source.grid, curve.grid);
  if (interpolates) {
    const message = `Interpolated ${theCurve(curve.name)} from ${describeGrid(source.grid)} to the data's grid.`;
    warnings.push({ code: "interpolated-grid", message });
  }
  return apply(values);
}

function wholeLike(
  kernels: Kernels,
  curve: Curve,
  source: CurveSource,
  kept: Int32Array,
  warnings: Warning[],
): Matrix {
  const { grid } = curve;
  const shape = curve.shape ?? learnPcaModel(kernels, curve.values);
  if (curve.kind === "sparse" || source.kind === "sparse") {
    const expected = Array.from(kept, (row) => expectedCurve(shape, grid, observedIn(source, row)));
    return matrixFromRows(expected, grid.length);
  }
  checkComparable(curve, source);
  const values = onGridOf(curve, source, kept, warnings);
  for (let row = 0; row < values.rows; row++) {
    const points = rowOf(values, row);
    if (points.includes(NaN)) fillGaps(shape, grid, observedOn(grid, points), points);
  }
  return values;
}

function replayed(curve: Curve, { steps }: Processed, whole: Matrix, kept: Int32Array): Matrix {
  let { grid } = curve;
  let values = whole;
  for (const step of steps) {
    const transform = transformOf(step, grid);
    values = transformCurves(transform, values, (row, refusal) => {
      throw refusedCurve(refusal, kept[row]);
    });
    grid = transform.grid;
  }
  return values;
}

export function readGiven(
  kernels: Kernels,
  given: Data,
  { whole, processed }: UsableCurves,
  group: Grouping | undefined,
  warnings: Warning[],
): Given {
  const own: Warning[] = [];
  try {
    checkData(given);
    const kept = rowsWithAnyCurve(given, own);
    if (kept.length === 0) {
      throw new CvmaError("too-few-rows", "No row has a curve. Add their curves, or give none.");
    }
    const sources = findCurves(given);
    const curves = whole.map((curve, index) => {
      const source = sourceFor(curve, sources, whole.length);
      return replayed(curve, processed[index], wholeLike(kernels, curve, source, kept, own), kept);
    });
    // Their `rows` would be taken for rows of the data.
    warnings.push(...own.map((warning) => ({ code: warning.code, ...say`${LEAD}${warning}` })));
    return { kept, names: sampleNames(given, kept, group), curves };
  } catch (error) {
    throw error instanceof CvmaError ? reworded(error, say`${LEAD}${error}`) : error;
  }
}
