// The classes' means and their pooled covariance. With Z some columns, n_c and m_c a class's size
// and mean, the products within the classes are ZᵀZ − Σ n_c·m_c·m_cᵀ. ZᵀZ and the classes' sums add
// up over rows, so those without a fold are the total less the fold's.

import type { Kernels } from "../../../bindings/kernels";
import type { Target } from "../../averaging/target";
import { copyOf, createMatrix, type Matrix, rowOf, scaleRows } from "../../core/matrix";
import { joined, sum } from "../../core/statistics";

/** Rows of the columns that are held at a time. */
const BLOCK_ROWS = 2048;

export interface ClassTotals {
  readonly products: Matrix;
  /** A row for each class. */
  readonly sums: Matrix;
  readonly sizes: Float64Array;
}

export interface ClassMoments {
  /** A row for each class. That of a class with no rows is 0. */
  readonly means: Matrix;
  readonly covariance: Matrix;
  readonly sizes: Float64Array;
}

/** Adds `sign` times the rows to the classes' sums and sizes. */
function addToClasses(
  { sums, sizes }: Omit<ClassTotals, "products">,
  target: Target,
  rows: Int32Array,
  { columns, values }: Matrix,
  sign: number,
): void {
  rows.forEach((row, i) => {
    const ofClass = rowOf(target, row).indexOf(1);
    sizes[ofClass] += sign;
    for (let k = 0; k < columns; k++)
      sums.values[ofClass * columns + k] += sign * values[i * columns + k];
  });
}

export function classTotals(
  kernels: Kernels,
  target: Target,
  rows: Int32Array,
  columnsAt: (rows: Int32Array) => Matrix,
): ClassTotals {
  const { columns } = columnsAt(rows.subarray(0, 1));
  const totals = {
    products: createMatrix(columns, columns),
    sums: createMatrix(target.columns, columns),
    sizes: new Float64Array(target.columns),
  };
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    const some = rows.subarray(first, first + BLOCK_ROWS);
    const block = columnsAt(some);
    addToClasses(totals, target, some, block, 1);
    const { values } = kernels.crossProducts(block);
    for (let at = 0; at < values.length; at++) totals.products.values[at] += values[at];
  }
  return totals;
}

/** Of all the totals' rows but those `held`, whose columns are given. */
export function momentsWithout(
  kernels: Kernels,
  totals: ClassTotals,
  target: Target,
  held: Int32Array = new Int32Array(0),
  ofHeld: Matrix = createMatrix(0, totals.sums.columns),
): ClassMoments {
  const left = { sums: copyOf(totals.sums), sizes: totals.sizes.slice() };
  addToClasses(left, target, held, ofHeld, -1);
  const { sums, sizes } = left;
  const means = scaleRows(
    sums,
    sizes.map((size) => (size > 0 ? 1 / size : 0)),
  );
  const taken = joined([ofHeld.values, scaleRows(copyOf(means), sizes.map(Math.sqrt)).values]);
  const covariance = kernels.crossProducts({
    rows: held.length + means.rows,
    columns: means.columns,
    values: taken,
  });
  const freedom = Math.max(1, sum(sizes.map((size) => Math.max(size - 1, 0))));
  const [all, { values }] = [totals.products.values, covariance];
  for (let at = 0; at < values.length; at++) values[at] = (all[at] - values[at]) / freedom;
  return { means, covariance, sizes };
}
