import * as v from "valibot";
import { columns } from "../../onnx/operators";
import { wholeFrom } from "../format/v1/pieces";
import type { TermKind, TermNodes } from "./term-kind";

/** The score itself. */
export interface LinearTerm {
  kind: "linear";
  view: number;
  score: number;
}

export interface FittedLinear extends Omit<LinearTerm, "score"> {
  /** One for each of the preprocessing's principal components. */
  readonly coefficients: Float64Array;
}

export const linear: TermKind<LinearTerm, FittedLinear> = {
  schema: () =>
    v.strictObject({ kind: v.literal("linear"), view: wholeFrom(0), score: wholeFrom(0) }),

  isConsistent: ({ score }, { scores }) => score < scores,

  // All of a member that is linear in the curve adds up to one score.
  merge({ kind, view, coefficients }, into) {
    const name = into.member > 0 ? `linear part ${into.member + 1}` : "linear part";
    const earlier = into.combinationOf(name);
    const combination = coefficients.map((value, k) => value + (earlier?.[k] ?? 0));
    const score = into.keep({ name, combination });
    return earlier ? undefined : { kind, view, score };
  },

  contribution({ score }) {
    return ({ rows, columns, values }, [predictions]) => {
      for (let row = 0; row < rows; row++) predictions[row] += values[row * columns + score];
    };
  },

  // Its score is in the response's units, however large those are.
  boundedScores: () => [],
};

export const linearNodes: TermNodes<LinearTerm> = ({ score }, scores) => [columns(scores, score)];
