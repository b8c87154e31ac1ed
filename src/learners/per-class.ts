// Any learner of numbers as one of classes: it is fitted to each class's indicator in turn.

import { runFold } from "../averaging/cross-validate";
import type {
  Description,
  Fitted,
  FittedCandidate,
  FittedTerm,
  FoldResult,
  Learner,
} from "../averaging/learner";
import { forOutput } from "../averaging/learner";
import type { Target } from "../averaging/target";
import { outputsOf } from "../averaging/target";
import type { Matrix } from "../core/matrix";
import { createMatrix } from "../core/matrix";
import { mean, range, sum } from "../core/statistics";
import type { Rows } from "../dataset/rows";
import { centred } from "../dataset/scalars";

/** From a matrix of rows by candidates for each class. */
function interleaved(byClass: readonly Matrix[]): Matrix {
  const [{ rows, columns }] = byClass;
  const result = createMatrix(rows, columns * byClass.length);
  byClass.forEach(({ values }, output) => {
    for (let at = 0; at < values.length; at++)
      result.values[at * byClass.length + output] = values[at];
  });
  return result;
}

/** Where things are ranked, each class has chosen its own. */
function describeTogether(descriptions: readonly Description[]): Description {
  const [{ bases, candidates }] = descriptions;
  const joinedAt = (m: number): FittedCandidate => {
    const all = descriptions.map((description) => description.candidates[m]);
    return {
      ...(all.find(({ tau }) => tau !== null) ?? all[0]),
      scalars: [...new Set(all.flatMap(({ scalars }) => scalars))],
      components: [...new Set(all.flatMap(({ components }) => components))].sort((a, b) => a - b),
      edf: mean(all.map(({ edf }) => edf)),
    };
  };
  return { bases, candidates: candidates.map((_, m) => joinedAt(m)) };
}

function perClass(learner: Learner): Learner {
  function fit(target: Target, rows: Int32Array): Fitted {
    const classes = range(outputsOf(target)).map((output) => {
      const indicator = target.values.map((value) => Number(value === output));
      const { centre, values } = centred("", indicator);
      return { centre, target: { values }, fitted: learner.fit({ values }, rows) };
    });
    function predict(some: Int32Array): Matrix {
      const byClass = classes.map(({ centre, fitted }) => {
        const about = fitted.predict(some);
        return { ...about, values: about.values.map((value) => centre + value) };
      });
      return interleaved(byClass);
    }
    function save(weights: Float64Array): FittedTerm[] {
      return classes.flatMap(({ centre, fitted }, output) =>
        forOutput(output, [
          { kind: "constant", value: centre * sum(weights) },
          ...fitted.save(weights),
        ]),
      );
    }
    function oneFold(held: Int32Array): FoldResult {
      const byClass = classes.map(
        (one) => runFold([{ learner, fitted: one.fitted }], one.target, held, false)[0].errors,
      );
      return { errors: interleaved(byClass) };
    }
    const describe = (): Description =>
      describeTogether(classes.map(({ fitted }) => fitted.describe()));
    return { predict, save, describe, oneFold };
  }
  const only = (candidates: readonly number[]): Learner =>
    perClass(learner.only?.(candidates) ?? learner);
  return { kind: learner.kind, candidates: learner.candidates, fit, only };
}

export function suitedTo({ classes }: Rows, learner: Learner): Learner {
  return classes ? perClass(learner) : learner;
}
