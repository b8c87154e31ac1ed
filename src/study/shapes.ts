// The mean and the eigenfunctions of the training and the test curves, to be drawn together.
import { kernelsFor } from "../../bindings/kernels";
import { rowOf } from "../../bindings/matrix";
import { usableBackend } from "../base/backend";
import { dot } from "../base/statistics";
import { interpolate } from "../curves/completion";
import { quadratureWeights } from "../curves/grid";
import { principalComponents } from "../curves/pca";
import { wholeCurve } from "../curves/whole-curve";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import type { Settings } from "../data/options";
import { readRows } from "../data/rows";

const USUAL_COUNT = 7;
const MOST_DRAWN = 15;

export interface CurveShapes {
  readonly grid: Float64Array;
  readonly mean: Float64Array;
  readonly functions: Float64Array[];
}

function shapesOf(data: Data, settings: Settings): CurveShapes {
  const kernels = kernelsFor(usableBackend(settings.backend, []));
  const { kept } = readRows(data, { ...settings, scalars: [], group: undefined }, []);
  const { grid, values } = wholeCurve(kernels, findCurves(data)[0], kept, settings.preprocess, []);
  const count = Math.min(settings.components ?? USUAL_COUNT, MOST_DRAWN);
  const basis = principalComponents(kernels, values, grid, { count, smooth: settings.smooth });
  const weights = quadratureWeights(grid);
  const functions = Array.from(basis.eigenvalues, (eigenvalue, k) =>
    rowOf(basis.directions, k).map((value, t) => (value * Math.sqrt(eigenvalue)) / weights[t]),
  );
  return { grid, mean: basis.mean, functions };
}

function overlap(grid: Float64Array, psi: Float64Array, other: CurveShapes, k: number): number {
  if (k >= other.functions.length) return 1;
  return dot(
    psi,
    grid.map((position) => interpolate(other.grid, other.functions[k], position)),
  );
}

/** An eigenfunction's sign is free, so the test's take whichever is nearer to the training's. */
export function curveShapes(data: Data, test: Data | undefined, settings: Settings): CurveShapes[] {
  const training = shapesOf(data, settings);
  if (!test) return [training];
  const own = shapesOf(test, settings);
  const functions = own.functions.map((psi, k) =>
    overlap(own.grid, psi, training, k) < 0 ? psi.map((value) => -value) : psi,
  );
  return [training, { ...own, functions }];
}
