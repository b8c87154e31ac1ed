// A table that is read with no layout, and given to a model of format 1.
import { describe, expect, test } from "vitest";
import { createPool } from "../../dist/pool.js";
import { evaluate, fit, predict } from "../../src/index";
import { readTable } from "../../src/io/index";
import { range } from "../support/algebra";
import { asText } from "../support/tables";
import { styled, workbookOf } from "../support/workbooks";

const GRID = range(8).map((point) => 900 + 10 * point);
const SAMPLES = range(30).map((row) => {
  const share = (1 + ((7 * row) % 11)) / 100;
  const curve = GRID.map((x) => (50 + Math.round(30 * Math.sin(x / 40 + row))) / 100);
  return { share, curve, y: share + curve[2] / 10 + (row % 3) / 1000 };
});
const OPTIONS = { response: "y", scalars: ["m"], candidates: "nested", components: 2 };

function workbookWith(ofCurve) {
  const rows = SAMPLES.map(({ share, curve, y }) => [
    styled(1, y),
    styled(1, share),
    ...curve.map(ofCurve),
  ]);
  return workbookOf({ rows: [["y", "m", ...GRID], ...rows] }, { formats: ["0.0%"] });
}

/** A layout with no rules is format 1's. */
async function fittedAsFormat1(file) {
  const table = await readTable(file, { layout: {} });
  const model = fit(table, OPTIONS);
  return { model, table, expected: predict(model, table).prediction };
}

describe("a model of format 1 keeps its reading", () => {
  const book = workbookWith((value) => value);
  const withDashes = asText([
    ["y", "m", ...GRID],
    ...SAMPLES.map(({ y, curve }, row) => [y + (row % 3), ["a", "-", "b"][row % 3], ...curve]),
  ]);

  test.each([
    ["a scalar in percent", book],
    ["a curve in percent", workbookWith((value) => styled(1, value))],
    ["a dash among levels", withDashes],
  ])("of %s", async (_, file) => {
    const { model, table, expected } = await fittedAsFormat1(file);
    const { columns, curves } = await readTable(file);
    expect(columns.m).not.toEqual(table.columns.m);
    expect(predict(model, { columns, curves }).prediction).toEqual(expected);
    expect(evaluate(model, { columns, curves })).toEqual(evaluate(model, table));
  });

  test("from a stream, and in a pool", async () => {
    const { model, expected } = await fittedAsFormat1(book);
    const table = await readTable(new Blob([book]).stream());
    const pool = createPool({ workers: 1 });
    const pooled = await pool.predict(model, table).finally(() => pool.close());
    expect(pooled.prediction).toEqual(expected);
  });

  test("but not of a cell that the caller has changed", async () => {
    const { model, table } = await fittedAsFormat1(book);
    const edited = await readTable(book);
    for (const { columns } of [table, edited]) columns.m[0] = 0.09;
    expect(predict(model, edited).prediction).toEqual(predict(model, table).prediction);
  });

  test("and a later model has the present one", async () => {
    const table = await readTable(book);
    const model = fit(table, OPTIONS);
    expect(table.columns.m[0]).toBe(1);
    expect(predict(model, table)).toEqual(predict(model, structuredClone(table)));
  });
});

test("a pool flags a row that could not be read", async () => {
  const rows = [["y", "m", ...GRID], ...SAMPLES.map(({ y, share, curve }) => [y, share, ...curve])];
  const model = fit(await readTable(asText(rows)), OPTIONS);
  const table = await readTable(asText(rows.with(2, rows[2].with(4, "ERR"))), {
    layout: model.layout,
  });
  const pool = createPool({ workers: 1 });
  const { flag } = await pool.predict(model, table).finally(() => pool.close());
  expect(flag[1]).toMatch('"ERR"');
});
