// An exact Gaussian process on one preprocessing's leading scores, with an intercept and scalars.
// It predicts a sample from the training samples whose curves are most like its own.

import type { Kernels } from "../../../bindings/kernels";
import { type Folds, foldStart, rowsOfFold } from "../../averaging/folds";
import type {
  Description,
  Fitted,
  FittedTerm,
  HeldOut,
  Learner,
  Residuals,
} from "../../averaging/learner";
import { forOutput } from "../../averaging/learner";
import type { Target } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import { createMatrix, rowOf, selectRows, setBlock, transposed } from "../../core/matrix";
import { addScaled, range, sum } from "../../core/statistics";
import { sumsOver, times } from "../../core/vector";
import { evenSample } from "../../pca/pca-model";
import type { Training } from "../../pca/training";
import { freeColumns, freeTerms } from "./free-columns";
import { sharedNoise, withoutCopies } from "./noise";
import { gpPoints } from "./points";
import { inputsOf, type Process } from "./process";
import { solveGp } from "./solve";

/** The noise does not depend on the number of rows, so this many are enough to estimate it. */
const MOST_ROWS_FOR_NOISE = 160;
/** In a sample much thinner than the rows, fine detail passes for noise. */
const MOST_THINNING = 3;

export function exactGpLearner(kernels: Kernels, training: Training, process: Process): Learner {
  const {
    preprocessing,
    scalars,
    factors,
    decay,
    points,
    givenNoise,
    noiseNearby,
    term,
    described,
  } = inputsOf(kernels, training, process);

  function chooseNoise(rows: Int32Array, target: Target): number {
    if (rows.length > MOST_THINNING * MOST_ROWS_FOR_NOISE) return noiseNearby(rows, target);
    const distinct = withoutCopies(preprocessing, rows);
    const some = evenSample(distinct.length, MOST_ROWS_FOR_NOISE).map((k) => rows[distinct[k]]);
    const covariance = { decay, points: selectRows(points, some) };
    return sharedNoise(
      kernels,
      covariance,
      freeColumns(scalars, some),
      transposed(selectRows(target, some)),
    );
  }

  function fit(target: Target, rows: Int32Array): Fitted {
    const landmarks = rows.length === points.rows ? points : selectRows(points, rows);
    const free = freeColumns(scalars, rows);
    const outputs = target.columns;
    const solved = solveGp(
      kernels,
      { decay, points: landmarks },
      free,
      selectRows(target, rows),
      givenNoise ?? chooseNoise(rows, target),
    );
    const { coefficients } = solved;

    function predict(some: Int32Array): Matrix {
      const unrounded = gpPoints(preprocessing, factors, some);
      const covariances = kernels.covariances(decay, unrounded, landmarks);
      const result = kernels.project(covariances, coefficients);
      const ofFree = kernels.project(freeColumns(scalars, some), solved.freeCoefficients);
      addScaled(result.values, 1, ofFree.values);
      return result;
    }

    function termsOf(output: number, weight: number): FittedTerm[] {
      return [
        ...freeTerms(
          training,
          process.scalars,
          times(rowOf(solved.freeCoefficients, output), weight),
        ),
        { ...term, landmarks, coefficients: times(rowOf(coefficients, output), weight) },
      ];
    }

    function save([weight]: Float64Array): FittedTerm[] {
      return range(outputs).flatMap((output) => forOutput(output, termsOf(output, weight)));
    }

    function describe(): Description {
      return described(rows.length, solved.tau, [{ edf: solved.edf }]);
    }

    function allFolds(folds: Folds): HeldOut {
      const errors = createMatrix(rows.length, outputs);
      const held = Array.from(folds.ends, (_, fold) => rowsOfFold(folds, fold));
      for (const [fold, own] of solved.errorsWithout(held).entries())
        setBlock(errors, transposed(own), foldStart(folds, fold), 0);
      return { folds, errors, goodness: [] };
    }

    function residuals(_: number, samples: readonly (readonly number[])[]): Residuals {
      const bySample = (values: Float64Array): Float64Array =>
        times(sumsOver(values, samples), solved.tau);
      const pivots = bySample(solved.diagonal);
      const scanned = range(samples.length).filter((k) => samples[k].length > 1);
      for (const [k, block] of solved.blocksAt(scanned.map((one) => samples[one])).entries())
        pivots[scanned[k]] = solved.tau * sum(block.values);
      return {
        values: bySample(coefficients.values),
        pivots,
        columnOf: (sample) => bySample(solved.sumOfColumns(samples[sample])),
      };
    }

    return { predict, save, describe, allFolds, residuals };
  }
  return { kind: "process", candidates: 1, fit };
}
