import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { CvmaError } from "../../src/index";

export const REFERENCE = "test/fixtures/reference";
export const PUBLIC_DATA = process.env.CVMA_DATA ?? "../shared/data";
/** With CVMA_REQUIRE_DATA, tests on public data run, and so fail, even where it is absent. */
export const lacksPublicData = !existsSync(PUBLIC_DATA) && !process.env.CVMA_REQUIRE_DATA;

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** A clean table as plain arrays, read without the product's reader. */
export function readClean(folder, name) {
  const lines = readFileSync(join(folder, name), "utf8").trim().split(/\r?\n/);
  const [header, ...cells] = lines.map((line) => line.split(","));
  const rows = cells.map((row) => row.map((cell) => (cell === "" ? NaN : Number(cell))));
  const first = header.findIndex((name) => !Number.isNaN(Number(name)));
  const columns = header.slice(0, first).map((name, j) => [name, rows.map((row) => row[j])]);
  return {
    columns: Object.fromEntries(columns),
    curves: { grid: header.slice(first).map(Number), values: rows.map((row) => row.slice(first)) },
  };
}

export const train = readClean(REFERENCE, "design1-train.csv");
export const fresh = readClean(REFERENCE, "design1-test.csv");
export const NESTED = {
  response: "y",
  scalars: ["x1", "x2", "x3"],
  candidates: "nested",
  components: 3,
};

export function takeRows({ columns, curves }, rows) {
  const pick = (values) => rows.map((row) => values[row]);
  return {
    columns: Object.fromEntries(Object.entries(columns).map(([name, all]) => [name, pick(all)])),
    curves: { grid: curves.grid, values: pick(curves.values) },
  };
}

export const withColumns = (data, more) => ({ ...data, columns: { ...data.columns, ...more } });
export const withCurves = (data, more) => ({ ...data, curves: { ...data.curves, ...more } });
export const mapCurves = (data, change) =>
  withCurves(data, { values: data.curves.values.map(change) });

export function expectRefusal(call, code, ...mentions) {
  let thrown: unknown;
  try {
    call();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(CvmaError);
  expect(thrown.code).toBe(code);
  for (const mention of mentions) expect(thrown.message).toMatch(mention);
}
