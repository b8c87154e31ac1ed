import { describe, expect, test } from "vitest";
import { transfer } from "../../src/entries/upkeep";
import { toOnnx } from "../../src/export/index";
import { fit, parseModel, predict } from "../../src/index";
import { openModel, packModel } from "../../src/model/format/open";
import { plantedClasses } from "../support/classes";
import { expectRefusal, mapCurves, readJson, withColumns, withCurves } from "../support/data";
import { library } from "../support/library";
import { expectSameInOnnx, runOnnx } from "../support/onnx";
import { seeded } from "../support/random";
import { inBatches, mixtures } from "../support/spectra";

const train = mixtures(80, { bend: 1 });
const FEW = { response: "y", candidates: "nested", components: 3 };
const kindsIn = ({ predictor }) =>
  new Set(predictor.members.flatMap(({ terms }) => terms.map(({ kind }) => kind)));

/** Usual rows, rows far beyond the range on both sides, and rows with a spike or a foreign band. */
const fresh = mixtures(60, {
  seed: 2,
  bend: 1,
  level: (random, row) => 10 + random.normal() * (row < 30 ? 1 : 4),
  extra: (row) =>
    row < 50
      ? undefined
      : train.curves.grid.map((t) => (t === row - 25 ? 1 : (row % 2) * (t > 33))),
});

describe("a number", () => {
  test("has its prediction, interval and flag under the default fit", async () => {
    const model = fit(train, { response: "y" });
    expect(kindsIn(model)).toContain("surface");
    const { flagged } = await expectSameInOnnx(model, fresh);
    expect(flagged.filter(Boolean).length).toBeGreaterThan(15);
    expect(flagged.filter((flag) => !flag).length).toBeGreaterThan(15);
    await expectSameInOnnx(model, fresh, 0.5);
  });

  test.each([
    ["as it is", {}],
    ["on a log scale", { transform: "log" }],
    ["on a square-root scale", { transform: "sqrt" }],
    ["within bounds", { bounds: "9:12" }],
  ])("hands over beyond its range, %s", async (_, options) => {
    const model = fit(mixtures(80), { response: "y", ...options });
    expect(model.predictor.handOver).toBeDefined();
    await expectSameInOnnx(model, fresh);
  });

  test("has splines as far out as Φ reaches", async () => {
    const model = fit(train, FEW);
    expect(kindsIn(model)).toEqual(new Set(["spline"]));
    await expectSameInOnnx(model, fresh);
  });

  test("widens its interval below a lab's limit", async () => {
    const y = train.columns.y.map((value) => (value < 9.3 ? "<9.3" : value));
    const model = fit(withColumns(train, { y }), { response: "y" });
    expect(model.uncertainty.measured).toBeDefined();
    await expectSameInOnnx(model, fresh);
  });

  test("is predicted as for a new batch", async () => {
    const model = fit(inBatches([1, 2, 3, 4, 5, 6], 14), { response: "y", batch: "tray" });
    expect(model.uncertainty.within).toBeDefined();
    await expectSameInOnnx(model, fresh);
  });

  test("blends the regions of a large model", async () => {
    const model = fit(library(1300, 1), { response: "y" });
    expect(JSON.stringify(model.predictor)).toContain('"regions"');
    const data = library(300, 2);
    data.curves.values.push([30, 30, 0], [1e80, 0, 0]);
    await expectSameInOnnx(model, { curves: data.curves });
  });
});

describe("preprocessing", () => {
  // An uneven grid with a gap, under curves that are positive.
  const grid = train.curves.grid.map((t) => 100 + t + 0.004 * t * t + (t > 24 ? 30 : 0));
  const lifted = (data) =>
    withCurves(
      mapCurves(data, (curve) => curve.map((x) => x + 20)),
      { grid },
    );
  const data = { curves: lifted(fresh).curves };
  // Some steps refuse a flat curve, and some a curve of zeros.
  data.curves.values.push(
    grid.map(() => 7),
    grid.map(() => 0),
  );

  test.each([
    "snv,crop:103:160",
    "snv,crop:100:110:115:170",
    "bin:3",
    "absorbance:100",
    "area",
    "vector",
    "msc",
    "emsc:2",
    "detrend:3",
    "baseline:3",
    "baseline:21",
    "sg:7:2:0",
    "sg:9:3:2,snv,bin:2",
  ])("%s is replayed", async (steps) => {
    await expectSameInOnnx(fit(lifted(train), { ...FEW, preprocess: steps.split(",") }), data);
  });

  test("keeps its digits on curves that lie far from 0", async () => {
    const far = (own) => mapCurves(own, (curve) => curve.map((x) => x + 1e5));
    await expectSameInOnnx(fit(far(train), { ...FEW, preprocess: ["sg:7:2:1"] }), far(fresh));
  });

  test("als is refused by name, with the way round it", () => {
    const model = fit(train, { ...FEW, preprocess: ["als"] });
    expectRefusal(() => toOnnx(model), "not-exportable", /"als"/, /baseline/);
  });
});

