import * as v from "valibot";
import { normalCdf } from "../../core/normal";
import { combineBasis, evaluateBasis } from "../../pca/bspline";
import { numbers, wholeFrom } from "../format/v1/pieces";
import type { NamedScore, TermKind } from "./term-kind";

/** A cubic spline in Φ(score), with four more coefficients than interior knots. */
export interface SplineTerm {
  kind: "spline";
  view: number;
  score: number;
  coefficients: number[];
}

export interface FittedSpline extends Omit<SplineTerm, "score"> {
  readonly score: NamedScore;
}

export const spline: TermKind<SplineTerm, FittedSpline> = {
  schema: () =>
    v.strictObject({
      kind: v.literal("spline"),
      view: wholeFrom(0),
      score: wholeFrom(0),
      coefficients: v.pipe(numbers(), v.minLength(4)),
    }),

  isConsistent: ({ score }, { scores }) => score < scores,

  // Splines in one score and on the same knots add up to one.
  merge({ kind, view, score: named, coefficients }, into) {
    const score = into.keep(named);
    const twin = into.terms.find(
      (other) => other.score === score && other.coefficients.length === coefficients.length,
    );
    if (!twin) return { kind, view, score, coefficients };
    twin.coefficients = twin.coefficients.map((value, k) => value + coefficients[k]);
    return undefined;
  },

  contribution({ score, coefficients: saved }) {
    const coefficients = Float64Array.from(saved);
    const four = new Float64Array(4);
    return ({ rows, columns, values }, [predictions]) => {
      for (let row = 0; row < rows; row++) {
        const value = values[row * columns + score];
        const first = evaluateBasis(normalCdf(value), coefficients.length - 4, four);
        predictions[row] += combineBasis(four, coefficients, first);
      }
    };
  },

  boundedScores: ({ score }) => [score],
  isSmoothEffect: true,
};
