// Data as people have it: levels, holes, other grids and several curves.
import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { randomStream } from "../../src/core/random";
import { readProblem } from "../../src/fit/problem";
import {
  evaluate,
  explain,
  fit,
  parseModel,
  predict,
  serializeModel,
  summarize,
} from "../../src/index";
import { readSettings } from "../../src/options/settings";
import { DESIGNS } from "../../src/paper/designs/designs";
import { draw } from "../../src/paper/designs/draw";
import { simulate } from "../../src/paper/index";
import { correlation, distance, dot, mean, range, spread, sum, toRows } from "../support/algebra";
import {
  expectRefusal,
  fresh,
  mapCurves,
  NESTED,
  readClean,
  train,
  withColumns,
  withCurves,
} from "../support/data";
import { seeded } from "../support/random";

const rows = train.columns.y.length;
const reopened = (model) => parseModel(serializeModel(model));
const warningOf = ({ warnings }, code) => warnings.find((warning) => warning.code === code);

describe("a scalar", () => {
  const EFFECTS = { __proto__: null, "<b>": 0, Öl: 3, "a+b": -1, once: 7 };
  const site = range(rows).map((row) => (row === 9 ? "once" : ["<b>", "Öl", "a+b"][row % 3]));

  test("of levels has its planted effects, even with a level in one row", () => {
    const y = site.map((level, row) => EFFECTS[level] + 2 * train.columns.x1[row]);
    const data = {
      ...train,
      columns: Object.fromEntries([
        ["__proto__", site],
        ["=1+1", train.columns.x1],
        ["fat (%)", y],
      ]),
    };
    const model = reopened(
      fit(data, {
        ...NESTED,
        response: "fat (%)",
        scalars: ["=1+1", "__proto__"],
        weighting: "bic",
      }),
    );
    expect(distance(predict(model, data).prediction, y)).toBeLessThan(1e-9);
    expect(summarize(model).candidates.at(-1).edf).toBeCloseTo(1 + 1 + 3 + 3, 6);
  });

  test("names a level that it has not seen", () => {
    const model = fit(withColumns(train, { site }), { ...NESTED, scalars: ["site"] });
    const call = () => predict(model, withColumns(train, { site: site.map(() => "Mars") }));
    expectRefusal(call, "unknown-level", /Row 1/, /"Mars"/);
  });

  test("of numbers with a unit is not taken for levels", () => {
    const data = withColumns(train, { x1: train.columns.x1.map((x) => `${x} mg`) });
    expectRefusal(() => fit(data, NESTED), "invalid-value", /the option categorical/);
  });

  test("that is missing has an effect of its own, or else the mean's", () => {
    const x1 = train.columns.x1.map((x, row) => (row % 7 === 0 ? null : x));
    const data = withColumns(train, { x1, y: x1.map((x) => (x === null ? 10 : 2 * x)) });
    const model = reopened(fit(data, NESTED));
    expect(distance(predict(model, data).prediction, data.columns.y)).toBeLessThan(1e-9);
    expect(warningOf(summarize(model), "missing-scalar").message).toMatch('"x1"');

    const [without, atMean] = [null, mean(train.columns.x1)].map((value) =>
      predict(fit(train, NESTED), withColumns(fresh, { x1: fresh.columns.x1.with(0, value) })),
    );
    expect(without.prediction[0]).toBeCloseTo(atMean.prediction[0], 12);
    expect(without.flag[0]).toMatch("x1 missing");
  });
});

