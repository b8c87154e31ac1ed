// The expected values are SciPy's, from test/fixtures/peers/preprocess.py.
import { expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import { explain, fit, parseModel, predict, serializeModel, summarize } from "../../src/index";
import { withStep } from "../../src/pca/scores";
import { distance, dot, range, spread, toMatrix, toRows } from "../support/algebra";
import { expectRefusal, fresh, mapCurves, NESTED, readJson, train } from "../support/data";

const scipy = readJson("test/fixtures/peers/preprocess.json");

function after(step, grid, curves) {
  const raw = {
    grid: Float64Array.from(grid),
    values: toMatrix(curves),
    preprocess: [],
    steps: [],
  };
  return toRows(withStep(kernelsFor("wasm"), raw, step, range(curves.length)).values);
}

test.each(Object.keys(scipy.results))("%s equals SciPy's", (step) => {
  expect(distance(after(step, scipy.grid, scipy.curves), scipy.results[step])).toBeLessThan(1e-10);
});

test.each(Object.keys(scipy.baselines))("%s equals SciPy's", (step) => {
  expect(distance(after(step, scipy.grid, scipy.peaks), scipy.baselines[step])).toBeLessThan(1e-10);
});

test.each([
  "absorbance:100",
  "area",
  "vector",
  "emsc:1",
  "baseline:9",
  "als",
  "bin:3",
  "crop:0.1:0.3:0.6:0.9",
])("a saved model replays %s", (step) => {
  const positive = mapCurves(train, (row) =>
    row.map((value, t) => 50 + value + 5 * Math.sin(t / 5)),
  );
  const { grid, values } = positive.curves;
  const options = { response: "y", candidates: [{ components: [1, 2], tau: null }] };
  const model = parseModel(serializeModel(fit(positive, { ...options, preprocess: [step] })));
  // Least squares leaves residuals that are orthogonal to its fitted values.
  const { prediction } = predict(model, positive);
  const residuals = train.columns.y.map((y, row) => y - prediction[row]);
  expect(spread(prediction)).toBeGreaterThan(0.01);
  expect(dot(residuals, prediction)).toBeCloseTo(0, 6);
  expect(explain(model).curves[0].slope.every(Number.isFinite)).toBe(true);
  const points = { crop: model.predictor.curves[0].grid.length, bin: 34 }[step.split(":")[0]];
  expect(after(step, grid, values)[0]).toHaveLength(points ?? grid.length);
});

test("no bin reaches across a gap", () => {
  const grid = [1, 2, 3, 4, 5, 6, 7, 101, 102, 103, 104, 105];
  const [binned] = after("bin:3", grid, [grid.map((x) => 2 * x), grid]);
  expect(binned).toEqual([4, 10, 14, 204, 209]);
});

test("a reading that has no absorbance is named", () => {
  const dark = mapCurves(train, (row, i) =>
    row.map((value, t) => (i === 6 && t === 3 ? 0 : 50 + value)),
  );
  expectRefusal(
    () => fit(dark, { ...NESTED, preprocess: ["absorbance"] }),
    "invalid-value",
    /row 7 .*0 or less/,
  );
});

test("on an uneven grid, a derivative is that of the local polynomial", () => {
  const slopes = after("sg:7:2:1", scipy.uneven, scipy.curves);
  expect(distance(slopes, scipy.unevenSlopes)).toBeLessThan(1e-12);
});

test.each([
  ["a cut band", (i) => (i < 20 ? i : i + 30)],
  ["a second detector with a wider step", (i) => (i < 20 ? i : 3 * i - 20)],
])("a filter does not reach across %s", (_, position) => {
  const grid = range(40).map(position);
  const jumping = [1, 2].map((slope) => grid.map((t, i) => slope * t + (i < 20 ? 0 : 500)));
  expect(distance(after("sg:9:2:0", grid, jumping), jumping)).toBeLessThan(1e-10);
  const [slopes] = after("sg:9:2:1", grid, jumping);
  expect(Math.max(...slopes) - Math.min(...slopes)).toBeLessThan(1e-10);
});

test("a saved model replays its steps, with the training rows' reference", () => {
  const preprocess = ["crop:0.1:0.9", "sg:7:2:0", "detrend:1", "msc"];
  const waved = (data) =>
    mapCurves(data, (row) => row.map((value, t) => value + 20 * Math.sin(t / 5)));
  const model = parseModel(serializeModel(fit(waved(train), { ...NESTED, preprocess })));
  const distorted = mapCurves(waved(fresh), (row, i) =>
    row.map((value, t) => (t < 5 ? 99 : (i + 1) * value + 50 * fresh.curves.grid[t])),
  );
  expect(summarize(model).bases[0].preprocess).toEqual(preprocess);
  expect(
    distance(predict(model, distorted).prediction, predict(model, waved(fresh)).prediction),
  ).toBeLessThan(1e-9);
});

test.each(["snv", "msc"])("a flat curve under %s is named", (step) => {
  const flatten = (data) => mapCurves(data, (row, i) => (i === 6 ? row.map(() => 0.3) : row));
  const options = { ...NESTED, preprocess: [step] };
  expectRefusal(() => fit(flatten(train), options), "flat-curve", /row 7/);
  expect(predict(fit(train, options), flatten(fresh)).flag[6]).toMatch(/no prediction.* flat/);
});

test.each([
  ["svn", /Did you mean "snv"/],
  ["sg:14:2:1", /odd window/],
  ["sg:15:2:3", /no higher than the order/],
  ["sg:101", /narrower window/],
  ["crop:600:1638", /from 0 to 1/],
  ["crop:0.1:0.3:0.5", /each further range/],
  ["crop:0.1:0.3:5:6", /range with no points/],
  ["baseline:8", /odd number/],
  ["als:100:2", /asymmetry/],
  ["snv:2", /no numbers/],
])("the step %s is refused", (step, mention) => {
  expectRefusal(() => fit(train, { ...NESTED, preprocess: [step] }), "invalid-option", mention);
});
