// Models as each format version saved them, with their predictions. Never write these again: a
// change that breaks one needs a new format version and a migration.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { explain, parseModel, predict, serializeModel } from "../../src/index";
import { report } from "../../src/report/index";
import { distance } from "../support/algebra";
import { readJson } from "../support/data";

test.each(["v1-every-term", "v1-slim"])("the model %s opens whole", (name) => {
  const text = readFileSync(`test/fixtures/formats/${name}.json`, "utf8").trim();
  const { data, options, wanted } = readJson(`test/fixtures/formats/${name}.predictions.json`);
  const model = parseModel(text);
  const found = predict(model, data, options);
  for (const key of ["prediction", "lower", "upper"]) {
    expect(distance(found[key], wanted[key])).toBeLessThan(1e-12);
  }
  expect(found.flag).toEqual(wanted.flag);
  expect(JSON.parse(serializeModel(model))).toEqual(JSON.parse(text));
  expect(explain(model).weights.scalars.length).toBeGreaterThan(0);
  expect(report(model)).toMatch("To repeat the fit");
});
