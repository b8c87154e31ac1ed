import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { report } from "../../src/entries/report";
import { evaluate, explain, fit, parseModel, serializeModel } from "../../src/index";
import { readTable } from "../../src/io/index";
import { correlation, range, sum } from "../support/algebra";
import { fresh, NESTED, takeRows, train, withColumns, withCurves } from "../support/data";
import { seeded } from "../support/random";

test("explain finds a planted coefficient, and the part of the curve that matters", () => {
  const values = seeded(1).rows(300, 20);
  const x = seeded(2).vector(300);
  const y = values.map((curve, row) => 3 * curve[7] - 2 * x[row]);
  const data = { columns: { x, y }, curves: { grid: range(20, 100), values } };
  const { coefficients, curves, weights } = explain(
    fit(data, { response: "y", scalars: ["x"], folds: 3 }),
  );
  expect(coefficients[0].coefficient).toBeCloseTo(-2, 4);
  expect(curves[0].slope[7]).toBeCloseTo(3, 3);
  expect(curves[0].bands.find(({ from }) => from === 107).share).toBeGreaterThan(0.99);
  expect(sum(weights.forms.map(({ weight }) => weight))).toBeCloseTo(1, 12);
});

test("explain gives a planted smooth effect, and each component's weight", () => {
  const scores = seeded(1).vector(400);
  const values = scores.map((score) => range(9).map((t) => score * (1 + t)));
  const data = {
    columns: { y: scores.map((score) => Math.exp(-(score ** 2))) },
    curves: { grid: range(9), values },
  };
  const { effects, weights } = explain(fit(data, { response: "y", candidates: "nested" }));
  expect(
    correlation(
      effects[0].y,
      effects[0].x.map((x) => Math.exp(-(x ** 2))),
    ),
  ).toBeGreaterThan(0.99);
  expect(weights.components).toEqual([{ basis: 0, component: 1, weight: 1 }]);
});

test("the report opens with its record and the error, and has its sections in order", () => {
  const model = fit(train, NESTED);
  const page = report(model, { data: fresh });
  const { document } = parseHTML(page);
  const texts = (selector) =>
    [...document.querySelectorAll(selector)].map((element) => element.textContent);
  expect(texts("h2")).toEqual([
    "Record",
    "Verdict",
    "Error",
    "Figures of merit",
    "Predictions",
    "Weights",
    "Effects",
    "Curves",
    "Unusual rows",
    "To repeat the fit",
  ]);
  expect(texts(".tiles dd")[0]).toBe(evaluate(model, fresh).rmse.toPrecision(3));
  expect(texts("pre")[0]).toMatch("--scalars x1,x2,x3 --candidates nested");
  expect(page).not.toMatch(/https?:|src=|NaN|undefined/);
});

test("names from the data stay text", () => {
  const hostile = (label) => `</title></text><script>${label}</script>"'><img onerror=x>&amp;`;
  const rename = (data) => {
    const { y, x1 } = data.columns;
    const columns = {
      [hostile("y")]: y.with(3, 99),
      [hostile("x")]: x1.map((x) => hostile(Math.sign(x))),
      id: y.map((_, row) => hostile(row)),
    };
    const curves = ["a", "b"].map((name) => ({ ...data.curves, name: hostile(name) }));
    return { columns, curves };
  };
  const model = fit(rename(train), { ...NESTED, response: hostile("y"), scalars: [hostile("x")] });
  const page = report(model, { data: rename(fresh) });
  expect(page).not.toMatch(/<script|<img/);
  expect(parseHTML(page).document.querySelector("h1").textContent).toBe(`Model of ${hostile("y")}`);
});

test.each([
  ["3 rows", takeRows(train, range(3)), {}],
  ["no training rows", train, { ...NESTED, slim: true }],
  [
    "no weight on the curve",
    withColumns(train, { y: train.columns.x1 }),
    { candidates: [{ scalars: ["x1"] }] },
  ],
  [
    "2 points",
    withCurves(train, {
      grid: [0, 1],
      values: train.curves.values.map((row) => row.slice(40, 42)),
    }),
    {},
  ],
])("a model with %s has a report", (_, data, options) => {
  const page = report(fit(data, { response: "y", ...options }));
  expect(page).toMatch("To repeat the fit");
  expect(page).not.toMatch(/NaN|undefined/);
});

test("the command that repeats a fit names a joined workbook's sheet", async () => {
  const ids = range(40).map((row) => `S${row}`);
  const scans = [
    ["id", ...train.curves.grid],
    ...ids.map((id, row) => [id, ...train.curves.values[row]]),
  ];
  const data = [["id", "y"], ...ids.map((id, row) => [id, train.columns.y[row]])];
  const book = await writeWorkbook(["May", "June 2"].map((sheet) => ({ sheet, data }))).toBuffer();
  const table = await readTable(scans.join("\n"), { join: [{ data: book, part: "June 2" }] });
  const saved = parseModel(serializeModel(fit(table, { response: "y" })));
  const { document } = parseHTML(report(saved));
  expect(document.querySelector("pre").textContent).toMatch("--join 'FILE#June 2' ");
});
