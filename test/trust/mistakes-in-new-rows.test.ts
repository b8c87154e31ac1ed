import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { report } from "../../src/entries/report";
import { evaluate, fit, predict, serializeModel, validate } from "../../src/index";
import { readTable } from "../../src/io/index";
import { range } from "../support/algebra";
import { scratchFolder } from "../support/command";
import { expectRefusal, mapCurves, readClean, takeRows, withColumns } from "../support/data";

const withSite = (data) =>
  withColumns(data, { site: data.columns.fat.map((_, row) => ["north", "south"][row % 2]) });
const meat = withSite(readClean("examples/tecator", "train.csv"));
const fresh = withSite(readClean("examples/tecator", "test.csv"));
const model = fit(meat, { response: "fat", scalars: ["site", "water"] });
const plain = fit(meat, { response: "fat" });

const warningOf = (result, code) => result.warnings.find((warning) => warning.code === code);
const withCurve = (change) => mapCurves(fresh, (curve, row) => (row === 4 ? change(curve) : curve));
const withCell = (name, cell) => withColumns(fresh, { [name]: fresh.columns[name].with(4, cell) });

const BAD_ROWS = [
  ["is flat", "flat-curve", withCurve((curve) => curve.map(() => 3))],
  ["is flat", "flat-curve", withCurve((curve) => curve.map(() => 0))],
  ["number of points", "invalid-data", withCurve((curve) => curve.slice(0, 50))],
  ["no finite number", "invalid-value", withCurve((curve) => curve.with(7, Infinity))],
  ["no finite number", "invalid-value", withCurve((curve) => curve.with(7, "n.d."))],
  [
    "only 9 of 100",
    "missing-value",
    withCurve((curve) => curve.map((value, t) => (t < 9 ? value : null))),
  ],
  ["none of 100", "missing-value", withCurve((curve) => curve.map(() => NaN))],
  ['"east", a level', "unknown-level", withCell("site", "east")],
  ['water is "n.d."', "invalid-value", withCell("water", "n.d.")],
];

describe.each(BAD_ROWS)("a row flagged with %s", (cause, code, data) => {
  test("gets no prediction, and changes no other row", () => {
    const [good, bad] = [fresh, data].map((rows) => predict(model, rows, { interval: 0.9 }));
    for (const key of ["prediction", "lower", "upper"]) {
      expect([...bad[key]]).toEqual([...good[key]].with(4, NaN));
    }
    expect(bad.flag).toEqual(good.flag.with(4, expect.stringContaining(cause)));
    expect(warningOf(bad, "unpredicted-rows").rows).toEqual([5]);
    expect(warningOf(predict(model, data, { flags: false }), "unpredicted-rows").message).toMatch(
      cause,
    );
  });

  test("is left out of the scores, and is an error alone", () => {
    const others = takeRows(
      fresh,
      range(43).filter((row) => row !== 4),
    );
    expect(evaluate(model, data)).toMatchObject({ rows: 42, rmse: evaluate(model, others).rmse });
    expectRefusal(() => predict(model, takeRows(data, [4])), code);
    expect(() => predict(model, takeRows(data, [4]))).toThrow(expect.objectContaining({ row: 1 }));
  });
});

test("validate goes on past a flat curve", () => {
  const result = validate(
    withCurve((curve) => curve.map(() => 3)),
    { response: "fat", outerFolds: 3 },
  );
  expect(result.rows).toBe(42);
  expect(warningOf(result, "unpredicted-rows").rows).toEqual([5]);
});

test("a prediction beyond the calibrated range is flagged", () => {
  const lean = takeRows(
    meat,
    range(172).filter((row) => meat.columns.fat[row] < 25),
  );
  const [low, high] = [Math.min, Math.max].map((end) => end(...lean.columns.fat));
  const { prediction, flag } = predict(fit(lean, { response: "fat" }), fresh);
  const isBeyond = (value) => Math.abs(value - (low + high) / 2) > 0.55 * (high - low);
  expect(flag.map((text) => text.includes("prediction out of range"))).toEqual(
    [...prediction].map(isBeyond),
  );
  expect([...prediction].filter(isBeyond).length).toBeGreaterThan(5);
});

