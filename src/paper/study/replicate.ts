// One replication of one cell. All methods share its data, its components and its fits.

import { optimalWeights } from "../../averaging/optimal-weights";
import { averageErrors } from "../../averaging/weightings";
import { matrixFromRows, transposed } from "../../core/matrix";
import { randomStream } from "../../core/random";
import { range, rootMeanSquare } from "../../core/statistics";
import { evidenceFrom, type Fitting, fitCandidates, tryWeights } from "../../fit/fitting";
import { readProblem } from "../../fit/problem";
import { readSettings } from "../../options/settings";
import { DESIGNS } from "../designs/designs";
import { addNoise, type Draw, draw } from "../designs/draw";
import type { Cell, StudySettings } from "./options";

export const METHODS = ["cv5", "cv10", "aic", "bic", "saic", "sbic", "equal"] as const;
export type Method = (typeof METHODS)[number];

const SCALARS = { nested: ["x1", "x2", "x3", "x4", "x5"], subsets: ["x1", "x2", "x3"] };

export interface StudyTask {
  readonly cell: Cell;
  readonly settings: StudySettings;
  readonly replications: readonly number[];
}

function weightsOf(method: Method, fitting: Fitting): Float64Array {
  if (method !== "cv5" && method !== "cv10")
    return fitting.outcome.weighers[method].weights(evidenceFrom(fitting));
  return fitting.outcome.weighers.cv.weights(
    evidenceFrom(fitting, { folds: method === "cv5" ? 5 : 10 }),
  );
}

function errorsAgainst(
  truth: Float64Array,
  fitting: Fitting,
  weights: Float64Array,
  test: Draw,
): Float64Array {
  return tryWeights(fitting, weights, test.data).map((value, row) => truth[row] - value);
}

/** The risk at the 10-fold weights over the least on the simplex: with the noise, and without. */
function riskRatios(fitting: Fitting, test: Draw): number[] {
  const count = fitting.ensemble.candidates;
  const byCandidate = range(count).map((m) => {
    const alone = new Float64Array(count).fill(1, m, m + 1);
    return errorsAgainst(test.data.columns.mu, fitting, alone, test);
  });
  const errors = transposed(matrixFromRows(byCandidate, test.noise.length));
  const loss = (weights: Float64Array): number =>
    rootMeanSquare(averageErrors(errors, weights)) ** 2;
  const chosen = loss(weightsOf("cv10", fitting));
  const best = loss(optimalWeights(fitting.kernels, errors).weights);
  const noise = rootMeanSquare(test.noise) ** 2;
  return [(chosen + noise) / (best + noise), chosen / best];
}

function replicate({ cell, settings }: StudyTask, replication: number): number[] {
  const { design, rows, r2, candidates } = cell;
  // The stream leaves out R² and the candidates, so that cells which differ in those are paired.
  const random = randomStream(settings.seed, design, rows, replication);
  const training = draw(DESIGNS[design], rows, r2, random);
  const test = settings.newRows ? draw(DESIGNS[design], rows, r2, random) : training;
  const options = { response: "y", scalars: SCALARS[candidates], candidates, components: 3 };
  const { backend } = settings;
  const fitSettings = readSettings({ ...options, seed: replication, group: false, backend });
  const fitting = fitCandidates(readProblem(training.data, fitSettings));
  if (settings.optimality) return riskRatios(fitting, test);

  const y = addNoise(test.data.columns.mu, test.noise, random);
  return METHODS.map(
    (method) => rootMeanSquare(errorsAgainst(y, fitting, weightsOf(method, fitting), test)) ** 2,
  );
}

/** For each replication: each method's mean squared test error, or the two ratios of risk. */
export function runStudyTask(task: StudyTask): number[][] {
  return task.replications.map((replication) => replicate(task, replication));
}
