// A step function of a view's first score: a learner that is no Gram-matrix fit, and whose steps
// no listed kind of term can hold. `npm run typecheck` checks this file.

import * as v from "valibot";
import type { Fitted, Learner } from "../../src/averaging/learner";
import type { Target } from "../../src/averaging/target";
import { componentScore, describeComponents } from "../../src/learners/components";
import { numbers, wholeFrom } from "../../src/model/format/v1/pieces";
import { floats } from "../../src/model/format/v2/pieces";
import type { NamedScore, TermKind } from "../../src/model/terms/term-kind";
import type { Training } from "../../src/pca/training";

/** A step function of a score, with one more level than it has cuts. */
interface StepsTerm {
  kind: "steps";
  view: number;
  score: number;
  cuts: number[];
  levels: Float64Array;
}

interface FittedSteps extends Omit<StepsTerm, "score"> {
  readonly score: NamedScore;
}

function stepOf(cuts: readonly number[], score: number): number {
  return cuts.filter((cut) => cut <= score).length;
}

export const steps: TermKind<StepsTerm, FittedSteps> = {
  schema: () =>
    v.strictObject({
      kind: v.literal("steps"),
      view: wholeFrom(0),
      score: wholeFrom(0),
      cuts: numbers(),
      levels: floats(),
    }),
  isConsistent: ({ score, cuts, levels }, { scores }) =>
    score < scores && levels.length === cuts.length + 1,
  merge: (term, into) => ({ ...term, score: into.keep(term.score) }),
  contribution({ score, cuts, levels }) {
    return ({ rows, columns, values }, [sums]) => {
      for (let row = 0; row < rows; row++)
        sums[row] += levels[stepOf(cuts, values[row * columns + score])];
    };
  },
  boundedScores: ({ score }) => [score],
};

// With the test's entry in `TERM_KINDS`, this stands for the line that a kind in the source has there.
declare module "../../src/model/terms/kinds" {
  interface TermKinds {
    steps: typeof steps;
  }
}

/** The mean response in each of `count` runs of equally many rows, in the order of their scores. */
export function stepLearner(training: Training, count: number): Learner {
  const [preprocessing] = training.preprocessings;
  const scoreOf = (row: number): number =>
    preprocessing.scores.values[row * preprocessing.scores.columns];

  function fit(target: Target, rows: Int32Array): Fitted {
    const sorted = [...rows].sort((a, b) => scoreOf(a) - scoreOf(b));
    const start = (step: number): number => Math.round((step * sorted.length) / count);
    const runs = Array.from({ length: count }, (_, k) => sorted.slice(start(k), start(k + 1)));
    const cuts = runs
      .slice(1)
      .map(([row], k) => (scoreOf(sorted[start(k + 1) - 1]) + scoreOf(row)) / 2);
    const levels = Float64Array.from(
      runs,
      (run) => run.reduce((sum, row) => sum + target.values[row], 0) / run.length,
    );
    return {
      predict: (some) => ({
        rows: some.length,
        columns: 1,
        values: Float64Array.from(some, (row) => levels[stepOf(cuts, scoreOf(row))]),
      }),
      save: ([weight]) => [
        {
          kind: "steps",
          view: 0,
          score: componentScore(preprocessing, 0),
          cuts,
          levels: levels.map((level) => weight * level),
        },
      ],
      describe: () => ({
        bases: [describeComponents(training, preprocessing)],
        candidates: [
          {
            basis: 0,
            form: "staircase",
            scalars: [],
            components: [1],
            knots: 0,
            tau: 0,
            edf: count,
          },
        ],
      }),
    };
  }
  return { kind: "steps", candidates: 1, fit };
}
