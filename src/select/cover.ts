// How well a growing set of rows covers the others.

import type { Kernels } from "../../bindings/kernels";
import { createMatrix, type Matrix } from "../core/matrix";
import { learnPcaModel } from "../pca/pca-model";
import { squaredDistance } from "./distance";

const SKETCH_COMPONENTS = 6;
/** Room for rounding in the components. */
const MARGIN = 1.01;

export interface Space {
  readonly points: Matrix;
  /** A few scores of each. No distance is longer here, so most need never be taken in full. */
  readonly sketch: Matrix;
}

export function spaceOf(kernels: Kernels, points: Matrix): Space {
  const { components, mean } = learnPcaModel(kernels, points, SKETCH_COMPONENTS);
  if (components.rows === 0) return { points, sketch: createMatrix(points.rows, 0) };
  return { points, sketch: kernels.project(points, components, mean) };
}

export class Cover {
  readonly members: number[] = [];
  /** Each free row's squared distance to the nearest member. */
  readonly gaps: Float64Array;
  private readonly space: Space;
  private readonly isTaken: Uint8Array;

  /** Covers that share `isTaken` never take the same row. */
  constructor(space: Space, isTaken: Uint8Array) {
    this.space = space;
    this.isTaken = isTaken;
    this.gaps = new Float64Array(space.points.rows).fill(Infinity);
  }

  add(member: number): void {
    const { gaps, isTaken } = this;
    const { points, sketch } = this.space;
    this.members.push(member);
    isTaken[member] = 1;
    for (let row = 0; row < gaps.length; row++) {
      if (isTaken[row] || squaredDistance(sketch, row, member) > MARGIN * gaps[row]) continue;
      gaps[row] = Math.min(gaps[row], squaredDistance(points, row, member));
    }
  }

  /** Adds the free row that is farthest from its nearest member: the first, of equal ones. */
  addFarthest(): void {
    const { gaps, isTaken } = this;
    let farthest = -1;
    let widest = -1;
    for (let row = 0; row < gaps.length; row++) {
      if (gaps[row] <= widest || isTaken[row]) continue;
      farthest = row;
      widest = gaps[row];
    }
    this.add(farthest);
  }
}
