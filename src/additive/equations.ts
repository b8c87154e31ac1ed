import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix, rowOf } from "../../bindings/matrix";
import type { NormalEquations } from "../../bindings/penalized";

/** A free column is dependent once only this share of its sum of squares is left. */
const LEAST_PIVOT = 1e-10;
/** Inside a logarithm, a loss is at least this share of y's sum of squares. */
const LEAST_LOSS = 1e-12;

export function equationsOf(kernels: Kernels, design: Matrix): NormalEquations {
  const gram = kernels.crossProducts(design);
  const size = gram.rows;
  const floors = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    floors[k] = gram.values[k * size + k] * (k < size - 1 ? LEAST_PIVOT : LEAST_LOSS);
  }
  return { gram, rows: design.rows, floors };
}

/** The equations of the other rows: the total minus these rows' own. */
export function withoutRows(
  kernels: Kernels,
  total: NormalEquations,
  rows: Matrix,
): NormalEquations {
  const gram = kernels.crossProducts(rows);
  const all = total.gram.values;
  for (let i = 0; i < all.length; i++) gram.values[i] = all[i] - gram.values[i];
  return { gram, rows: total.rows - rows.rows, floors: total.floors };
}

/** y less its prediction, for each row of a design (down) and of coefficients (across). */
export function errorsOf(kernels: Kernels, design: Matrix, coefficients: Matrix): Matrix {
  const { rows, columns, values } = coefficients;
  const contrasts = createMatrix(rows, columns + 1);
  for (let m = 0; m < rows; m++) {
    const contrast = rowOf(contrasts, m);
    for (let k = 0; k < columns; k++) contrast[k] = -values[m * columns + k];
    contrast[columns] = 1;
  }
  return kernels.project(design, contrasts);
}
