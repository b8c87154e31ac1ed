// The values of fitted surfaces at some points, without the JavaScript back end.
import { covarianceAt } from "../assembly/js/primitives/decay";
import { createMatrix, type Matrix, rowSquares } from "../src/core/matrix";
import { type Workspace, withWorkspace } from "./machine";
import { wholeTiles } from "./products";
import { projectRows, suitsWasm } from "./projection";
import { BLOCK_ROWS, covarianceBlocks, type Decay, putPadded } from "./surface";
import { wasmMachine } from "./wasm-machine";

export interface Surfaces {
  readonly decay: Decay;
  readonly landmarks: Matrix;
  /** A row for each surface, and a column for each landmark. */
  readonly coefficients: Matrix;
}

function inKernels(space: Workspace, surfaces: Surfaces, points: Matrix): Matrix {
  const { decay, landmarks, coefficients } = surfaces;
  const count = coefficients.rows;
  const [stride, depth] = [wholeTiles(count), wholeTiles(landmarks.rows)];
  const panels = putPadded(space, coefficients);
  const sums = space.allocate(BLOCK_ROWS * stride);
  const result = createMatrix(points.rows, count);
  for (const { block, first, rows } of covarianceBlocks(space, decay, points, landmarks)) {
    space.heap.fill(0, sums, sums + BLOCK_ROWS * stride);
    space.raw.addProduct(sums, stride, block, rows, panels, count, depth);
    space.takeRows(sums, stride, rows, result, first);
  }
  return result;
}

function inPlace({ decay, landmarks, coefficients }: Surfaces, points: Matrix): Matrix {
  const covariances = projectRows(points, landmarks, new Float64Array(points.columns));
  const { rows, columns, values } = covariances;
  const [ofPoints, ofLandmarks] = [rowSquares(points), rowSquares(landmarks)];
  const isMatern = decay === "matern";
  for (let row = 0, at = 0; row < rows; row++) {
    for (let l = 0; l < columns; l++, at++) {
      values[at] = covarianceAt(ofPoints[row] + ofLandmarks[l] - 2 * values[at], isMatern);
    }
  }
  return projectRows(covariances, coefficients, new Float64Array(columns));
}

/** Points by surfaces. Both routes round alike, and so give the same bits. */
export function surfaceValues(surfaces: Surfaces, points: Matrix): Matrix {
  if (!suitsWasm(points)) return inPlace(surfaces, points);
  return withWorkspace(wasmMachine(), (space) => inKernels(space, surfaces, points));
}
