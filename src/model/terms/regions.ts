// The overlapping regions of a local Gaussian process. A point is in those of its two nearest centres,
// and Shepard's modified weights blend them: a region's share falls to 0 as a third centre comes as near.

import { type FittedGps, type PackedGps, packGps } from "../../../bindings/gp-values";
import { predictionKernels } from "../../../bindings/prediction-kernels";
import { rowsByKey } from "../../core/keys";
import {
  createMatrix,
  type Matrix,
  rowRange,
  rowSquares,
  selectColumns,
  selectRows,
} from "../../core/matrix";
import { between, range } from "../../core/statistics";
import * as onnx from "../../onnx/operators";
import { apply, applyMany, doubles, type Input, integers, type Tensor } from "../../onnx/tensors";

/** Points at a time, so that memory does not grow with them. */
const BLOCK_ROWS = 1024;

export interface Regions {
  /** In the points' leading coordinates. There are at least three. */
  centres: Matrix;
  /** The places of each region's landmarks, region after region. */
  landmarks: Float64Array;
  /** Where each region ends among those. */
  ends: number[];
}

/** Two entries for each point: those of its nearest centre, and of the next. */
export interface Memberships {
  readonly regions: Int32Array;
  readonly shares: Float64Array;
}

export function membershipsOf(centres: Matrix, points: Matrix): Memberships {
  const [regions, shares] = [new Int32Array(2 * points.rows), new Float64Array(2 * points.rows)];
  for (let from = 0; from < points.rows; from += BLOCK_ROWS) {
    const block = rowRange(points, from, Math.min(from + BLOCK_ROWS, points.rows));
    const leading = selectColumns(block, range(centres.columns));
    const { columns, values } = predictionKernels().nearest(leading, centres);
    const squares = rowSquares(leading);
    for (let row = 0; row < block.rows; row++) {
      const at = 2 * (from + row);
      const found = row * columns;
      const a = Math.sqrt(Math.max(values[found + 2] + squares[row], 0));
      const b = Math.sqrt(Math.max(values[found + 3] + squares[row], 0));
      const c = Math.sqrt(Math.max(values[found + 4] + squares[row], 0));
      const odds = (((c - b) * a) / ((c - a) * b)) ** 2 || 0;
      regions[at] = values[found];
      regions[at + 1] = values[found + 1];
      shares[at] = 1 / (1 + odds);
      shares[at + 1] = odds / (1 + odds);
    }
  }
  return { regions, shares };
}

/** Adds a region's values to those of its rows. */
function addShares(
  { columns, values }: Matrix,
  own: Matrix,
  entries: readonly number[],
  shares: Float64Array,
): void {
  for (let k = 0, at = 0; k < entries.length; k++) {
    for (let column = 0; column < columns; column++)
      values[(entries[k] >> 1) * columns + column] += shares[entries[k]] * own.values[at++];
  }
}

/** Gives points (down) by processes (across). The coefficients have a column for each of `regions.landmarks`. */
export function localGpValues(
  { decay, landmarks, coefficients }: FittedGps,
  { centres, ends, landmarks: places }: Regions,
): (points: Matrix) => Matrix {
  // Not constants: the regions of a large model would only push each other out of the cache.
  const known = new Array<PackedGps>(ends.length);
  function gpsOf(region: number): PackedGps {
    const [from, to] = [ends[region - 1] ?? 0, ends[region]];
    const own = selectColumns(coefficients, between(from, to));
    return packGps({ decay, landmarks, coefficients: own }, places.subarray(from, to));
  }
  return (points) => {
    const { regions, shares } = membershipsOf(centres, points);
    const result = createMatrix(points.rows, coefficients.rows);
    for (const entries of rowsByKey(regions)) {
      const [region, rows] = [regions[entries[0]], entries.map((entry) => entry >> 1)];
      known[region] ??= gpsOf(region);
      const own = predictionKernels().gpValues(known[region], selectRows(points, rows));
      addShares(result, own, entries, shares);
    }
    return result;
  };
}

/** The same in an ONNX graph. A loop takes one row at a time, so that memory does not grow with the rows. */
export function localGpNodes(
  { landmarks, coefficients }: Omit<FittedGps, "decay">,
  { centres, ends, landmarks: places }: Regions,
  points: Tensor,
  covariancesAt: (squares: Tensor) => Tensor,
): Tensor {
  const { add, columns, div, isNan, mul, reshape, rowSquares, sqrt, square, sub, where } = onnx;
  const [starts, stops, all] = [integers([0, ...ends]), integers(ends), integers(places)];
  const point: Input = { kind: "input", type: "float64", shape: [landmarks.columns] };
  const row = reshape(point, [1, -1]);
  const toCentres = rowSquares(sub(doubles(centres), columns(row, 0, centres.columns)));
  const ranked = [reshape(where(isNan(toCentres), 0, sqrt(toCentres)), [1, -1]), integers([3])];
  const [distances, nearest] = applyMany("TopK", ranked, { largest: 0 }, 2);
  const [a, b, c] = range(3).map((rank) => columns(distances, rank));
  const ratio = square(div(mul(sub(c, b), a), mul(sub(c, a), b)));
  const odds = where(isNan(ratio), 0, ratio);

  const [sharedLandmarks, sharedCoefficients] = [doubles(landmarks), doubles(coefficients)];
  const [first, second] = range(2).map((rank) => {
    const region = reshape(columns(nearest, rank), [1]);
    const span = [starts, stops].map((table) => apply("Gather", [table, region]));
    const own = apply("Gather", [sharedLandmarks, apply("Slice", [all, ...span])]);
    const weights = apply("Slice", [sharedCoefficients, ...span, integers([1])]);
    return onnx.product(weights, covariancesAt(rowSquares(sub(own, row))));
  });
  const value = reshape(div(add(first, mul(odds, second)), add(odds, 1)), [-1]);
  const outputs = [{ value, type: "float64", shape: [coefficients.rows] }] as const;
  return apply("Scan", [points], { body: { inputs: [point], outputs }, num_scan_inputs: 1 });
}
