import * as v from "valibot";
import type { CovarianceFunction } from "../../../bindings/covariances";
import { constant } from "../../../bindings/layouts";
import { predictionKernels } from "../../../bindings/prediction-kernels";
import { type Matrix, rowSquares, scaleColumns, selectColumns } from "../../core/matrix";
import { joined } from "../../core/statistics";
import { numbers, wholeFrom } from "../format/v1/pieces";
import { floats, matrix } from "../format/v2/pieces";
import type { NamedScore, TermKind } from "./term-kind";

/**
 * The mean of a Gaussian process: Σ coefficient · decay(‖factors·scores − landmark‖). Classes share
 * their landmarks: each further run of coefficients adds to the next member.
 */
export interface GpTerm {
  kind: "surface";
  view: number;
  scores: number[];
  factors: number[];
  decay: CovarianceFunction;
  landmarks: Matrix;
  coefficients: Float64Array;
}

export interface FittedGaussianProcess extends Omit<GpTerm, "scores"> {
  readonly scores: readonly NamedScore[];
}

/** Past this, a point has no covariance with any landmark, and its squared norm might overflow. */
const FARTHEST = 1e100;

export const gaussianProcess: TermKind<GpTerm, FittedGaussianProcess> = {
  schema: () =>
    v.strictObject({
      kind: v.literal("surface"),
      view: wholeFrom(0),
      scores: v.array(wholeFrom(0)),
      factors: numbers(),
      decay: v.picklist(["gaussian", "matern"]),
      landmarks: matrix(),
      coefficients: floats(),
    }),

  isConsistent: ({ scores, factors, landmarks, coefficients }, bounds) =>
    scores.every((score) => score < bounds.scores) &&
    factors.length === scores.length &&
    landmarks.columns === scores.length &&
    coefficients.length % landmarks.rows === 0 &&
    coefficients.length > 0 &&
    coefficients.length <= bounds.members * landmarks.rows,

  // A later class's process joins the first's, if it has the very same landmarks.
  merge(term, into) {
    const first = into.ofFirstClass.find(({ landmarks }) => landmarks === term.landmarks);
    if (!first) return { ...term, scores: term.scores.map(into.keep) };
    first.coefficients = joined([first.coefficients, term.coefficients]);
    return undefined;
  },

  contribution(term) {
    const { decay, landmarks, coefficients: values } = term;
    const [scores, factors] = [Int32Array.from(term.scores), Float64Array.from(term.factors)];
    const members = values.length / landmarks.rows;
    const coefficients = constant({ rows: members, columns: landmarks.rows, values });
    const surfaces = { decay, landmarks: constant(landmarks), coefficients };
    return (all, sums) => {
      const points = scaleColumns(selectColumns(all, scores), factors);
      const parts = predictionKernels().gpValues(surfaces, points).values;
      const squares = rowSquares(points);
      for (let row = 0; row < points.rows; row++) {
        if (!(squares[row] < FARTHEST)) continue;
        for (let member = 0; member < members; member++) {
          sums[member][row] += parts[row * members + member];
        }
      }
    };
  },

  boundedScores: ({ scores }) => scores,
  // Its directions pack into 16 bits only where no sum of directions is among them.
  hasOwnScores: true,
};