describe("scalars", () => {
  function withScalars(data, seed) {
    const { uniform, normal } = seeded(seed);
    const lower = data.columns.y.map(() => 1 + 9 * uniform());
    const site = data.columns.y.map((_, row) => ["Zürich", "b", "None"][row % 3]);
    const y = data.columns.y.map(
      (value, row) => value + lower[row] + 2 * (row % 3) + 0.03 * lower[row] ** 2 * normal(),
    );
    return withColumns(data, { lower, site, y, idle: y.map(() => normal()) });
  }
  const model = fit(withScalars(mixtures(400), 5), { ...FEW, scalars: ["lower", "site", "idle"] });

  test("are read as predict reads them, and one with an output's name is renamed", async () => {
    const data = withScalars(fresh, 6);
    data.columns.lower.splice(0, 3, NaN, 40, Infinity);
    data.columns.site.splice(3, 3, "", "-", "elsewhere");
    const { prediction, flagged } = await expectSameInOnnx(model, data);
    expect(flagged.slice(0, 6)).toEqual(new Array(6).fill(true));
    expect(prediction.slice(0, 6).map(Number.isNaN)).toEqual([
      false,
      false,
      true,
      false,
      false,
      true,
    ]);
  });

  test.each(["lower", null])("may set the width of an interval: %s", async (scalar) => {
    const open = openModel(model);
    const { errors } = open.uncertainty.law;
    const scale = { scalar, knots: [2, 5, 16], scales: [0.5, 2, 1.5], errors, width: 0.8 };
    const data = withScalars(fresh, 6);
    data.columns.lower[0] = NaN;
    await expectSameInOnnx(
      packModel({ ...open, uncertainty: { ...open.uncertainty, scale } }),
      data,
    );
  });
});

test("several curves each have an input", async () => {
  function paired(data, seed) {
    const other = mixtures(data.columns.y.length, { seed });
    const y = data.columns.y.map((value, row) => value + other.columns.y[row]);
    return {
      columns: { y },
      curves: [
        { ...data.curves, name: "nir" },
        { ...other.curves, name: "t3" },
      ],
    };
  }
  await expectSameInOnnx(fit(paired(train, 7), { response: "y" }), paired(fresh, 8));
});

test("classes have probabilities, and sets only if a level is given", async () => {
  const model = fit(plantedClasses({ a: 25, b: 25, c: 25 }, { gap: 0.2 }), {
    response: "kind",
    classes: true,
  });
  const data = plantedClasses({ a: 10, b: 10, c: 10, d: 10, e: 10 }, { gap: 0.3, seed: 2 });
  data.curves.values[0] = data.curves.values[0].map(() => 5);
  expect((await expectSameInOnnx(model, data)).flagged).toContain(true);
  expect(Object.keys(await runOnnx(toOnnx(model), data))).toEqual(["probability", "flagged"]);
});

describe("a transferred model takes the second instrument's curves", () => {
  const model = fit(train, { response: "y" });
  const standards = mixtures(30, { seed: 4, bend: 1 });
  const id = standards.columns.y.map((_, row) => `s${row}`);
  const blurred = (curve) => curve.map((x, t) => 0.3 + 0.8 * x + 0.3 * (curve[t + 1] ?? x));

  test.each([
    ["on the same grid", (data) => mapCurves(data, blurred)],
    [
      "on a shifted grid that ends sooner",
      (data) =>
        withCurves(
          mapCurves(data, (curve) => blurred(curve).slice(0, 37)),
          { grid: data.curves.grid.slice(0, 37).map((t) => t + 0.3) },
        ),
    ],
  ])("%s", async (_, second) => {
    const from = withColumns(standards, { id });
    const moved = transfer(model, second(from), { from });
    await expectSameInOnnx(moved, second(fresh));
  });
});

describe("models of earlier formats", () => {
  const fixture = (name) => readJson(`test/fixtures/formats/${name}.json`);
  const isWhole = (curve) => !curve.includes(null);

  test.each(["v1-dense", "v2-default", "v2-classes", "v2-transferred"])("%s", async (name) => {
    const {
      data: { curves, columns },
      wanted,
    } = fixture(`${name}.predictions`);
    const rows = curves.values.flatMap((curve, row) => (isWhole(curve) ? row : []));
    const pick = (values) => rows.map((row) => values[row]);
    const data = {
      columns: Object.fromEntries(Object.entries(columns).map(([key, own]) => [key, pick(own)])),
      curves: { ...curves, values: pick(curves.values) },
    };
    await expectSameInOnnx(parseModel(JSON.stringify(fixture(name))), data);
    const found = await expectSameInOnnx(fixture(name), data);
    if (found.upper)
      expect(found.upper).toEqual(pick(wanted.upper).map((x) => expect.closeTo(x, 8)));
  });

  test("a sparse curve is refused by name, with the way round it", () => {
    expectRefusal(
      () => toOnnx(fixture("v2-every-term")),
      "not-exportable",
      /"sparse" is sparse/,
      /serve/,
    );
  });
});

test.each([
  ["auto", () => fit(train, { response: "y" }), fresh],
  ["splines", () => fit(train, FEW), fresh],
  ["regions", () => fit(library(1300, 1), { response: "y" }), library(4, 2)],
])("a missing point flags its own row alone, under %s", async (_, fitted, { curves }) => {
  const [model, [first, second]] = [fitted(), curves.values];
  const values = [first.with(1, NaN), first, second.with(0, Infinity)];
  const found = await runOnnx(toOnnx(model), { curves: { ...curves, values } });
  expect(found.flagged).toEqual([true, false, true]);
  const [wanted] = predict(model, { curves: { ...curves, values: [first] } }).prediction;
  expect(found.prediction).toEqual([NaN, expect.closeTo(wanted, 9), NaN]);
  expect(found.upper.map(Number.isNaN)).toEqual([true, false, true]);
});

test("bad options and levels are refused", () => {
  const model = fit(mixtures(20), FEW);
  expectRefusal(() => toOnnx(model, { interval: 90 }), "invalid-option", /share/);
  expectRefusal(() => toOnnx(model, { level: 0.9 }), "unknown-option", /level/);
  expectRefusal(() => toOnnx(model, { interval: 0.99 }), "too-few-rows", /99/);
  expectRefusal(() => toOnnx({}), "not-a-model");
});
