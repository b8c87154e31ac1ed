// The expected values are those of R's pls, from test/fixtures/peers/pls.R.
import { describe, expect, test } from "vitest";
import { tryTerms } from "../../src/fit/fitting";
import { readProblem } from "../../src/fit/problem";
import { validate } from "../../src/index";
import { plsProblem, plsTerms } from "../../src/learners/pls/tuned";
import { readSettings } from "../../src/options/settings";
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
    const problem = plsProblem(readProblem(training, readSettings(options)));
    wanted.raw.forEach((predictions, k) => {
      const error = distance(tryTerms(problem, plsTerms(problem, 0, k + 1), fresh), predictions);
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
