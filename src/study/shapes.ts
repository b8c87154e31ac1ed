// The mean and the eigenfunctions of the training and the test curves, to be drawn together.
import { kernelsFor } from "../../bindings/kernels";
import { rowOf } from "../../bindings/matrix";
import { quadratureWeights } from "../curves/grid";
import { principalComponents } from "../curves/pca";
import type { Data } from "../input/data";
import type { Settings } from "../input/options";
import { dot } from "../input/statistics";
import { readTraining } from "../input/training";
import { usableBackend } from "../model/backend";

const USUAL_COUNT = 7;
const MOST_DRAWN = 15;

export interface CurveShapes {
  readonly grid: Float64Array;
  readonly mean: Float64Array;
  readonly functions: Float64Array[];
}

function shapesOf(data: Data, settings: Settings): CurveShapes {
  const { grid, values } = readTraining(data, settings, []).curves[0];
  const kernels = kernelsFor(usableBackend(settings.backend, []));
  const count = Math.min(settings.components ?? USUAL_COUNT, MOST_DRAWN);
  const basis = principalComponents(kernels, values, grid, { count, smooth: settings.smooth });
  const weights = quadratureWeights(grid);
  const functions = Array.from(basis.eigenvalues, (eigenvalue, k) =>
    rowOf(basis.directions, k).map((value, t) => (value * Math.sqrt(eigenvalue)) / weights[t]),
  );
  return { grid, mean: basis.mean, functions };
}

/** An eigenfunction's sign is free, so the test's take whichever is nearer to the training's. */
export function curveShapes(data: Data, test: Data | undefined, settings: Settings): CurveShapes[] {
  const training = shapesOf(data, settings);
  if (!test) return [training];
  const own = shapesOf(test, settings);
  const functions = own.functions.map((psi, k) =>
    dot(psi, training.functions[k] ?? psi) < 0 ? psi.map((value) => -value) : psi,
  );
  return [training, { ...own, functions }];
}
