// The expected values are those of R's pls, from test/fixtures/peers/pls.R.

import { describe, expect, test } from "vitest";
import { buildPredictor } from "../../src/fit/build-predictor";
import { readProblem } from "../../src/fit/problem";
import { validate } from "../../src/index";
import { plsPreprocessings } from "../../src/learners/pls/tuned";
import { predictRows } from "../../src/model/predict-rows";
import { readSettings } from "../../src/options/settings";
import { plsTerms } from "../../src/outcomes/regression/baseline";
import { BACKENDS, distance, mean, spread } from "../support/algebra";
import { readClean, readJson } from "../support/data";

const wanted = readJson("test/fixtures/peers/pls.json");
const [training, fresh] = ["train.csv", "test.csv"].map((name) =>
  readClean("examples/tecator", name),
);

describe.each(BACKENDS)("PLS on %s", (backend) => {
  const options = {
    response: "fat",
    candidates: "nested",
    components: 2,
    split: "interleaved",
    backend,
  };

  test("predicts as R's does, with each number of components", () => {
    const problem = readProblem(training, readSettings(options));
    const { kernels, outcome, trialCurves } = problem;
    const preprocessings = plsPreprocessings(kernels, problem.training, []);
    wanted.raw.forEach((predictions, k) => {
      const terms = plsTerms(kernels, preprocessings, outcome.target, 0, k + 1);
      const sums = [{ weight: 1, link: "identity", offset: mean(training.columns.fat), terms }];
      const predictor = buildPredictor(
        { kernels, training: { ...problem.training, preprocessings } },
        { sums },
        trialCurves(),
      );
      const error = distance(predictRows(predictor, fresh).prediction, predictions);
      expect(error / spread(training.columns.fat)).toBeLessThan(1e-5);
    });
  });

  test("is tuned to the same view and components", () => {
    const rmse = Math.sqrt(
      mean(wanted.tuned.map((value, i) => (value - fresh.columns.fat[i]) ** 2)),
    );
    expect(validate(training, { ...options, test: fresh }).methods.pls.rmse).toBeCloseTo(rmse, 5);
  });
});
