// The known ways to map a new instrument's curves to the first's. With X the new curves and D the
// first's less those, both centred, each is the offset plus a ridge regression of D on X, and so is
// shrunk towards the offset.

import type { Kernels } from "../../../bindings/kernels";
import type { Matrix } from "../../../bindings/matrix";
import {
  asRow,
  createMatrix,
  plusDiagonal,
  rowOf,
  selectSquare,
  transposed,
} from "../../../bindings/matrix";
import { addScaled, range } from "../../base/statistics";
import { traceOf } from "../../curves/covariance";
import type { CurveMap } from "../../predictor/types";

/** The points on each side that piecewise standardization may use. */
export const REACH = 5;

export interface Pairs {
  readonly fresh: Matrix;
  readonly first: Matrix;
}

export interface MapRecipe {
  readonly name: string;
  /** Gives the parts of the map that are not 0. */
  learn(kernels: Kernels, x: Matrix, d: Matrix): Partial<CurveMap>;
}

export function plainMap(offset: Float64Array): CurveMap {
  const points = offset.length;
  return {
    offset,
    centre: new Float64Array(points),
    bands: createMatrix(points, 1),
    left: createMatrix(0, points),
    right: createMatrix(0, points),
  };
}

/** Each point from the whole curve. `ridge` is a share of the mean eigenvalue. */
function direct(ridge: number): MapRecipe["learn"] {
  return (kernels, x, d) => {
    const products = kernels.project(x, x);
    const shrunk = plusDiagonal(products, (ridge * traceOf(products)) / x.rows);
    return { right: x, left: transposed(kernels.solveSymmetric(shrunk, transposed(d))) };
  };
}

/** The cross-products of [the points about t | D at t], with 0 for a point past an end. */
function productsAt(kernels: Kernels, x: Matrix, d: Matrix, t: number, reach: number): Matrix {
  const table = createMatrix(x.rows, 2 * reach + 2);
  for (let row = 0; row < x.rows; row++) {
    const from = Math.max(0, t - reach);
    const cells = rowOf(table, row);
    cells.set(rowOf(x, row).subarray(from, t + reach + 1), from - t + reach);
    cells[2 * reach + 1] = rowOf(d, row)[t];
  }
  return kernels.crossProducts(table);
}

/**
 * Each point from those about it. A shift or a blur changes slowly along the curve, so the equations
 * of the `pooled` points on each side may be added to a point's own.
 */
function piecewise(reach: number, ridge: number, pooled: number): MapRecipe["learn"] {
  return (kernels, x, d) => {
    const points = x.columns;
    const width = 2 * reach + 1;
    const all = range(points).map((t) => productsAt(kernels, x, d, t, reach));
    const bands = createMatrix(points, 2 * REACH + 1);
    for (let t = 0; t < points; t++) {
      const products = createMatrix(width + 1, width + 1);
      // Points near an end lack some neighbours, and so share with none.
      const span = Math.max(0, Math.min(pooled, t - reach, points - 1 - reach - t));
      for (let other = t - span; other <= t + span; other++)
        addScaled(products.values, 1 - Math.abs(other - t) / (span + 1), all[other].values);
      const gram = selectSquare(products, range(width));
      const right = asRow(rowOf(products, width).subarray(0, width));
      const solution = kernels.solveSymmetric(plusDiagonal(gram, ridge * traceOf(gram)), right);
      rowOf(bands, t).set(solution.values, REACH - reach);
    }
    return { bands };
  };
}

export const MAP_RECIPES: readonly MapRecipe[] = [
  { name: "offset", learn: () => ({}) },
  { name: "direct standardization, firmly shrunk", learn: direct(0.3) },
  { name: "direct standardization", learn: direct(0.01) },
  { name: "direct standardization, barely shrunk", learn: direct(1e-4) },
  { name: "gain at each point", learn: piecewise(0, 0.01, 0) },
  { name: "piecewise standardization", learn: piecewise(REACH, 1e-3, 0) },
  { name: "piecewise standardization, pooled", learn: piecewise(2, 1e-6, 15) },
];

function centredRows(matrix: Matrix, centre: Float64Array): Matrix {
  const values = matrix.values.map((value, at) => value - centre[at % matrix.columns]);
  return { ...matrix, values };
}

export function learnMap(kernels: Kernels, recipe: MapRecipe, { fresh, first }: Pairs): CurveMap {
  const differences = {
    ...first,
    values: first.values.map((value, at) => value - fresh.values[at]),
  };
  const [centre, offset] = [fresh, differences].map((matrix) => kernels.columnMeans(matrix));
  const learned = recipe.learn(
    kernels,
    centredRows(fresh, centre),
    centredRows(differences, offset),
  );
  return { ...plainMap(offset), centre, ...learned };
}

/** Of maps from the same pairs, which share their offset, their centre and any `right`. */
export function averageMaps(maps: readonly CurveMap[], weights: ArrayLike<number>): CurveMap {
  const used = maps.filter((_, k) => weights[k] > 0);
  function average(part: "bands" | "left"): Matrix {
    const size = Math.max(...used.map((map) => map[part].values.length));
    const fullest = used.find((map) => map[part].values.length === size) ?? maps[0];
    const total = createMatrix(fullest[part].rows, fullest[part].columns);
    maps.forEach((map, k) => {
      if (map[part].values.length === size) addScaled(total.values, weights[k], map[part].values);
    });
    return total;
  }
  const { right } = used.find((map) => map.right.rows > 0) ?? maps[0];
  return { ...maps[0], bands: average("bands"), left: average("left"), right };
}
