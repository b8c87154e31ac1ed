import { describe, expect, test } from "vitest";
import { report } from "../../src/entries/report";
import {
  explain,
  fit,
  parseModel,
  predict,
  serializeModel,
  summarize,
  validate,
} from "../../src/index";
import { distance, mean, range } from "../support/algebra";
import { expectRefusal, fresh, NESTED, takeRows, train, withColumns } from "../support/data";

describe.each([
  ["log", Math.exp, (y) => y / 2],
  ["sqrt", (value) => Math.max(value, 0) ** 2, Math.abs],
])("with the transform %s", (transform, back, make) => {
  const onScale = withColumns(train, { y: train.columns.y.map(make) });
  const skewed = withColumns(train, { y: onScale.columns.y.map(back) });

  test.each([NESTED, { response: "y", scalars: ["x1"] }])(
    "a fit is that of the transformed column, taken back (%#)",
    (options) => {
      const model = parseModel(serializeModel(fit(skewed, { ...options, transform })));
      const plain = fit(onScale, options);
      // The hand-over alone is on the response's own scale.
      const [found, wanted] = [model, plain].map(
        ({ predictor: { handOver: _, ...predictor }, ...rest }) =>
          predict({ ...rest, predictor }, fresh, { interval: 0.9 }),
      );
      for (const key of ["prediction", "lower", "upper"]) {
        expect(distance(found[key], wanted[key].map(back))).toBeLessThan(1e-6);
      }
      expect(Math.min(...found.lower)).toBeGreaterThanOrEqual(0);

      const errors = plain.training.heldOut.map(
        (value, row) => back(value) - skewed.columns.y[row],
      );
      expect(summarize(model).error.rmse).toBeCloseTo(
        Math.sqrt(mean(errors.map((error) => error ** 2))),
        6,
      );
      expect(distance(model.training.measured, skewed.columns.y)).toBe(0);
      expect(report(model)).toContain(`--transform ${transform}`);
      expect(explain(model).curves[0].slope.every(Number.isFinite)).toBe(true);
    },
  );

  test("validate scores on the response's own scale", () => {
    const [some, others] = [range(70), range(30, 70)].map((rows) => takeRows(skewed, rows));
    const { prediction } = predict(fit(some, { ...NESTED, transform }), others);
    const rmse = Math.sqrt(mean(others.columns.y.map((y, row) => (y - prediction[row]) ** 2)));
    expect(validate(some, { ...NESTED, transform, test: others }).methods.cv.rmse).toBeCloseTo(
      rmse,
      9,
    );
  });

  test("a negative response is named", () => {
    const data = withColumns(skewed, { y: skewed.columns.y.with(4, -1) });
    expectRefusal(() => fit(data, { ...NESTED, transform }), "invalid-value", /Row 5 .* -1/);
  });
});

test("a response of 0 has no logarithm, and the error names the square root", () => {
  const data = withColumns(train, { y: range(100) });
  expectRefusal(
    () => fit(data, { ...NESTED, transform: "log" }),
    "invalid-value",
    /`transform: "sqrt"`/,
  );
});
