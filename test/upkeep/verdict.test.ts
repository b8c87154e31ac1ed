// The expected values are R's, from test/fixtures/peers/verdict.R.
import { expect, test } from "vitest";
import { fQuantile, tQuantile } from "../../src/core/quantiles";
import { range } from "../../src/core/statistics";
import { evaluate, fit, predict, validate } from "../../src/index";
import { scoreErrors } from "../../src/metrics/regression";
import { verdictOf } from "../../src/outcomes/regression/verdict";
import { mean } from "../support/algebra";
import {
  expectRefusal,
  fresh,
  NESTED,
  readJson,
  takeRows,
  train,
  withColumns,
} from "../support/data";

const wanted = readJson("test/fixtures/peers/verdict.json");
const model = fit(train, NESTED);

test("the quantiles of t and F are R's", () => {
  for (const { freedom, value } of wanted.t)
    expect(tQuantile(0.975, freedom) / value).toBeCloseTo(1, 7);
  for (const { above, below, value } of wanted.f)
    expect(fQuantile(0.95, above, below) / value).toBeCloseTo(1, 7);
});

test("so are the three tests, and the outliers", () => {
  const [prediction, measured] = [wanted.predicted, wanted.measured].map((values) =>
    Float64Array.from(values),
  );
  const compared = { rows: Int32Array.from(range(24)), prediction, measured, unpredicted: 0 };
  const summary = { rows: 100, error: { rmse: 0.5, r2: 0.995 }, warnings: [] };
  const found = verdictOf(
    { summary, support: {} },
    takeRows(train, range(24)),
    compared,
    scoreErrors(prediction, measured),
  );
  for (const name of ["bias", "slope", "sep"]) {
    for (const [key, value] of Object.entries(wanted[name]))
      expect(found.tests[name][key]).toBeCloseTo(value, 9);
  }
  expect(Object.values(found.tests).map(({ passes }) => passes)).toEqual([true, false, false]);
  expect(found.outliers.map(({ row }) => row)).toEqual(wanted.outliers);
});

test("two rows get no verdict", () => {
  expect(evaluate(model, takeRows(fresh, [0, 1]))).not.toHaveProperty("tests");
});

test("several responses each get what they would alone", () => {
  const options = { ...NESTED, scalars: ["x1"], response: ["y", "x2"] };
  const models = fit(train, options);
  expect(evaluate(models, fresh)).toEqual(models.map((one) => evaluate(one, fresh)));
  const [, second] = validate(train, { ...options, test: fresh });
  expect(second).toEqual(validate(train, { ...options, response: "x2", test: fresh }));
});

test("a sample's scans are averaged, but for one that cannot be predicted", () => {
  const scans = withColumns(takeRows(fresh, range(5)), { id: ["a", "b", "a", "a", "c"] });
  scans.columns.x1[3] = "oops";
  const single = predict(model, scans, { distances: true });
  const averaged = predict(model, scans, { average: true, distances: true, interval: 0.9 });
  const [first, , third] = single.prediction;
  expect(averaged).toMatchObject({ id: ["a", "b", "c"], scans: [2, 1, 1] });
  expect(averaged.prediction[0]).toBeCloseTo(mean([first, third]), 12);
  expect([...averaged.spread]).toEqual([
    expect.closeTo(Math.abs(first - third) / Math.SQRT2, 12),
    NaN,
    NaN,
  ]);
  expect(averaged.t2[1]).toBe(single.t2[1]);
  expect(averaged.flag[0]).toMatch(/row 4: no prediction/);
  expectRefusal(
    () =>
      predict(
        model,
        { ...scans, columns: { ...scans.columns, id: undefined }, layout: { id: [] } },
        { average: true },
      ),
    "missing-column",
    /the option id/,
  );
});

test("rows with no id are each a sample, and the training rows get a warning", () => {
  const scans = withColumns(takeRows(fresh, [0, 0, 1, 2]), { id: ["a", "a", "", ""] });
  expect(predict(model, scans, { average: true }).scans).toEqual([2, 1, 1]);
  const codesOf = (data) => evaluate(model, data).warnings.map(({ code }) => code);
  expect(evaluate(model, scans)).toMatchObject({ rows: 4, samples: 3 });
  expect(codesOf(train)).toContain("training-rows");
  expect(codesOf(fresh)).not.toContain("training-rows");
});
