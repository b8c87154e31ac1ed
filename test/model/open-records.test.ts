import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { report } from "../../src/entries/report";
import {
  CvmaError,
  explain,
  fit,
  parseModel,
  predict,
  serializeModel,
  summarize,
} from "../../src/index";
import { checksumOf } from "../../src/model/format/checksum";
import { pointsAfterV2 } from "../../src/model/format/v2/steps";
import { transformOf } from "../../src/preprocess/transforms";
import { expectRefusal, fresh, train } from "../support/data";
import { seeded } from "../support/random";

const fixture = (name) => readFileSync(`test/fixtures/formats/${name}.json`, "utf8");
const signed = (content) => JSON.stringify({ ...content, checksum: checksumOf(content) });
const at = (content, path) => path.split(".").reduce((within, key) => within[key], content);

function contentOf(text) {
  const { checksum: _, ...content } = JSON.parse(text);
  return content;
}

const options = { response: "y", candidates: [{ scalars: ["x1"], components: [1, 2] }] };
const model = fit({ ...train, files: [{ name: "train.csv" }] }, { ...options, exclude: [3] });
const LATER = { rows: 2, columns: 2, list: [1, null, "a"], toString: true };

function withLater(path, text = serializeModel(model)) {
  const content = contentOf(text);
  content.summary.warnings.push({ code: "later", message: "A later release says so." });
  at(content, path).later = LATER;
  return content;
}

describe("a field that only a later release knows", () => {
  test.each([
    "files.0",
    "summary",
    "summary.options",
    "summary.options.candidates.0",
    "summary.error",
    "summary.warnings.0",
    "summary.candidates.0",
    "summary.excluded.0",
    "training",
    "training.curves.0",
  ])("is kept in %s", (path) => {
    const content = withLater(path);
    for (const opened of [parseModel(signed(content)), content]) {
      expect(contentOf(serializeModel(opened))).toEqual(content);
      expect(summarize(opened)).toEqual(content.summary);
      expect(predict(opened, fresh)).toEqual(predict(model, fresh));
      expect(report(opened)).toContain("Model of y");
    }
  });

  test("is kept in a slim model", () => {
    const content = withLater("summary.excluded.0", serializeModel(model, { slim: true }));
    expect(contentOf(serializeModel(parseModel(signed(content))))).toEqual(content);
  });

  test.each([
    "layout",
    "predictor",
    "predictor.curves.0",
    "predictor.views.0",
    "predictor.members.0",
    "predictor.members.0.terms.0",
    "uncertainty",
    "support",
    "support.curves.0.limits",
  ])("is refused in %s", (path) => {
    const content = withLater(path);
    expectRefusal(() => parseModel(signed(content)), "model-edited", new RegExp(`${path}.later`));
    expectRefusal(() => predict(content, fresh), "model-edited", new RegExp(`${path}.later`));
  });

  test.each(["v1-every-term", "v2-every-term"])("is refused in the summary of %s", (name) => {
    const content = withLater("summary", fixture(name));
    expectRefusal(() => parseModel(signed(content)), "model-edited", /summary.later/);
  });

  test.each(["summary.options", "summary.options.candidates.0"])(
    "in %s does not stop a bootstrap",
    (path) => {
      const again = { data: train, bootstrap: 3 };
      expect(explain(withLater(path), again)).toEqual(explain(model, again));
    },
  );

  test("is refused if it is nested too deeply to copy", () => {
    const deep = `"summary":{"later":${"[".repeat(5000)}${"]".repeat(5000)},`;
    const text = serializeModel(model).replace('"summary":{', deep);
    expectRefusal(() => parseModel(text), "model-edited", /summary.later/);
  });
});

test("a known option may have a later release's choice", () => {
  const content = contentOf(serializeModel(model));
  content.summary.options.weighting = "later";
  expect(report(parseModel(signed(content)))).toContain("--weighting later");
});

test("what a program keeps beside a model is ignored", () => {
  expect(predict({ ...model, _id: 7 }, fresh)).toEqual(predict(model, fresh));
});

/** Every field, and the first entry of every list. */
function pathsIn(value, path) {
  if (typeof value !== "object" || value === null) return [path];
  const keys = Array.isArray(value) ? Object.keys(value).slice(0, 1) : Object.keys(value);
  return [path, ...keys.flatMap((key) => pathsIn(value[key], [...path, key]))];
}

test.each(["v2-classes", "v2-transferred"])(
  "with any field of its records damaged, %s is reported or clearly refused",
  (name) => {
    const content = contentOf(serializeModel(parseModel(fixture(name))));
    const remedy = { option: "group", value: false };
    content.summary.warnings.unshift({
      code: "a",
      message: "b",
      remedies: [remedy],
      parts: [{ ...remedy }],
    });
    const paths = ["files", "summary", "training"].flatMap((key) => pathsIn(content[key], [key]));
    const failures = [];
    let refused = 0;
    paths.forEach((path, k) => {
      const holder = path.slice(0, -1).reduce((within, key) => within[key], content);
      const kept = holder[path.at(-1)];
      holder[path.at(-1)] = Array.isArray(kept) ? [] : [undefined, null, {}][k % 3];
      try {
        const copy = { ...content };
        summarize(copy);
        report(copy);
      } catch (error) {
        if (error instanceof CvmaError) refused++;
        else failures.push(`${path.join(".")}: ${error}`);
      }
      holder[path.at(-1)] = kept;
    });
    expect(failures).toEqual([]);
    expect(refused).toBeGreaterThan(paths.length / 2);
  },
);

test("format 2 counts the points that binning leaves, across gaps", () => {
  for (let seed = 1; seed <= 200; seed++) {
    let position = 0;
    const steps = seeded(seed).vector(6 + (seed % 40));
    const grid = Array.from(steps, (step) => {
      position += Math.exp(2 * step);
      return position;
    });
    const bin = { kind: "bin", window: 2 + (seed % 3) };
    expect(pointsAfterV2([bin], grid)).toBe(transformOf(bin, Float64Array.from(grid)).grid.length);
  }
});
