import { describe, expect, test } from "vitest";
import { workspaceOf } from "../../bindings/backend";
import { evaluate, fit, parseModel, predict, serializeModel, summarize } from "../../src/index";
import { WEIGHTINGS } from "../../src/options/fit-options";
import { BACKENDS, distance, range, sum } from "../support/algebra";
import {
  expectRefusal,
  fresh,
  mapCurves,
  NESTED,
  readClean,
  takeRows,
  train,
  withColumns,
  withCurves,
} from "../support/data";
import { seeded } from "../support/random";

const { y, x1, x2 } = train.columns;

/** Weights on the simplex, and every saved number finite, which `parseModel` demands. */
function expectSound(model, data = fresh) {
  const weights = summarize(model).candidates.map(({ weight }) => weight);
  expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
  expect(sum(weights)).toBeCloseTo(1, 12);
  const { prediction } = predict(parseModel(serializeModel(model)), data);
  expect(prediction.every(Number.isFinite)).toBe(true);
}

const warningOf = (model, code) =>
  summarize(model).warnings.find((warning) => warning.code === code)?.message;

describe.each(BACKENDS)("hard inputs on %s", (backend) => {
  const fitted = (data, options = {}) => fit(data, { ...NESTED, ...options, backend });

  test("a needed scalar that is absent is named", () => {
    const { x1: _, ...columns } = fresh.columns;
    expectRefusal(() => predict(fitted(train), { ...fresh, columns }), "missing-column", '"x1"');
  });

  test("multiples of one shape give one component", () => {
    const data = mapCurves(train, (_, i) => train.curves.values[0].map((value) => value * x2[i]));
    const model = fitted(data, { minComponents: 2 });
    expect(summarize(model).bases[0].eigenvalues).toHaveLength(1);
    expect(warningOf(model, "fewer-components")).toMatch(/1 in place of 3/);
    expect(fit(data, summarize(model).options)).toEqual(model);
    expectSound(model);
  });

  test("equal curves and a constant response are refused", () => {
    const equal = mapCurves(train, () => train.curves.values[0]);
    expectRefusal(() => fitted(equal), "constant-curves", /equal/);
    const constant = withColumns(train, { y: y.map(() => 0.1) });
    expectRefusal(() => fitted(constant), "constant-response", /constant/);
  });

  test("a constant scalar and a copy are named, and change nothing", () => {
    const extend = (data) =>
      withColumns(data, { fixed: data.columns.y.map(() => 0.1), twin: data.columns.x1 });
    const model = fitted(extend(train), { scalars: ["x1", "fixed", "twin"] });
    expect(warningOf(model, "constant-scalar")).toMatch('"fixed"');
    expect(warningOf(model, "dependent-scalar")).toMatch('"twin" (a copy of "x1")');
    const plain = predict(fitted(train, { scalars: ["x1"] }), fresh).prediction;
    expect(distance(predict(model, extend(fresh)).prediction, plain)).toBeLessThan(1e-9);
  });

  test.each([10, y.length])("a scalar that is non-zero in one row fits with %i folds", (folds) => {
    const data = withColumns(train, { x2: y.map((_, row) => (row === 4 ? 3 : 0)) });
    for (const retune of [true, false]) expectSound(fitted(data, { folds, retune }));
  });

  test("a candidate listed twice leaves the criterion as it was", () => {
    const candidates = [
      { scalars: ["x1"], components: [1, 2, 3] },
      { scalars: ["x1", "x2", "x3"], components: [2], knots: 3, tau: "reml" },
    ];
    const [once, twice] = [candidates, [...candidates, ...candidates]].map((list) =>
      fitted(train, { candidates: list, components: undefined }),
    );
    expect(summarize(twice).criterion).toBeCloseTo(summarize(once).criterion, 9);
    expectSound(twice);
  });

  test("more candidates than rows", () => {
    const scalars = ["x1", "x2", "x3", "x4", "x5"];
    const model = fitted(takeRows(train, range(20)), { candidates: "subsets", scalars });
    const { candidates, criterion } = summarize(model);
    expect(candidates).toHaveLength(217);
    expect(Math.sqrt(criterion / 20)).toBeLessThan(Math.min(...candidates.map((c) => c.cvRmse)));
    expectSound(model);
  });

  test("folds with fewer rows than the weights have members", () => {
    const data = readClean("examples/tecator", "train.csv");
    const options = { response: "fat", scalars: ["water", "protein"], candidates: "subsets" };
    const few = takeRows(data, range(12, 107));
    expectSound(fitted(few, { ...options, components: 5, folds: 2 }), data);
  });

  test("of candidates that agree in every fold, the first gets the weight", () => {
    // Six free columns fit any fold of these seven rows exactly, so later ones change nothing.
    for (const first of range(10)) {
      const few = takeRows(train, range(7, 7 * first));
      const options = { scalars: ["x1"], components: 5, minComponents: 4, tau: 0.1 };
      expect(summarize(fitted(few, options)).candidates.map(({ weight }) => weight)).toEqual([
        1, 0,
      ]);
    }
  });

  test.each(WEIGHTINGS)("pure noise and an exact line get valid %s weights", (weighting) => {
    expectSound(fitted(withColumns(train, { y: seeded(1).vector(y.length) }), { weighting }));
    const exact = fitted(withColumns(train, { y: x1.map((x) => 2 * x + 1) }), { weighting });
    expectSound(exact);
    const line = fresh.columns.x1.map((x) => 2 * x + 1);
    expect(distance(predict(exact, fresh).prediction, line)).toBeLessThan(1e-9);
  });

  test.each([3, 4, 8, 14])("%i rows fit with the defaults", (rows) => {
    const data = takeRows(train, range(rows));
    expectSound(fit(data, { response: "y", backend }));
    expectSound(fit(data, { response: "y", scalars: ["x1", "x2", "x3", "x4", "x5"], backend }));
    for (const weighting of WEIGHTINGS) expectSound(fitted(data, { retune: false, weighting }));
  });

  test("too few rows get the least that would do", () => {
    expectRefusal(() => fitted(takeRows(train, [0, 1])), "too-few-rows", /at least 3 rows/);
    const few = takeRows(train, range(8));
    expectRefusal(() => fitted(few, { folds: 9 }), "too-few-rows", /at least 9 rows/, /at most 8/);
  });

  test("a far-off curve gets a finite prediction", () => {
    const far = mapCurves(fresh, (row) => row.map((value) => 50 * value + 100));
    expectSound(fitted(train), far);
  });

  test("rows without the response are left out, and counted", () => {
    const holed = withColumns(train, { y: y.with(2, NaN).with(6, null), x1: x1.with(2, null) });
    const model = fitted(holed);
    const others = range(y.length).filter((row) => row !== 2 && row !== 6);
    expect(warningOf(model, "missing-response")).toMatch(/2 rows .*rows 3, 7/);
    expect(model.predictor).toEqual(fitted(takeRows(train, others)).predictor);
    expect(evaluate(model, holed).rows).toBe(y.length - 2);
  });

  test.each(["abc", "0x10", Infinity, 1e200, true])("%s is refused, with its place", (bad) => {
    const model = fitted(train);
    const inScalar = withColumns(train, { x1: x1.with(4, bad) });
    const inCurve = mapCurves(train, (row, i) => (i === 4 ? row.with(9, bad) : row));
    expectRefusal(() => fitted(inScalar), "invalid-value", /Row 5/, '"x1"');
    expectRefusal(() => fitted(inCurve), "invalid-value", /Row 5/, /column 10/);
    for (const data of [inScalar, inCurve])
      expect(predict(model, data).flag[4]).toMatch("no prediction");
    expectRefusal(() => fitted(withColumns(train, { y: y.with(4, bad) })), "invalid-value", '"y"');
  });

  test.each([Infinity, 1e200])("%s in a flat array is found", (bad) => {
    const values = Float64Array.from(train.curves.values.flat()).with(409, bad);
    const data = withCurves(train, { values });
    expectRefusal(() => fitted(data), "invalid-value", /Row 5/, /column 10/);
    expect(predict(fitted(train), data).prediction[4]).toBeNaN();
  });

  test("a short row and another grid are refused", () => {
    const short = mapCurves(train, (row, i) => (i === 4 ? row.slice(0, 60) : row));
    expectRefusal(() => fitted(short), "invalid-data", /Row 5/, /column 61/);
    const shifted = withCurves(fresh, { grid: fresh.curves.grid.map((t) => t + 2) });
    expectRefusal(() => predict(fitted(train), shifted), "grid-mismatch", /2 to 3/, /0 to 1/);
  });

  test("subsets of 30 scalars are refused, with the count and the remedy", () => {
    const columns = Object.fromEntries(range(30).map((j) => [`z${j}`, x1]));
    const options = { candidates: "subsets", scalars: Object.keys(columns) };
    const call = () => fitted(withColumns(train, columns), options);
    expectRefusal(call, "too-large", "7,516,192,761 candidates", /nested/);
  });

  test("failed fits, each followed by a good one, leave no trace", () => {
    const small = takeRows(train, range(8));
    const options = { scalars: [], components: 1, folds: 2, knots: 1 };
    // The first free address would show a leak of any size, after a single fit.
    const space = workspaceOf(backend);
    const inUse = () => [space.mark(), space.residentLength, space.heap.length];
    const wanted = summarize(fitted(small, options)).criterion;
    const before = inUse();
    const onProgress = () => {
      throw new Error("stop");
    };
    for (let round = 0; round < 100; round++) {
      expect(() => fitted(small, { ...options, onProgress })).toThrow("stop");
      expect(inUse()).toEqual(before);
      expect(fitted(small, options).summary.criterion).toBe(wanted);
    }
    expect(inUse()).toEqual(before);
  });

  test("onProgress may call the library", () => {
    const seen = [];
    const onProgress = (progress) => {
      seen.push(progress);
      predict(fitted(fresh, { candidates: "subsets" }), train);
    };
    expect(fitted(train, { onProgress })).toEqual(fitted(train));
    expect(seen.at(-1)).toEqual({ done: 10, total: 10 });
  });
});