describe("new curves", () => {
  const [meat, other] = ["train.csv", "test.csv"].map((name) =>
    readClean("examples/tecator", name),
  );
  const model = fit(meat, { response: "fat", candidates: "nested", components: 4 });
  const { prediction } = predict(model, other);
  const { grid } = other.curves;
  const keep = (points) =>
    withCurves(
      mapCurves(other, (row) => points.map((t) => row[t])),
      { grid: points.map((t) => grid[t]) },
    );

  test.each([0, 1, 2])(
    "on a grid rounded to %i decimals predict the same, with no warning",
    (digits) => {
      const rounded = withCurves(other, { grid: grid.map((t) => Number(t.toFixed(digits))) });
      expect(predict(model, rounded)).toMatchObject({ prediction, warnings: [] });
    },
  );

  test("on a coarser grid are interpolated, with a warning", () => {
    const result = predict(model, keep(range(34).map((t) => 3 * t)));
    expect(distance(result.prediction, prediction)).toBeLessThan(0.1);
    expect(warningOf(result, "interpolated-grid").message).toMatch(/34 points/);
  });

  test("that are cubics are exact on a shifted grid", () => {
    const cubics = (at) => ({
      grid: at,
      values: seeded(1)
        .rows(30, 4)
        .map((cubic) => at.map((t) => dot(cubic, [1, t, t * t, t ** 3]))),
    });
    const data = {
      columns: { y: seeded(2).vector(30) },
      curves: cubics(range(21).map((t) => t / 20)),
    };
    const onCubics = fit(data, { response: "y", candidates: "nested" });
    const shifted = predict(onCubics, { curves: cubics(range(22).map((t) => t / 20 - 0.02)) });
    expect(distance(shifted.prediction, predict(onCubics, data).prediction)).toBeLessThan(1e-9);
  });

  test("must cover the model's range, which a first crop narrows", () => {
    expectRefusal(
      () => predict(model, keep(range(80, 10))),
      "grid-mismatch",
      /870.202 to 1029.798/,
      /850 to 1050/,
    );
    const cropped = fit(meat, {
      response: "fat",
      candidates: "nested",
      preprocess: ["crop:900:1000"],
    });
    expect(predict(cropped, keep(range(80, 10)))).toEqual(predict(cropped, other));
  });

  test("may all have gaps in training", () => {
    const holed = mapCurves(meat, (row, i) =>
      row.map((value, t) => ((t + 7 * i) % 100 < 12 ? null : value)),
    );
    const onHoled = fit(holed, { response: "fat", candidates: "nested", components: 4 });
    expect(distance(predict(onHoled, other).prediction, prediction)).toBeLessThan(
      0.05 * spread(meat.columns.fat),
    );
  });

  test("with a gap at the start are filled in, and named", () => {
    const holed = (data) =>
      mapCurves(data, (row, i) => (i % 3 === 0 ? row.map((v, t) => (t < 15 ? null : v)) : row));
    const onHoled = fit(holed(meat), { response: "fat", candidates: "nested", components: 4 });
    expect(warningOf(summarize(onHoled), "filled-curve").rows).toHaveLength(58);
    for (const tried of [model, reopened(onHoled)]) {
      const result = predict(tried, holed(other));
      expect(distance(result.prediction, prediction)).toBeLessThan(0.05 * spread(meat.columns.fat));
      expect(warningOf(result, "filled-curve").rows).toEqual(range(15).map((k) => 3 * k + 1));
      expect(result.flag[0]).toMatch("15 of 100 points filled in");
    }
    const flat = withCurves(other, {
      values: Float64Array.from(holed(other).curves.values.flat(), (v) => v ?? NaN),
    });
    expect(predict(model, flat)).toEqual(predict(model, holed(other)));
  });
});

test("sparse curves' scores are nearly as good as those from the true covariance", () => {
  const ratios = range(6).map((seed) => {
    const { data, scores } = draw(DESIGNS[1], 500, 0.5, randomStream(seed));
    const random = seeded(seed);
    const loadingsAt = (t) =>
      range(50, 1).map((k) => k ** -0.75 * Math.SQRT2 * Math.sin(k * Math.PI * t));
    const truth = toRows(scores);
    const times = truth.map(() => range(5 + Math.floor(6 * random.uniform())).map(random.uniform));
    const values = times.map((seenAt, row) =>
      seenAt.map((t) => dot(loadingsAt(t), truth[row]) + Math.sqrt(0.2) * random.normal()),
    );
    const best = times.map((seenAt, row) => {
      const loadings = new Matrix(seenAt.map(loadingsAt));
      const covariance = loadings
        .mmul(loadings.transpose())
        .add(Matrix.eye(seenAt.length).mul(0.2));
      return loadings
        .transpose()
        .mmul(inverse(covariance).mmul(Matrix.columnVector(values[row])))
        .to1DArray();
    });
    const sparse = { ...data, curves: { times, values } };
    const [preprocessing] = readProblem(sparse, readSettings(NESTED)).training.preprocessings;
    const errorOf = (estimate) =>
      sum(
        range(3).map((k) =>
          mean(truth.map((ofRow, row) => (estimate(row, k) - ofRow[k] * (k + 1) ** -0.75) ** 2)),
        ),
      );
    const found = toRows(preprocessing.scores);
    const signs = range(3).map((k) =>
      Math.sign(
        correlation(
          found.map((ofRow) => ofRow[k]),
          truth.map((ofRow) => ofRow[k]),
        ),
      ),
    );
    return (
      errorOf((row, k) => signs[k] * found[row][k] * Math.sqrt(preprocessing.eigenvalues[k])) /
      errorOf((row, k) => best[row][k] * (k + 1) ** -0.75)
    );
  });
  expect(mean(ratios)).toBeLessThan(1.25);
});

