import * as v from "valibot";
import { normalCdf } from "../../core/normal";
import { add, columns, div } from "../../onnx/operators";
import { piecewiseCubic } from "../../onnx/piecewise";
import { combineBasis, evaluateBasis } from "../../pca/bspline";
import { numbers, wholeFrom } from "../format/v1/pieces";
import type { NamedScore, TermKind, TermNodes } from "./term-kind";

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

/** As a function of Φ(score). */
function splineOf(saved: readonly number[]): (x: number) => number {
  const [coefficients, four] = [Float64Array.from(saved), new Float64Array(4)];
  return (x) => combineBasis(four, coefficients, evaluateBasis(x, saved.length - 4, four));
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

  contribution({ score, coefficients }) {
    const valueAt = splineOf(coefficients);
    return ({ rows, columns, values }, [predictions]) => {
      for (let row = 0; row < rows; row++)
        predictions[row] += valueAt(normalCdf(values[row * columns + score]));
    };
  },

  boundedScores: ({ score }) => [score],
  isSmoothEffect: true,
};

/** ONNX Runtime has no Erf for doubles. Cubics on this many pieces of ±`REACH` give Φ to 2e-12. */
const PIECES = 2048;
const REACH = 8;

export const splineNodes: TermNodes<SplineTerm> = ({ score, coefficients }, scores) => {
  const along = div(add(columns(scores, score), REACH), 2 * REACH);
  const share = piecewiseCubic(along, PIECES, (x) => normalCdf(REACH * (2 * x - 1)));
  return [piecewiseCubic(share, coefficients.length - 3, splineOf(coefficients))];
};
