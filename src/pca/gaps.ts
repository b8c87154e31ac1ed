// Dense training curves that have missing points.

import type { Kernels } from "../../bindings/kernels";
import { CvmaError, rowsWarning, type Warning } from "../core/errors";
import { createMatrix, type Matrix, rowOf, selectColumns, selectRows } from "../core/matrix";
import { range } from "../core/statistics";
import { valuesAt } from "../core/vector";
import { counted, listed } from "../core/wording";
import { type Observed, observedOn, theCurve } from "../dataset/curves";
import { fillGaps } from "./completion";
import type { Curve } from "./curve";
import { learnPcaModel, MOST_COMPONENTS, type PcaModel } from "./pca-model";

const ENOUGH_WHOLE = 30;
const ROUNDS_PER_COMPONENT = 5;
const ROUNDS = ROUNDS_PER_COMPONENT * MOST_COMPONENTS;
const FEW_ROUNDS = 2;
const FILLED_IN = "Filled in missing points with their conditional expectation";

export function withPoints(curve: Curve, points: readonly number[]): Curve {
  if (points.length === curve.grid.length) return curve;
  const kept = selectColumns(curve.values, points);
  return { ...curve, grid: valuesAt(curve.grid, points), values: kept };
}

function meansOfSeen({ rows, columns, values }: Matrix): Float64Array {
  const means = new Float64Array(columns);
  const counts = new Float64Array(columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let point = 0; point < columns; point++, at++) {
      if (!Number.isNaN(values[at])) means[point] += (values[at] - means[point]) / ++counts[point];
    }
  }
  return means.map((mean, point) => (counts[point] > 0 ? mean : NaN));
}

export function withoutEmptyPoints(curve: Curve, warnings: Warning[]): Curve {
  const means = meansOfSeen(curve.values);
  const empty = curve.grid.filter((_, point) => Number.isNaN(means[point]));
  if (curve.grid.length - empty.length < 2) {
    throw new CvmaError(
      "missing-value",
      `Fewer than 2 points of ${theCurve(curve.name)} have any value. Check the file.`,
    );
  }
  if (empty.length > 0) {
    const message = `Left out ${counted(empty.length, "point")} of ${theCurve(curve.name)} that no row has: ${listed([...empty])}.`;
    warnings.push({ code: "empty-points", message });
  }
  return withPoints(
    curve,
    range(means.length).filter((point) => !Number.isNaN(means[point])),
  );
}

/** That of the whole curves if they are enough, and else the mean alone. */
function firstPcaModel(kernels: Kernels, curves: Matrix, whole: readonly number[]): PcaModel {
  if (whole.length >= ENOUGH_WHOLE) return learnPcaModel(kernels, selectRows(curves, whole));
  const components = createMatrix(0, curves.columns);
  return { mean: meansOfSeen(curves), components, variances: new Float64Array(0), noise: 1 };
}

/** Alternates between learning the PCA model and filling the curves from it, in place. */
export function withGapsFilled(
  kernels: Kernels,
  curve: Curve,
  kept: Int32Array,
  warnings: Warning[],
): Curve {
  const { name, grid, values } = curve;
  const holed = new Map<number, Observed>();
  for (let row = 0; row < values.rows; row++) {
    if (rowOf(values, row).includes(NaN)) holed.set(row, observedOn(grid, rowOf(values, row)));
  }
  if (holed.size === 0) return curve;
  const rows = [...holed.keys()].map((row) => kept[row]);
  warnings.push(
    rowsWarning("filled-curve", name ? `${FILLED_IN}, in ${theCurve(name)}` : FILLED_IN, rows),
  );

  let shape = firstPcaModel(
    kernels,
    values,
    range(values.rows).filter((row) => !holed.has(row)),
  );
  const isInformed = shape.variances.length > 0;
  for (let round = isInformed ? ROUNDS - FEW_ROUNDS : 1; round <= ROUNDS; round++) {
    for (const [row, observed] of holed) fillGaps(shape, grid, observed, rowOf(values, row));
    // A component that came too soon would learn the faults of the filling, and then repeat them.
    shape = learnPcaModel(kernels, values, Math.ceil(round / ROUNDS_PER_COMPONENT));
  }
  return { ...curve, shape };
}
