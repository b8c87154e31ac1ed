// PLS on all the classes' indicators at once.
// It works from cross-products, as in Dayal and MacGregor (1997).

import type { Kernels } from "../../../bindings/kernels";
import type { Target } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import {
  asRow,
  createMatrix,
  rowOf,
  scaleColumns,
  scaleRows,
  selectRows,
  transposed,
} from "../../core/matrix";
import { addScaled, dot } from "../../core/statistics";
import type { Preprocessing } from "../../pca/scores";

/** What is left of XᵀY below this share of it is rounding. */
const EXHAUSTED = 1e-18;

interface PlsDaFit {
  readonly means: Float64Array;
  readonly shares: Float64Array;
  /** A row for each component, which applies to the preprocessing's scores. */
  readonly directions: Matrix;
  /** Components by classes. */
  readonly loadings: Matrix;
}

export function fitPlsDa(
  kernels: Kernels,
  { scores, explained }: Preprocessing,
  target: Target,
  rows: Int32Array,
  count: number,
): PlsDaFit {
  // PLS weighs each component by its spread, which the scores have lost.
  const spreads = explained.map(Math.sqrt);
  const x = scaleColumns(selectRows(scores, rows), spreads);
  const y = selectRows(target, rows);
  const means = kernels.columnMeans(x);
  const gram = kernels.crossProducts(x, means);
  const left = kernels.combineRows(transposed(y), x, means);
  const least = EXHAUSTED * dot(left.values, left.values);

  const directions = createMatrix(count, x.columns);
  const images = createMatrix(count, x.columns);
  const loadings = createMatrix(count, y.columns);
  for (let k = 0; k < count && dot(left.values, left.values) > least; k++) {
    const [direction, image, loading] = [directions, images, loadings].map((one) => rowOf(one, k));
    const { vectors } = kernels.eigen(kernels.project(left, left), 1);
    direction.set(kernels.combineRows(vectors, left).values);
    for (let j = 0; j < k; j++)
      addScaled(direction, -dot(rowOf(images, j), direction), rowOf(directions, j));
    image.set(kernels.project(gram, asRow(direction)).values);
    const squares = dot(image, direction);
    for (const one of [direction, image])
      scaleRows(asRow(one), [squares > 0 ? 1 / Math.sqrt(squares) : 0]);
    loading.set(kernels.project(left, asRow(direction)).values);
    for (let c = 0; c < left.rows; c++) addScaled(rowOf(left, c), -loading[c], image);
  }
  return {
    means: means.map((value, k) => value / spreads[k]),
    shares: kernels.columnMeans(y),
    directions: scaleColumns(directions, spreads),
    loadings,
  };
}
