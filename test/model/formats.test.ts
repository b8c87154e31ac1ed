// Models as each format version saved them, with their predictions. Never write these again: a
// change that breaks one needs a new format version and a migration.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { report } from "../../src/entries/report";
import { explain, parseModel, predict, serializeModel, summarize } from "../../src/index";
import { openModel } from "../../src/model/format/open";
import { distance } from "../support/algebra";
import { expectRefusal, readJson } from "../support/data";

const FOLDER = "test/fixtures/formats";
const textOf = (name) => readFileSync(`${FOLDER}/${name}.json`, "utf8").trim();

function ways(name) {
  const { checksum: _, ...kept } = JSON.parse(textOf(name));
  const parsed = parseModel(textOf(name));
  return { parsed, "never parsed": kept, "saved again": parseModel(serializeModel(kept)) };
}

describe.each(["v1-every-term", "v1-slim", "v2-every-term"])("the model %s", (name) => {
  const saved = JSON.parse(textOf(name));
  const { data, options, wanted } = readJson(`${FOLDER}/${name}.predictions.json`);

  test.each(Object.entries(ways(name)))("opens whole when %s", (_, model) => {
    const found = predict(model, data, options);
    for (const key of ["prediction", "lower", "upper"]) {
      expect(distance(found[key], wanted[key])).toBeLessThan(1e-12);
    }
    expect(found.flag).toEqual(wanted.flag);
    expect(summarize(model)).toEqual(saved.summary);
    expect(model.layout).toEqual(saved.layout);

    const { scalars } = saved.predictor.members?.[0] ?? saved.predictor;
    expect(scalars.length).toBeGreaterThan(0);
    expect(explain(model).coefficients).toEqual(scalars);
    const page = report(model);
    expect(page).toContain(`<dd>${saved.summary.error.rmse.toPrecision(3)}</dd>`);
    expect(page.includes("Predicted against measured")).toBe("training" in saved);
  });
});

test("an upgrade loses none of format 1's numbers", () => {
  const saved = JSON.parse(textOf("v1-every-term"));
  const numbersIn = (value) =>
    typeof value === "number"
      ? [value]
      : Object.values(typeof value === "object" ? { ...value } : {}).flatMap(numbersIn);
  const upgraded = new Set(numbersIn(openModel(ways("v1-every-term")["saved again"])));
  expect(numbersIn(saved).filter((number) => !upgraded.has(number))).toEqual([]);
});

test("a damaged model of format 1 is refused in its own terms", () => {
  const saved = JSON.parse(textOf("v1-every-term"));
  saved.calibration.curves[0].spreads.pop();
  expectRefusal(() => parseModel(JSON.stringify(saved)), "model-edited", /calibration/);
});

describe.each([
  ...["v2-default", "v2-classes", "v2-transferred"],
  ...["v3-batches", "v3-censored", "v3-classes", "v3-large", "v3-transferred"],
])("the model %s", (name) => {
  const saved = JSON.parse(textOf(name));
  const { data, options, wanted } = readJson(`${FOLDER}/${name}.predictions.json`);
  const close = (value) => (typeof value === "number" ? expect.closeTo(value, 10) : value);
  const nearly = JSON.parse(JSON.stringify(wanted), (_, value) => close(value));

  test.each(Object.entries(ways(name)))("opens whole when %s", (_, model) => {
    const { warnings: _words, ...found } = JSON.parse(
      JSON.stringify(predict(model, data, options)),
    );
    expect(found).toEqual(nearly);
    const again = { ...saved, formatVersion: 3, checksum: expect.any(String) };
    expect(JSON.parse(serializeModel(model))).toEqual(again);
    expect(report(model)).toContain(`Model of ${saved.summary.response}`);
  });
});