test.each([
  ["transmittance", (curve) => curve.map((value) => 100 * 10 ** -value)],
  ["100 times as large", (curve) => curve.map((value) => 100 * value)],
  ["another instrument", (curve) => curve.map((value, t) => value + 0.02 * Math.sin(t / 2))],
])("where most rows are flagged, the likely cause is named: %s", (cause, change) => {
  const data = mapCurves(fresh, change);
  const wanted = new RegExp(`Flagged 43 of 43 rows.*${cause.replace("100", "\\d+")}`);
  expect(warningOf(predict(plain, data), "flagged-rows").message).toMatch(wanted);
  expect(evaluate(plain, data).flagged).toBe(43);
  expect(report(plain, { data }).split("<h2>")[0]).toMatch(wanted);
});

test.each([1e60, 1e90, 1e-60])("a response times %d is predicted to scale", (factor) => {
  const scaled = withColumns(meat, { fat: meat.columns.fat.map((value) => value * factor) });
  const { prediction } = predict(fit(scaled, { response: "fat" }), fresh);
  const expected = predict(plain, fresh).prediction;
  for (const row of range(43)) expect(prediction[row] / factor).toBeCloseTo(expected[row], 3);
});

describe("from a file", () => {
  const { write, cvma } = scratchFolder();
  const [header, ...lines] = readFileSync("examples/tecator/test.csv", "utf8")
    .trim()
    .split("\n")
    .map((line) => line.replace(/^[^,]*,/, ""));
  const withIds = (rows, ids = []) =>
    [`id,${header}`, ...rows.map((line, row) => `${ids[row] ?? `s${row + 1}`},${line}`)].join("\n");
  const withLast = (line, cell) => line.replace(/[^,]*$/, cell);
  const spoiled = lines
    .with(1, withLast(lines[1], "n.d."))
    .with(2, withLast(lines[2], "inf"))
    .with(3, lines[3].slice(0, 200));
  write("model.json", serializeModel(plain));
  write("spoiled.csv", withIds(spoiled));
  const expected = [...predict(plain, fresh).prediction];

  test("predict and evaluate go past bad rows, and say so", () => {
    const { stdout, stderr, status } = cvma("predict model.json spoiled.csv --json");
    const { prediction, flag } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(prediction).toEqual(expected.toSpliced(1, 3, null, null, null));
    expect(flag.slice(1, 4).join()).toMatch(/"n.d." at 1050.*"inf".*too short/);
    expect(stderr).toMatch("No prediction for 3 of 43 rows (rows 2, 3, 4)");
    expect(cvma("predict model.json spoiled.csv").stdout).toMatch(/^s2,,"no prediction/m);
    expect(JSON.parse(cvma("evaluate model.json spoiled.csv --json").stdout).rows).toBe(40);
  });

  test("a file with no usable row is an error, and so is a bad row in training, unless it is excluded", () => {
    write("none.csv", withIds(spoiled.slice(1, 3)));
    expect(cvma("predict model.json none.csv")).toMatchObject({ status: 2, stdout: "" });
    const fitting = "fit spoiled.csv --response fat --candidates nested";
    expect(cvma(fitting).stderr).toMatch(/Row 2 .*"n.d."/);
    expect(cvma(`${fitting} --exclude s2,s4`).stderr).toMatch(/Row 3 .*"inf"/);
    write("ids.txt", "s3\r\ns4\r\n");
    expect(cvma(`${fitting} --exclude s2,@ids.txt`).stdout).toMatch(
      "Excluded: row 2 (s2), row 3 (s3), row 4 (s4).",
    );
  });

  test("samples called Total or Max are samples, and a real row of totals is not", async () => {
    const rows = lines.map((line) => line.split(",").map(Number));
    const sums = rows[0].map((_, column) => rows.reduce((total, row) => total + row[column], 0));
    const ids = { 0: "Mean", 5: "Total", 6: "Max", 42: "sum", 43: "Total", 44: "Max" };
    const text = withIds([...lines, sums.join(), lines[0]], ids);
    for (const options of [{}, { layout: plain.layout }]) {
      const table = await readTable(text, options);
      expect([...predict(plain, table).prediction]).toEqual(expected);
      expect(table.warnings).toMatchObject([{ code: "skipped-line" }]);
    }
  });
});
