import { expect, test } from "vitest";
import { fit, predict, summarize } from "../../src/index";
import { sum } from "../support/algebra";
import { expectRefusal, fresh, NESTED, train, withColumns } from "../support/data";

test.each([
  [{ fold: 5 }, "unknown-option", /Did you mean "folds"/],
  [{ min_components: 1 }, "unknown-option", /"minComponents"/],
  [{ response: undefined }, "invalid-option", /response is required/],
  [{ response: "yy" }, "missing-column", /Did you mean "y"/],
  [{ folds: 1 }, "invalid-option", /at least 2/],
  [{ folds: 2.5 }, "invalid-option", /whole number/],
  [{ tau: -1 }, "invalid-option", /ml, reml/],
  [{ weighting: "AIC" }, "invalid-option", /Did you mean "aic"/],
  [{ scalars: "x1" }, "invalid-option", /a list/],
  [{ scalars: ["x1", "x1"] }, "invalid-option", /twice/],
  [{ scalars: ["y"] }, "conflicting-options", /is the response/],
  [{ variance: 0.9 }, "conflicting-options", /Give one/],
  [{ minComponents: 4 }, "conflicting-options", /more than the option components/],
  [{ candidates: [{ components: [1] }] }, "conflicting-options", /their own components/],
  [{ candidates: [{ components: [0] }] }, "invalid-option", /candidate 1/],
  [{ candidates: [{ component: [1] }] }, "unknown-option", /"components"/],
  [{ candidates: [{ scalars: ["x5"] }], components: undefined }, "conflicting-options", /"x5"/],
])("%j is refused", (options, code, mention) => {
  expectRefusal(() => fit(train, { ...NESTED, ...options }), code, mention);
});

test.each([
  undefined,
  "text",
  {},
  { columns: train.columns, curves: { grid: [1, 1], values: [] } },
])("data of the wrong shape is refused (%#)", (data) =>
  expectRefusal(() => fit(data, NESTED), "invalid-data"),
);

test("a model is needed to predict", () => {
  expectRefusal(() => predict(fresh, fit(train, NESTED)), "not-a-model");
});

test.each([0.5, 0.9, 0.999])(
  "variance %f keeps the fewest components that reach it",
  (variance) => {
    const model = fit(train, { ...NESTED, components: undefined, variance, tau: 1, knots: 0 });
    const { explained } = summarize(model).bases[0];
    expect(sum(explained)).toBeGreaterThanOrEqual(variance);
    expect(sum(explained.slice(0, -1))).toBeLessThan(variance);
  },
);

test("listed candidates keep their own knots and τ", () => {
  const smooth = { scalars: ["x2"], components: [1, 2], knots: 2, tau: 0.5 };
  const candidates = [{ components: [1], tau: null }, smooth, { scalars: ["x1"] }];
  const listed = summarize(fit(train, { response: "y", candidates })).candidates;
  const alone = fit(train, { ...NESTED, ...smooth, components: 2, minComponents: 2 });
  expect(listed.map(({ tau }) => tau)).toEqual([null, 0.5, null]);
  expect([listed[0].edf, listed[2].edf]).toEqual([2, 2]);
  expect(listed[1].cvRmse).toBeCloseTo(summarize(alone).candidates[0].cvRmse, 10);
});

test("a column may be called __proto__", () => {
  const rename = (data) => withColumns(data, Object.fromEntries([["__proto__", data.columns.x1]]));
  const odd = fit(rename(train), { ...NESTED, scalars: ["__proto__"] });
  const plain = fit(train, { ...NESTED, scalars: ["x1"] });
  expect(predict(odd, rename(fresh))).toEqual(predict(plain, fresh));
});
