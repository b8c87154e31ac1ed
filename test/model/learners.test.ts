import { describe, expect, test, vi } from "vitest";
import { crossValidate } from "../../src/averaging/cross-validate";
import { fitEnsemble } from "../../src/averaging/ensemble";
import { cutFolds, inRowOrder, rowsOutside } from "../../src/averaging/folds";
import { leastSquaresWeighers } from "../../src/averaging/weightings";
import { PAPER_LIBRARY } from "../../src/candidates/paper/paper";
import { report } from "../../src/entries/report";
import { fitStages } from "../../src/fit/fit";
import { readProblem } from "../../src/fit/problem";
import { runStages } from "../../src/fit/round";
import { evaluate, parseModel, serializeModel, summarize } from "../../src/index";
import { readSettings } from "../../src/options/settings";
import { distance, dot, range, spread, toRows } from "../support/algebra";
import { NESTED, takeRows, train, withColumns } from "../support/data";
import { problemWithShortScores } from "../support/problems";
import { nearestNeighbours } from "../support/toy-learner";

const STRAIGHT = { response: "y", candidates: [{ components: [1], tau: null }] };
const withNeighbours = {
  views: PAPER_LIBRARY.views,
  learners: (kernels, training, ...rest) => [
    ...PAPER_LIBRARY.learners(kernels, training, ...rest),
    nearestNeighbours(training, 4),
  ],
};

describe("a learner from outside the source", () => {
  const { scores } = readProblem(train, readSettings(STRAIGHT)).training.views[0];
  const bent = withColumns(train, { y: Array.from(scores.values, (score) => Math.cos(2 * score)) });

  test("goes through folds, weights, saving, prediction and the report", () => {
    const stages = fitStages(takeRows(bent, range(80)), readSettings(STRAIGHT), {
      library: withNeighbours,
    });
    const model = parseModel(serializeModel(runStages(stages)));
    const { candidates, error } = summarize(model);
    expect(candidates.map(({ form }) => form)).toEqual(["paper", "neighbours"]);
    expect(candidates[1].weight).toBeGreaterThan(0.9);
    expect(error.r2).toBeGreaterThan(0.8);
    expect(evaluate(model, takeRows(bent, range(20, 80))).rmse).toBeLessThan(
      spread(bent.columns.y) / 2,
    );
    expect(report(model)).toContain("neighbours");
  });

  test("is fitted again for each fold, while the penalized one keeps its shortcut", () => {
    const { kernels, training, settings, outcome } = readProblem(bent, readSettings(STRAIGHT));
    const learners = withNeighbours.learners(kernels, training, settings, []);
    const fits = learners.map((learner) => vi.spyOn(learner, "fit"));
    const ensemble = fitEnsemble(learners, outcome.target);
    const oneFold = vi.spyOn(ensemble.entries[0].fitted, "oneFold");
    crossValidate(ensemble, cutFolds(training, { ...settings, folds: 100 }));
    expect([...fits, oneFold].map((spy) => spy.mock.calls.length)).toEqual([1, 101, 0]);
  });
});

describe.each([
  ["nested, by total minus fold", { ...NESTED, folds: 5 }],
  ["nested, by leave-one-out", { ...NESTED, tau: 0.5, folds: 100 }],
  ["auto", { response: "y", scalars: ["x1"], tau: 0.5, folds: 3 }],
])("row weights under %s", (_, options) => {
  const { kernels, training, settings, library, outcome } = problemWithShortScores(
    train,
    readSettings(options),
  );
  const learners = library.learners(kernels, training, settings, []);
  const weights = Float64Array.from(range(100), (row) => row % 4);
  const target = { ...outcome.target, weights };
  const folds = cutFolds(training, settings);
  const ensemble = fitEnsemble(learners, target);
  const heldOut = crossValidate(ensemble, folds);

  test("give the same errors by the shortcut as by fitting again", () => {
    const plain = ensemble.entries.map((entry) => ({ ...entry, fitted: {} }));
    const again = crossValidate({ ...ensemble, entries: plain }, folds);
    expect(distance(heldOut.errors.values, again.errors.values)).toBeLessThan(1e-6);
  });

  test("give the same errors by the shortcut where none is 0", () => {
    const positive = fitEnsemble(learners, {
      ...target,
      weights: weights.map((weight) => weight + 0.5),
    });
    const plain = positive.entries.map((entry) => ({ ...entry, fitted: {} }));
    const [quick, again] = [positive, { ...positive, entries: plain }].map((each) =>
      crossValidate(each, folds),
    );
    expect(distance(quick.errors.values, again.errors.values)).toBeLessThan(1e-6);
  });

  test.each(["cv", "steady"])(
    "leave a row of weight 0 with no say in the fits or the %s weights",
    (weighting) => {
      const values = target.values.map((value, row) => (weights[row] === 0 ? value + 50 : value));
      const [clean, spoiled] = [target, { values, weights }].map((each) => {
        const fitted = fitEnsemble(learners, each);
        const errors = crossValidate(fitted, folds);
        const evidence = { kernels, ensemble: fitted, heldOut: () => errors };
        return inRowOrder(folds, leastSquaresWeighers()[weighting].weighted(evidence).honestErrors);
      });
      const shifts = Array.from(weights, (weight) => (weight === 0 ? 50 : 0));
      expect(
        distance(
          spoiled.map((error, row) => error - clean[row]),
          shifts,
        ),
      ).toBeLessThan(1e-5);
    },
  );
});

test("row weights give weighted least squares", () => {
  const options = { response: "y", candidates: [{ scalars: ["x1"] }] };
  const { kernels, training, settings, library, outcome } = readProblem(
    train,
    readSettings(options),
  );
  const weights = Float64Array.from(range(100), (row) => 0.1 + (row % 7));
  const [learner] = library.learners(kernels, training, settings, []);
  const all = rowsOutside(100);
  const fitted = toRows(learner.fit({ ...outcome.target, weights }, all).predict(all));
  const weighted = fitted.map(
    ([value], row) => weights[row] * (outcome.target.values[row] - value),
  );
  // The normal equations: the weighted residuals are orthogonal to each column.
  expect(dot(weighted, range(100).fill(1))).toBeCloseTo(0, 9);
  expect(dot(weighted, train.columns.x1)).toBeCloseTo(0, 9);
});
