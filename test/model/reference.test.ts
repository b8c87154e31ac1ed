// The expected results come from R's mgcv and quadprog (bench/baselines/cvma.R).
import { describe, expect, test } from "vitest";
import { evaluate, fit, predict, summarize } from "../../src/index";
import { BACKENDS, distance, spread } from "../support/algebra";
import { lacksPublicData, PUBLIC_DATA, REFERENCE, readClean, readJson } from "../support/data";

const CASES = ["design1-fixed", "design2-global", "design2-ml", "design3-reml"];

describe.each(BACKENDS)("on %s", (backend) => {
  test.each(CASES)("%s agrees with R", (name) => {
    const { train, test, ...options } = readJson(`${REFERENCE}/${name}.case.json`);
    const wanted = readJson(`${REFERENCE}/${name}.expected.json`);
    const [training, fresh] = [train, test].map((file) => readClean(REFERENCE, file));
    // A searched τ is only as exact as mgcv's optimizer.
    const isFixed = typeof options.tau === "number";

    for (const [weighting, predictions] of Object.entries(wanted.predictions)) {
      const model = fit(training, { ...options, split: "interleaved", weighting, backend });
      const error = distance(predict(model, fresh).prediction, predictions);
      expect(error / spread(training.columns.y)).toBeLessThan(isFixed ? 1e-7 : 1e-3);
      if (weighting !== "cv") continue;

      const summary = summarize(model);
      const field = ({ candidates }, key) => candidates.map((candidate) => candidate[key]);
      expect(summary.backend).toBe(backend);
      expect(field(summary, "scalars")).toEqual(field(wanted, "scalars"));
      expect(field(summary, "components")).toEqual(field(wanted, "components"));
      expect(distance(summary.bases[0].eigenvalues, wanted.eigenvalues)).toBeLessThan(1e-9);
      expect(distance(summary.bases[0].explained, wanted.explained)).toBeLessThan(1e-9);
      expect(Math.abs(summary.criterion / wanted.criterion - 1)).toBeLessThan(
        isFixed ? 1e-8 : 1e-3,
      );
      for (const key of ["edf", "aic", "bic"]) {
        expect(distance(field(summary, key), field(wanted, key))).toBeLessThan(
          isFixed ? 1e-6 : 0.05,
        );
      }
    }
  });

  test.skipIf(lacksPublicData)("the tablets have R's test error", () => {
    const model = fit(readClean(PUBLIC_DATA, "shootout-train.csv"), {
      response: "assay",
      scalars: ["hardness", "weight"],
      candidates: "subsets",
      components: 7,
      minComponents: 5,
      split: "interleaved",
      backend,
    });
    expect(evaluate(model, readClean(PUBLIC_DATA, "shootout-test.csv")).rmse).toBeCloseTo(4.761, 3);
  });
});
