import { expect, test } from "vitest";
import { dot, mean, standardDeviation } from "../../src/core/statistics";
import { transfer } from "../../src/entries/upkeep";
import { coefficientWarnings, linearCoefficients } from "../../src/export/coefficients";
import { fit, predict } from "../../src/index";
import { openModel } from "../../src/model/format/open";
import { plantedClasses } from "../support/classes";
import { expectRefusal, mapCurves, withColumns, withCurves } from "../support/data";
import { mixtures } from "../support/spectra";

function withScalars(data) {
  const dose = data.columns.y.map((_, row) => row % 7);
  const site = dose.map((_, row) => "ab"[row % 2]);
  const y = data.columns.y.map((value, row) => value + 0.5 * dose[row] + (row % 2));
  return withColumns(data, { y, dose, site, id: dose.map((_, row) => `s${row}`) });
}

const [train, fresh] = [mixtures(80), mixtures(10, { seed: 2 })].map(withScalars);

const linearFit = (options = {}) =>
  fit(train, { response: "y", scalars: ["dose", "site"], linear: true, ...options });

const rowsOf = (model) => linearCoefficients(openModel(model).predictor);
const snv = (curve) => curve.map((x) => (x - mean(curve)) / standardDeviation(curve));

/** As a user would, in a spreadsheet. */
function expectToPredict(model, data) {
  const rows = rowsOf(model);
  const of = (name, steps = "") => rows.filter((row) => row[0] === name && row[1] === steps);
  const along = (steps, curve) => {
    const coefficients = of("curve", steps).map((row) => row[3]);
    return coefficients.length > 0 ? dot(coefficients, curve) : 0;
  };
  const found = data.curves.values.map(
    (curve, row) =>
      of("intercept")[0][3] +
      of("dose")[0][3] * data.columns.dose[row] +
      of("site").find((own) => own[2] === data.columns.site[row])[3] +
      along("", curve) +
      along("snv", snv(curve)),
  );
  expect(found).toEqual(Array.from(predict(model, data).prediction, (x) => expect.closeTo(x, 8)));
  return rows;
}

test("the coefficients give the predictions, and find a planted scalar's", () => {
  const rows = expectToPredict(linearFit(), fresh);
  expect(rows.find(([name]) => name === "dose")[3]).toBeCloseTo(0.5, 1);
  expect(rows.filter(([name, steps]) => name === "curve" && !steps).map((row) => row[2])).toEqual(
    train.curves.grid,
  );
});

test("filters are folded in, and a step that is not linear is named", () => {
  expectToPredict(linearFit({ preprocess: ["detrend:1", "sg:5:2:0", "bin:2"] }), fresh);
  const rows = expectToPredict(linearFit({ preprocess: ["snv"] }), fresh);
  expect(new Set(rows.filter(([name]) => name === "curve").map((row) => row[1]))).toEqual(
    new Set(["snv"]),
  );
});

test("after a transfer they are for the second instrument's points", () => {
  const grid = train.curves.grid.slice(0, 37).map((t) => t + 0.3);
  const second = (data) =>
    withCurves(
      mapCurves(data, (curve) => curve.slice(0, 37).map((x) => 1 + 0.9 * x)),
      { grid },
    );
  expectToPredict(transfer(linearFit(), second(train), { from: train }), second(fresh));
});

test("a model that is not linear is refused, with the reason", () => {
  const refuses = (model, why) =>
    expectRefusal(() => rowsOf(model), "not-exportable", why, /slope/);
  refuses(fit(train, { response: "y", candidates: "nested" }), /splines/);
  refuses(linearFit({ transform: "log" }), /log/);
  refuses(fit(plantedClasses({ a: 9, b: 9 }), { response: "kind", classes: true }), /classes/);
});

test.each(["msc", "emsc:2"])("%s is refused, since nobody else could repeat it", (step) => {
  const model = linearFit({ preprocess: [step, "snv"] });
  expectRefusal(() => rowsOf(model), "not-exportable", new RegExp(`step ${step} needs`), /ONNX/);
});

test("a linear fit is linear far beyond its range, and is only for a number under auto", () => {
  expectToPredict(
    linearFit({ bounds: "none" }),
    mapCurves(fresh, (curve) => curve.map((x) => 3 * x)),
  );
  for (const other of [{ candidates: "nested" }, { classes: true }])
    expectRefusal(() => linearFit(other), "conflicting-options", /linear/);
});

test("what the coefficients leave out is said", () => {
  expect(coefficientWarnings({})).toEqual([]);
  const predictor = { bounds: { low: 0 }, handOver: { low: 1, high: 9, ramp: 2 } };
  expect(coefficientWarnings(predictor)[0].message).toMatch(/below 2.* above 8.* stops at 0/);
});
