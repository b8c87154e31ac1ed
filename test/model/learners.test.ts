import { describe, expect, test, vi } from "vitest";
import { crossValidate } from "../../src/averaging/cross-validate";
import { fitEnsemble } from "../../src/averaging/ensemble";
import { cutFolds } from "../../src/averaging/folds";
import { PAPER_LIBRARY } from "../../src/candidates/paper/paper";
import { report } from "../../src/entries/report";
import { fitStages } from "../../src/fit/fit";
import { readProblem } from "../../src/fit/problem";
import { runStages } from "../../src/fit/round";
import { evaluate, parseModel, serializeModel, summarize } from "../../src/index";
import { readSettings } from "../../src/options/settings";
import { distance, range, spread } from "../support/algebra";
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
])("under %s", (_, options) => {
  test("the shortcut gives the same errors as fitting again", () => {
    const { kernels, training, settings, library, outcome } = problemWithShortScores(
      train,
      readSettings(options),
    );
    const ensemble = fitEnsemble(library.learners(kernels, training, settings, []), outcome.target);
    const plain = {
      ...ensemble,
      entries: ensemble.entries.map((entry) => ({ ...entry, fitted: {} })),
    };
    const [quick, again] = [ensemble, plain].map((each) =>
      crossValidate(each, cutFolds(training, settings)),
    );
    expect(distance(quick.errors.values, again.errors.values)).toBeLessThan(1e-6);
  });
});
