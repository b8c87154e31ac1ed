import { expect, test } from "vitest";
import { evaluate, fit, parseModel, predict, serializeModel } from "../../src/index";
import { simulate } from "../../src/paper/index";
import { distance, mean, range } from "../support/algebra";
import { expectRefusal, fresh, NESTED, takeRows, train } from "../support/data";

test.each([
  [0.5, 51],
  [0.9, 91],
  [0.99, 100],
])("a %f interval reaches to the held-out error of rank %i of 100", (interval, rank) => {
  const model = fit(train, NESTED);
  const { measured, heldOut } = model.training;
  const wanted = measured.map((y, row) => Math.abs(y - heldOut[row])).sort((a, b) => a - b)[
    rank - 1
  ];
  const slim = parseModel(serializeModel(model, { slim: true }));
  const { prediction, lower, upper } = predict(slim, fresh, { interval, widths: "constant" });
  expect(slim.training).toBeUndefined();
  expect(
    distance(
      upper,
      prediction.map((value) => value + wanted),
    ),
  ).toBeLessThan(1e-12);
  expect(
    distance(
      lower,
      prediction.map((value) => value - wanted),
    ),
  ).toBeLessThan(1e-12);
});

test("a level that the rows cannot support says how many it needs", () => {
  const model = fit(takeRows(train, range(15)), NESTED);
  expectRefusal(
    () => predict(model, fresh, { interval: 0.99 }),
    "too-few-rows",
    /99 training rows/,
    /at most `interval: 0.93`/,
  );
  expectRefusal(() => predict(model, fresh, { interval: 90 }), "invalid-option", /such as 0.9/);
});

test("on design 3, varying widths cover as well and are narrower", () => {
  const runs = range(60, 1).map((seed) => {
    const model = fit(simulate({ design: 3, rows: 200, seed }), NESTED);
    const data = simulate({ design: 3, rows: 300, seed: -seed });
    return ["constant", "varying"].map((widths) =>
      evaluate(model, data, { interval: 0.9, widths }),
    );
  });
  const [constant, varying] = [0, 1].map(
    (kind) => (key) => mean(runs.map((run) => run[kind][key])),
  );
  for (const meanOf of [constant, varying]) {
    expect(meanOf("coverage")).toBeGreaterThan(0.88);
    expect(meanOf("coverage")).toBeLessThan(0.93);
  }
  expect(varying("width")).toBeLessThan(0.97 * constant("width"));
});

test("a fit on few rows says that its error cannot be trusted", () => {
  const codesOf = (count) =>
    fit(takeRows(train, range(count)), NESTED).summary.warnings.map(({ code }) => code);
  expect(codesOf(8)).toContain("few-rows");
  expect(codesOf(25)).not.toContain("few-rows");
});
