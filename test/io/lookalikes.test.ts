// Files that look like another kind of file, and could be misread without a word.
import { expect, test } from "vitest";
import { readTable } from "../../src/io/index";
import { range } from "../support/algebra";
import { readClean } from "../support/data";
import { asText, expectRejection } from "../support/tables";

const meat = readClean("examples/tecator", "train.csv");
const GRID = range(60).map((point) => 960 + 2 * point);
const CURVES = range(30).map((row) => Array.from(meat.curves.values[row].slice(0, 60)));
const FAT = Array.from(meat.columns.fat.slice(0, 30));
const NAMES = CURVES.map((_, row) => `S${row + 1}`);

const inRows = (header, cellsOf) => [
  [...header, ...GRID],
  ...CURVES.map((curve, row) => [...cellsOf(row), ...curve]),
];
const inColumns = (header, cellsOf) => [
  header,
  ...GRID.map((_, point) => [...cellsOf(point), ...CURVES.map((curve) => curve[point])]),
];

function expectCurves({ curves }) {
  expect(curves.grid).toEqual(GRID);
  expect([...curves.values]).toEqual(CURVES.flat());
}

test("1.400 among decimal commas is asked about", async () => {
  const rows = inRows(["id", "energy"], (row) => [NAMES[row], row % 2 ? "836" : "1.400"]);
  const text = asText(rows, { separator: ";", number: (value) => String(value).replace(".", ",") });
  await expectRejection(readTable(text), "1.400", '`thousands: "."`');
  expect((await readTable(text, { thousands: "." })).columns.energy.slice(0, 2)).toEqual([
    1400, 836,
  ]);
});

test("a grid that passes 1,000 stays in order", async () => {
  const [header, ...rows] = inRows(["id"], (row) => [NAMES[row]]);
  expectCurves(await readTable(asText([header.map((cell) => cell.toLocaleString("en")), ...rows])));
});

test.each(["", "wet"])("row names are found though the last column has only %j", async (remark) => {
  const [header, ...rows] = inRows(["fat"], (row) => [NAMES[row], FAT[row]]);
  const table = await readTable(
    asText([
      [...header, "remark"],
      ...rows.map((cells, row) => [...cells, row === 3 ? remark : ""]),
    ]),
  );
  expectCurves(table);
  expect(table.columns.fat).toEqual(FAT);
});

test("a separator that ends each row is no sign of row names", async () => {
  const [header, ...rows] = inRows(["id"], (row) => [NAMES[row]]);
  const table = await readTable(
    asText([[...header, "fat"], ...rows.map((cells, row) => [...cells, FAT[row], ""])]),
  );
  expectCurves(table);
  expect(table.columns.fat).toEqual(FAT);
});

test.each(["", "Pixel"])("a named grid wins over the index %j before it", async (corner) => {
  expectCurves(
    await readTable(
      asText(inColumns([corner, "Wavelength", ...NAMES], (point) => [10 + point, GRID[point]])),
    ),
  );
});

test("numbered samples in columns are not taken for the grid", async () => {
  const shuffled = range(30).map((row) => 1000 + ((row * row * 7919 + row) % 9001));
  expectCurves(
    await readTable(asText(inColumns(["Sample", ...shuffled], (point) => [GRID[point]]))),
  );
  const inOrder = asText(
    inColumns(["id", ...range(30).map((row) => 101 + row)], (point) => [GRID[point]]),
  );
  await expectRejection(readTable(inOrder), '`samples: "columns"`');
});

test("one curve in a column is read, under a blank corner", async () => {
  const { curves } = await readTable(
    asText([["", "x"], ...GRID.map((at, point) => [at, CURVES[0][point]])]),
  );
  expect([curves.grid, [...curves.values]]).toEqual([GRID, CURVES[0]]);
});

test("a grid that is repeated beside each sample is that sample's", async () => {
  const rows = GRID.map((at, point) => [at, CURVES[0][point], at, CURVES[1][point]]);
  const { curves } = await readTable(asText([["Wavelength", "Abs", "Wavelength", "Abs"], ...rows]));
  expect([curves.grid, [...curves.values]]).toEqual([GRID, CURVES.slice(0, 2).flat()]);
});

test("a scalar called 2019 gets a warning", async () => {
  const { warnings } = await readTable(
    asText(inRows(["id", 2019], (row) => [NAMES[row], FAT[row]])),
  );
  expect(warnings).toEqual([{ code: "stray-column", message: expect.stringContaining("2019") }]);
});

test("average, none and #1 are values, and rows of statistics are not samples", async () => {
  const rows = inRows(["grade", "id", "dose"], (row) => [
    "average",
    `#${row}`,
    row % 2 ? "low" : "none",
  ]);
  const totals = ["mean", "std", "max"].map((label) => [label, "", "", ...CURVES[0]]);
  const join = [{ data: asText([["id", "fat"], ...FAT.map((fat, row) => [`#${row}`, fat])]) }];
  const table = await readTable(asText([...rows, ...totals]), { join });
  expectCurves(table);
  expect(table.columns.fat).toEqual(FAT);
  expect(table.columns.dose.slice(0, 2)).toEqual(["none", "low"]);
});

test("two spellings of one position are both named", async () => {
  await expectRejection(readTable("id,X.1,X0,X1\nA,1,2,3\n"), '"X.1" and "X1"');
});
