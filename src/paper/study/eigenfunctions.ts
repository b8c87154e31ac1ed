// The mean and the eigenfunctions of the training and the test curves, to be drawn together.

import { kernelsFor } from "../../../bindings/kernels";
import { rowOf } from "../../core/matrix";
import { dot } from "../../core/statistics";
import type { Data } from "../../dataset/data";
import { readDataset } from "../../dataset/dataset";
import type { Settings } from "../../options/fit-options";
import { interpolate } from "../../pca/completion";
import { principalComponents } from "../../pca/components";
import { wholeCurves } from "../../pca/whole-curve";
import { quadratureWeights } from "../../preprocess/grid";

const USUAL_COUNT = 7;
const MOST_DRAWN = 15;

export interface CurveComponents {
  readonly grid: Float64Array;
  readonly mean: Float64Array;
  readonly functions: Float64Array[];
}

function componentsOf(data: Data, settings: Settings): CurveComponents {
  const kernels = kernelsFor(settings.backend);
  const { sources, kept } = readDataset(data, { ...settings, scalars: [], group: undefined });
  const [{ grid, values }] = wholeCurves(kernels, sources, kept, settings.preprocess, []);
  const count = Math.min(settings.components ?? USUAL_COUNT, MOST_DRAWN);
  const basis = principalComponents(kernels, values, grid, { count, smooth: settings.smooth });
  const weights = quadratureWeights(grid);
  const functions = Array.from(basis.eigenvalues, (eigenvalue, k) =>
    rowOf(basis.directions, k).map((value, t) => (value * Math.sqrt(eigenvalue)) / weights[t]),
  );
  return { grid, mean: basis.mean, functions };
}

function overlap(grid: Float64Array, psi: Float64Array, other: CurveComponents, k: number): number {
  if (k >= other.functions.length) return 1;
  return dot(
    psi,
    grid.map((position) => interpolate(other.grid, other.functions[k], position)),
  );
}

/** An eigenfunction's sign is free, so the test's take whichever is nearer to the training's. */
export function curveComponents(
  data: Data,
  test: Data | undefined,
  settings: Settings,
): CurveComponents[] {
  const training = componentsOf(data, settings);
  if (!test) return [training];
  const ofTest = componentsOf(test, settings);
  const functions = ofTest.functions.map((psi, k) =>
    overlap(ofTest.grid, psi, training, k) < 0 ? psi.map((value) => -value) : psi,
  );
  return [training, { ...ofTest, functions }];
}
