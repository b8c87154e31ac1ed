// Nearest neighbours along a view's first score: a learner that is no Gram-matrix fit.

import { normalCdf } from "../../src/core/normal";
import { componentScore, describeComponents } from "../../src/learners/components";
import { spline } from "../../src/model/terms/spline";
import { mean, range } from "./algebra";

const KNOTS = 8;

export function nearestNeighbours(training, count) {
  const [view] = training.views;
  const scoreOf = (row) => view.scores.values[row * view.scores.columns];

  function fit(target, rows) {
    const meanNear = (place) => {
      const gap = (row) => Math.abs(normalCdf(scoreOf(row)) - place);
      const nearest = [...rows].sort((a, b) => gap(a) - gap(b)).slice(0, count);
      return mean(nearest.map((row) => target.values[row]));
    };
    // The neighbours' mean at each knot, joined smoothly, is a term that models already have.
    const coefficients = range(KNOTS + 4).map((k) => meanNear((k - 1) / (KNOTS + 1)));
    return {
      predict(some) {
        const scores = { rows: some.length, columns: 1, values: Float64Array.from(some, scoreOf) };
        const values = new Float64Array(some.length);
        spline.contribution({ kind: "spline", score: 0, coefficients })(scores, [values]);
        return { ...scores, values };
      },
      save: ([weight]) => [
        {
          kind: "spline",
          view: 0,
          score: componentScore(view, 0),
          coefficients: coefficients.map((value) => weight * value),
        },
      ],
      describe: () => ({
        bases: [describeComponents(training, view)],
        candidates: [
          {
            basis: 0,
            form: "neighbours",
            scalars: [],
            components: [1],
            knots: KNOTS,
            tau: 0,
            edf: rows.length / count,
          },
        ],
      }),
    };
  }
  return { kind: "neighbours", candidates: 1, fit };
}