test("a model of sparse curves is saved whole, and takes a row with no points", () => {
  const random = seeded(1);
  const levels = random.vector(80);
  const times = levels.map(() => range(4).map(random.uniform));
  const values = times.map((seenAt, row) =>
    seenAt.map((t) => t + levels[row] + 0.1 * random.normal()),
  );
  const data = { columns: { y: levels }, curves: { times, values } };
  const model = reopened(fit(data, { response: "y" }));
  expect(evaluate(model, data).rmse).toBeLessThan(0.15);
  const { prediction, flag } = predict(model, {
    curves: { times: [[], [0.5, 9]], values: [[], [1.5, 0]] },
  });
  expect(Math.abs(prediction[1] - 1)).toBeLessThan(0.3);
  expect(flag).toEqual([
    expect.stringMatching("no points"),
    expect.stringMatching("1 point outside"),
  ]);
});

describe("several curves", () => {
  function manyCurves(count, seed) {
    const curves = range(count).map((k) => ({
      name: `c${k}`,
      ...simulate({ rows: 80, seed: 100 * seed + k }).curves,
    }));
    const relevant = toRows({ rows: 80, columns: 100, values: curves.at(-2).values });
    const errors = seeded(seed).vector(80);
    return {
      columns: { y: relevant.map((curve, row) => mean(curve.slice(0, 50)) + 0.3 * errors[row]) },
      curves,
    };
  }

  test("auto finds the one that matters among twenty that do not", () => {
    const model = reopened(fit(manyCurves(21, 1), { response: "y", folds: 5 }));
    expect(explain(model).weights.curves[0].name).toBe("c19");
    const data = manyCurves(21, 2);
    expect(evaluate(model, { ...data, curves: data.curves.toReversed() }).rmse).toBeLessThan(0.4);
  });

  test("nested candidates take each alone, and the first few together", () => {
    const data = manyCurves(3, 1);
    const model = fit(data, { response: "y", candidates: "nested", components: 1 });
    expect(summarize(model).candidates.map(({ basis, bases }) => bases ?? [basis])).toEqual([
      [0],
      [0, 1],
      [0, 1, 2],
      [1],
      [2],
    ]);
    expectRefusal(() => predict(model, { curves: data.curves[0] }), "missing-curve", '"c1"');
  });
});

describe("a warning says", () => {
  const warned = (columns, options, code) =>
    warningOf(summarize(fit(withColumns(train, columns), { ...NESTED, ...options })), code)
      ?.message;

  test("where ids repeat, unless they are the groups", () => {
    const id = range(rows).map((row) => `s${row >> 2}`);
    expect(warned({ id }, { group: false }, "repeated-ids")).toMatch(/"s0".*`group: "id"`/);
    expect(warned({ id }, { group: "id" }, "repeated-ids")).toBeUndefined();
  });

  test("where zeros stand apart, and not where they are the end of a range", () => {
    const zeroed = (shift) =>
      train.columns.y.map((y, row) => (row % 9 === 0 ? 0 : Math.abs(y + shift)));
    expect(warned({ y: zeroed(50) }, {}, "suspect-zeros")).toMatch('`missing: ["0"]`');
    expect(warned({ y: zeroed(0) }, {}, "suspect-zeros")).toBeUndefined();
  });

  test("where errors follow one another", () => {
    const y = train.columns.y.map((value, row) => value + 4 * Math.sin(row / 8));
    expect(warned({ y }, {}, "serial-errors")).toMatch(
      /`split: "contiguous"`.*validate.*`outer: "forward"`/,
    );
    expect(summarize(fit(train, NESTED)).warnings).toEqual([]);
  });
});

test("a flat Float32Array is predicted as its numbers are", () => {
  const grid = range(20);
  const curves = range(30).map((row) => grid.map((t) => Math.sin(row + (t * (1 + (row % 7))) / 9)));
  const columns = { y: curves.map((curve) => sum(curve)) };
  const model = fit({ columns, curves: { grid, values: curves } }, { response: "y" });
  const predictionOf = (values) => predict(model, { curves: { grid, values } }).prediction;
  const single = Float32Array.from(curves.flat());
  expect(predictionOf(single)).toEqual(predictionOf(Float64Array.from(single)));
});
