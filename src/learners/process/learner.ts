// An exact Gaussian process on a view's leading components, beside an intercept and some scalars.
// It predicts a sample from the training samples whose curves are most like its own.

import type { Kernels } from "../../../bindings/kernels";
import type { Matrix } from "../../../bindings/matrix";
import { asRow, createMatrix, rowOf, selectRows, selectSquare } from "../../../bindings/matrix";
import type { Folds } from "../../averaging/folds";
import { rowsOfFold } from "../../averaging/folds";
import type {
  Description,
  Fitted,
  FittedCandidate,
  FittedTerm,
  HeldOut,
  Learner,
} from "../../averaging/learner";
import type { Target } from "../../averaging/target";
import { weighRows, weighSquare, weightOfRow, weighValues } from "../../averaging/target";
import { joined, range } from "../../base/statistics";
import { evenSample } from "../../curves/shape";
import type { Training } from "../../curves/training";
import type { View } from "../../curves/views";
import type { Tau } from "../../data/options";
import { LEAST_ROWS } from "../../data/rows";
import type { Scalar } from "../../data/scalars";
import type { Surface } from "../../summary/types";
import { componentScore, describeComponents } from "../components";
import { decayOf, surfaceFactors, surfacePoints } from "../surface";
import { likeliestNoise } from "./noise";
import { solveProcess } from "./solve";

/** The noise is a property of the process and not of the rows, so this many can tell it. */
const MOST_ROWS_FOR_NOISE = 160;
const LEAST_NOISE = 1e-10;

export interface Process {
  readonly view: number;
  readonly surface: Surface;
  readonly scalars: readonly number[];
  /** A number is the noise over the signal. Otherwise REML chooses it. */
  readonly tau: Tau;
}

function freeColumns(scalars: readonly Scalar[], rows: Int32Array): Matrix {
  const columns = scalars.flatMap((scalar) => scalar.columns);
  const free = createMatrix(rows.length, 1 + columns.length);
  rows.forEach((row, i) => {
    free.values.set([1, ...columns.map(({ values }) => values[row])], i * free.columns);
  });
  return free;
}

/** Positions among `rows`. A row that is entered twice would show a process that there is no noise. */
function withoutCopies({ scores }: View, rows: Int32Array): number[] {
  const last = scores.columns - 1;
  const keyOf = (row: number): string => `${rowOf(scores, row)[0]} ${rowOf(scores, row)[last]}`;
  const distinct = [...new Map(Array.from(rows, (row, i) => [keyOf(row), i])).values()];
  return distinct.length > LEAST_ROWS ? distinct : range(rows.length);
}

export function processLearner(kernels: Kernels, training: Training, process: Process): Learner {
  const { surface } = process;
  const view = training.views[process.view];
  const scalars = process.scalars.map((scalar) => training.scalars[scalar]);
  const factors = surfaceFactors(view, surface);
  const decay = decayOf(surface);

  function chooseNoise(
    rows: Int32Array,
    covariance: Matrix,
    free: Matrix,
    y: Float64Array,
  ): number {
    if (typeof process.tau === "number") return Math.max(process.tau, LEAST_NOISE);
    const distinct = withoutCopies(view, rows);
    const some = evenSample(distinct.length, MOST_ROWS_FOR_NOISE).map((k) => distinct[k]);
    const values = Float64Array.from(some, (i) => y[i]);
    return likeliestNoise(kernels, selectSquare(covariance, some), selectRows(free, some), values);
  }

  function fit(target: Target, rows: Int32Array): Fitted {
    const landmarks = surfacePoints(view, factors, rows);
    const weigh = (values: Float64Array): Float64Array => weighValues(target, rows, values);
    const covariance = weighSquare(target, rows, kernels.covariances(decay, landmarks, landmarks));
    const free = weighRows(target, rows, freeColumns(scalars, rows));
    const y = weigh(Float64Array.from(rows, (row) => target.values[row]));
    const solved = solveProcess(
      kernels,
      covariance,
      free,
      y,
      chooseNoise(rows, covariance, free, y),
    );
    const coefficients = weigh(solved.coefficients);

    function predict(some: Int32Array): Matrix {
      const covariances = kernels.covariances(decay, surfacePoints(view, factors, some), landmarks);
      const result = kernels.project(covariances, asRow(coefficients));
      const ofFree = kernels.project(freeColumns(scalars, some), asRow(solved.freeCoefficients));
      return { ...result, values: result.values.map((value, i) => value + ofFree.values[i]) };
    }

    function save([weight]: Float64Array): FittedTerm[] {
      const [value, ...ofColumns] = solved.freeCoefficients.map(
        (coefficient) => weight * coefficient,
      );
      return [
        { kind: "constant", value },
        ...process.scalars.map(
          (scalar, k): FittedTerm => ({
            kind: "scalar",
            scalar,
            coefficients: Float64Array.from(ofColumns.splice(0, scalars[k].columns.length)),
          }),
        ),
        {
          kind: "surface",
          view: process.view,
          scores: factors.map((_, k) => componentScore(view, k)),
          factors,
          decay,
          landmarks,
          coefficients: coefficients.map((coefficient) => weight * coefficient),
        },
      ];
    }

    function describe(): Description {
      const candidate: FittedCandidate = {
        basis: 0,
        form: "joint",
        scalars: scalars.map(({ name }) => name),
        components: [],
        knots: 0,
        surface: { ...surface, scores: factors.length, landmarks: rows.length },
        tau: solved.tau,
        edf: solved.edf,
      };
      return { bases: [describeComponents(training, view)], candidates: [candidate] };
    }

    function allFolds(folds: Folds): HeldOut | undefined {
      // A row with no weight is not in the factorization.
      if (rows.length < training.rows) return undefined;
      const weighed = joined(
        range(folds.ends.length).map((fold) => solved.errorsWithout(rowsOfFold(folds, fold))),
      );
      const values = weighed.map(
        (error, at) => error / Math.sqrt(weightOfRow(target, folds.order[at])),
      );
      return { folds, errors: { rows: rows.length, columns: 1, values }, goodness: [] };
    }

    return { predict, save, describe, allFolds };
  }
  return { kind: "process", candidates: 1, fit };
}
