// The build rewrites the core for size, and most tests import the source. These hold the two alike.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as built from "../../dist/index.js";
import * as source from "../../src/index";
import { plantedClasses } from "../support/classes";
import { fresh, mapCurves, NESTED, takeRows, train, withColumns } from "../support/data";

function expectAlike(use) {
  expect(use(built)).toStrictEqual(use(source));
}

function refusalOf(call) {
  try {
    call();
  } catch ({ name, code, message }) {
    return { name, code, message };
  }
  return undefined;
}

const rows = [...Array(40).keys()];
const few = takeRows(train, rows);
const { y } = few.columns;
const { grid, values } = few.curves;
const Y = { response: "y" };
const isSeen = (row) => (_, point) => (point + row) % 7 === 0;
const sparse = {
  times: rows.map((row) => grid.filter(isSeen(row))),
  values: rows.map((row) => values[row].filter(isSeen(row))),
};
const withGaps = mapCurves(few, (curve, row) => (row % 9 ? curve : curve.with(row, NaN)));
const withSite = withColumns(few, { site: rows.map((row) => "abc"[row % 3]) });

const CASES = {
  "the default": [withSite, { ...Y, scalars: ["x1", "site"] }],
  "the JavaScript kernels": [few, { ...Y, backend: "js", slim: true }],
  "the paper's method": [few, { ...NESTED, weighting: "saic", tau: "reml" }],
  "steps and gaps": [withGaps, { ...NESTED, preprocess: ["msc", "sg:7:2:1", "detrend:2"] }],
  "a transform": [withColumns(few, { y: y.map(Math.exp) }), { ...NESTED, transform: "log" }],
  "sparse curves": [{ ...few, curves: sparse }, Y],
  "replicates and a wrong value": [
    takeRows(withColumns(few, { y: y.with(3, 1e4) }), [...rows, ...rows]),
    Y,
  ],
  classes: [plantedClasses({ oak: 15, elm: 15, ash: 15 }), { response: "kind", classes: true }],
};

test("the exports are the same", () => {
  expectAlike((core) => Object.keys(core).sort());
});

test.each(Object.entries(CASES))("every call gives the same bits with %s", (_, [data, options]) => {
  expectAlike((core) => {
    const saved = core.serializeModel(core.fit(data, options));
    const model = core.parseModel(saved);
    return {
      saved,
      summary: core.summarize(model),
      predictions: core.predict(model, data, { interval: 0.8, distances: true }),
      evaluation: core.evaluate(model, data, { interval: 0.8 }),
      explanation: core.explain(model),
      validation: core.validate(data, { ...options, outerFolds: 2 }),
    };
  });
});

test("so do a bootstrap, test rows and flags", () => {
  const strange = mapCurves(fresh, (curve) => curve.map((value) => 50 * value + 9));
  expectAlike((core) => {
    const model = core.fit(few, NESTED);
    return [
      core.explain(model, { data: few, bootstrap: 20 }),
      core.validate(few, { ...NESTED, test: fresh }),
      core.predict(model, strange),
      core.evaluate(model, strange),
      refusalOf(() => core.fit(few, { ...Y, fold: 3 })),
    ];
  });
});

/** The path to each field, with one entry of each list of numbers or words. */
function pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  const isPlainList = Array.isArray(value) && typeof value[0] !== "object";
  const keys = Object.keys(value).slice(0, isPlainList ? 1 : undefined);
  return [path, ...keys.flatMap((key) => pathsIn(value[key], [...path, key]))];
}

test.each(["v1-every-term", "v2-every-term"])("damage to %s is described alike", (name) => {
  const text = readFileSync(`test/fixtures/formats/${name}.json`, "utf8");
  const byField = new Map(
    pathsIn(JSON.parse(text)).map((path) => [path.join().replace(/,\d+/g, ",0"), path]),
  );
  const wrongs = [undefined, -1.5, "odd"];
  [...byField.values()].slice(1).forEach((path, k) => {
    const model = JSON.parse(text);
    const holder = path.slice(0, -1).reduce((within, key) => within[key], model);
    holder[path.at(-1)] = wrongs[k % wrongs.length];
    const damaged = JSON.stringify(model);
    expectAlike((core) => refusalOf(() => core.parseModel(damaged)));
  });
});
