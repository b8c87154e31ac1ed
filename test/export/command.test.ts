import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toOnnx } from "../../src/export/index";
import { fit, parseModel, predict, serializeModel } from "../../src/index";
import { plantedClasses } from "../support/classes";
import { scratchFolder } from "../support/command";
import { withColumns, withCurves } from "../support/data";
import { library } from "../support/library";
import { lacksPython, PYTHON } from "../support/peers";
import { mixtures } from "../support/spectra";

const { path, write, cvma } = scratchFolder();
const saved = (name, model) => write(`${name}.json`, serializeModel(model));
const site = Array.from({ length: 60 }, (_, row) => "ab"[row % 2]);
const data = withCurves(withColumns(mixtures(60, { bend: 1 }), { site }), {
  units: { grid: "nm" },
});
const model = fit(data, { response: "y", scalars: ["site"], preprocess: ["baseline:31"] });

test("export writes the library's bytes, and lists the inputs", () => {
  const { status, stderr } = cvma(`export ${saved("y", model)} --out y.onnx --interval 0.8`);
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /in +curve +float64 +rows × 40 +from 0 to 39, ascending\n +in +site +string/,
  );
  const reopened = parseModel(readFileSync(path("y.json"), "utf8"));
  expect(readFileSync(path("y.onnx")).equals(toOnnx(reopened, { interval: 0.8 }))).toBe(true);
});

test("a refusal writes nothing, and the model is never written over", () => {
  const als = saved("als", fit(data, { response: "y", candidates: "nested", preprocess: ["als"] }));
  expect(cvma(`export ${als} --out als.onnx`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"als".*--preprocess baseline/),
  });
  expect(cvma(`explain ${als} --coefficients als.csv`).status).toBe(2);
  expect([existsSync(path("als.onnx")), existsSync(path("als.csv"))]).toEqual([false, false]);
  for (const words of [`export ${als} --out`, `explain ${als} --coefficients`])
    expect(cvma(`${words} ${als}`).stderr).toMatch(/als\.json/);
  expect(parseModel(readFileSync(path(als), "utf8")).format).toBe("cvma-model");
});

test("ONNX is not written under a table's name", () => {
  expect(cvma(`export ${saved("y", model)} --out res.CSV`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/only ONNX.*\.onnx.*--coefficients/),
  });
  expect(existsSync(path("res.CSV"))).toBe(false);
  expect(cvma("export y.json --out y.onnx.part").status).toBe(0);
});

test("explain writes a linear model's coefficients", () => {
  const linear = saved("linear", fit(data, { response: "y", linear: true }));
  const lines = cvma(`explain ${linear} --coefficients -`).stdout.trim().split("\n");
  expect(lines[0]).toBe("input,preprocess,at,coefficient");
  expect(lines.slice(1, 3)).toEqual([
    expect.stringMatching(/^intercept,,,-?\d/),
    expect.stringMatching(/^curve,,0,-?\d/),
  ]);
});

describe.skipIf(lacksPython("onnx", "onnxruntime"))("ONNX's checker and the native runtime", () => {
  function check(own, inputs) {
    cvma(`export ${saved("checked", own)} --out checked.onnx`);
    const words = ["test/export/checker.py", path("checked.onnx")];
    const found = JSON.parse(execFileSync(PYTHON, words, { input: JSON.stringify(inputs) }));
    expect(found.domains).toEqual([""]);
    expect(["BOOL", "DOUBLE", "INT64", "STRING"]).toEqual(expect.arrayContaining(found.types));
    expect(found.metadata.checksum).toBe(JSON.parse(serializeModel(own)).checksum);
    return found;
  }
  const near = (values) => Array.from(values, (value) => expect.closeTo(value, 9));

  test("take a number with a scalar", () => {
    const { metadata, outputs } = check(model, { curve: data.curves.values, site });
    expect(metadata).toMatchObject({
      response: "y",
      interval: "0.9",
      grid: JSON.stringify(data.curves.grid),
      units: '{"grid":"nm"}',
      "levels:site": '["a","b"]',
    });
    expect(outputs.lower).toEqual(near(predict(model, data, { interval: 0.9 }).lower));
  });

  test("take classes", () => {
    const planted = plantedClasses({ ä: 15, b: 15 }, { gap: 0.15 });
    const classes = fit(planted, { response: "kind", classes: true });
    const { metadata, outputs } = check(classes, { curve: planted.curves.values });
    const place = JSON.parse(metadata.labels).indexOf("ä");
    expect(outputs.probability.map((row) => row[place])).toEqual(
      near(predict(classes, planted).probability.ä),
    );
  });

  test("take a large model", () => {
    const [large, rows] = [fit(library(1300, 1), { response: "y" }), library(20, 2)];
    const { outputs } = check(large, { curve: rows.curves.values });
    expect(outputs.prediction).toEqual(near(predict(large, rows).prediction));
  });
});
