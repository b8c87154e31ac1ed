import { expect, test } from "vitest";
import { workbook } from "../../src/io/formats/workbook/index";
import { readTable } from "../../src/io/index";
import { range } from "../support/algebra";
import { garbled, readCells, unlessRefused, withBitFlipped } from "../support/formats";
import { seeded } from "../support/random";
import { expectRejection, expectSamples, HEADER, ROWS } from "../support/tables";
import { styled, workbookFiles, workbookOf, zipped } from "../support/workbooks";

const ALL = [HEADER, ...ROWS];
const AS_FORMAT_1 = { asFormat1: true };
const read = (file, given) => readCells(workbook, file, given);
const rowsOf = async (file, given) => (await read(file, given)).rows;

test.each([
  [9, "7.0000000000000007E-2", "7", "0.07"],
  [10, 0.125, "12.5", "0.125"],
  ["0.0 %;[Red]-0.0 %", -0.29, "-29", "-0.29"],
  ['0.0"%"', 12.5, "12.5", "12.5"],
  ["0.0\\%", 12.5, "12.5", "12.5"],
  ["0.0_%", 12.5, "12.5", "12.5"],
  ['0.0 "m"', 2, "2", "2"],
  [14, 45352, "2024-03-01", "2024-03-01"],
  ["yyyy\\-mm\\-dd hh:mm", 45352.4305555555, "2024-03-01T10:20:00", "2024-03-01T10:19:59"],
  [21, 0.43055555555, "10:20:00", "1899-12-30T10:19:59"],
  ["[h]:mm", 1.5, "36:00:00", "1899-12-31T12:00:00"],
  ["h:mm AM/PM", 45352.5, "2024-03-01T12:00:00", "2024-03-01T12:00:00"],
])("in the format %s, %s is %s, and was %s in format 1", async (format, stored, now, before) => {
  const file = workbookOf({ rows: [[styled(1, stored)]] }, { formats: [format] });
  expect(await rowsOf(file)).toEqual([[now]]);
  expect(await rowsOf(file, AS_FORMAT_1)).toEqual([[before]]);
});

test("percentages agree with CSV's, and a column that has only some is named", async () => {
  const rows = range(1000).map((k) => [`S${k}`, styled(1, k / 1000), k % 7, 9, k % 3]);
  const header = ["id", "fat", 900, 910, 920];
  const fileOf = (body) => workbookOf({ rows: [header, ...body] }, { formats: [10] });
  const { columns } = await readTable(fileOf(rows));
  expect(columns.fat).toEqual(range(1000).map((k) => k / 10));
  expect((await read(fileOf(rows))).warnings).toEqual([]);
  expect((await read(fileOf([...rows, ["last", 0.5, 1, 2, 3]]))).warnings).toEqual([
    { code: "mixed-percentages", message: expect.stringMatching("column B") },
  ]);
});

test.each([
  ["1", "2024-03-01"],
  ["true", "2020-02-29"],
])('date1904="%s" counts days from 1904', async (flag, before) => {
  const options = { formats: [14], properties: `<workbookPr date1904="${flag}"/>` };
  const file = workbookOf({ rows: [[styled(1, 43890)]] }, options);
  expect(await rowsOf(file)).toEqual([["2024-03-01"]]);
  expect(await rowsOf(file, AS_FORMAT_1)).toEqual([[before]]);
});

test("cells of every type are read, with or without a namespace's prefix", async () => {
  const cells = {
    '<c t="s"><v>0</v></c>': "H2O 水",
    '<c t="inlineStr"><is><r><t>a_x000D_</t></r> <r><t>_x005F_x0041_</t></r></is></c>':
      "a\r_x0041_",
    '<c t="str"><f>A1</f><v>&lt;&#233;&#x1F33E;<![CDATA[&amp;]]></v></c>': "<é🌾&amp;",
    '<c t="b"><v>1</v></c>': "true",
    '<c t="e"><v>#N/A</v></c>': "#N/A",
    '<c t="d"><v>2024-03-01T10:19:59.9999</v></c>': "2024-03-01T10:20:00",
  };
  const strings = ['<r><t>H</t></r><r><t xml:space="preserve">2O 水</t></r><rPh><t>みず</t></rPh>'];
  const files = workbookFiles({ rows: [Object.keys(cells)] }, { strings });
  const prefixed = Object.entries(files).map(([name, xml]) => [
    name,
    xml.replace(/<(\/?)(?=\w)/g, "<$1x:"),
  ]);
  expect(await rowsOf(zipped(files, 0))).toEqual([Object.values(cells)]);
  expect(await rowsOf(zipped(Object.fromEntries(prefixed)))).toEqual([Object.values(cells)]);
});

test("a row or a cell with no address follows the one before", async () => {
  const rows = ['<row r="3"><c r="B3"><v>1</v></c><c><v>2</v></c></row>', [3]];
  const view = (row) => [row.line, row.length, row.text(0), row.text(2)];
  expect((await readCells(workbook, workbookOf({ rows }), {}, view)).rows).toEqual([
    [3, 3, "", "2"],
    [4, 3, "3", ""],
  ]);
});

test("cells that have only a format are no part of the table", async () => {
  const last = '<row r="1048576" s="1"><c r="XFD1048576" s="1"/></row>';
  expectSamples(await readTable(workbookOf({ rows: [...ALL, last] }, { formats: [2] })));
});

test("a merge fills its rows, in the head and past it", async () => {
  const rows = range(6000).map((row) => [row % 3 === 0 ? `lot ${row}` : null, row]);
  const file = workbookOf({ rows, merges: range(2000).map((k) => `A${3 * k + 1}:A${3 * k + 3}`) });
  expect(await rowsOf(file)).toEqual(
    range(6000).map((row) => [`lot ${row - (row % 3)}`, `${row}`]),
  );
  expect((await rowsOf(file, AS_FORMAT_1))[1]).toEqual(["", "1"]);
});

test("merges in a title and a header leave one name to a column", async () => {
  const rows = [
    ["Meat, 2024"],
    [],
    [...HEADER.slice(0, 4), "absorbance"],
    [null, null, null, null, ...HEADER.slice(4)],
    ...ROWS,
  ];
  const merges = ["A1:P2", "A3:A4", "B3:B4", "C3:C4", "D3:D4", "E3:P3"];
  expectSamples(await readTable(workbookOf({ rows, merges })));
});

test("formulas with no result get a warning that names the first", async () => {
  const cells = ['<c t="str"><f>""</f><v/></c>', "<c><f>1+1</f><v/></c>", "<c><f>2</f></c>", 5];
  const { rows, warnings } = await read(workbookOf({ rows: [cells] }));
  expect(rows).toEqual([["", "", "", "5"]]);
  expect(warnings).toEqual([
    { code: "unsaved-formulas", message: expect.stringMatching(/2 formulas.* B1.*save it again/) },
  ]);
});

test("zeros that stand in for formulas' results get the warning too", async () => {
  const properties = '<calcPr fullCalcOnLoad="1"/>';
  const warningsOf = async (result) => {
    const rows = [[`<c><f>1+1</f><v>${result}</v></c>`]];
    return (await read(workbookOf({ rows }, { properties }))).warnings;
  };
  expect(await warningsOf(0)).toMatchObject([{ code: "unsaved-formulas" }]);
  expect(await warningsOf(2)).toEqual([]);
});

const SEVERAL = workbookOf([
  { name: "Plot", isChart: true },
  { name: "Old", state: "hidden", rows: ALL },
  { name: "R&amp;D", rows: [["new"]] },
  { name: "Empty" },
]);

test("a visible sheet is chosen over a chart and a hidden sheet", async () => {
  const { rows, notes } = await read(SEVERAL);
  expect(rows).toEqual([["new"]]);
  expect(notes.join(" ")).toMatch(/"R&D".*hidden sheet: "Old"/);
  expectSamples(await readTable(workbookOf([{}, { name: "Old", state: "veryHidden", rows: ALL }])));
});

test("a sheet is named by the part, or else by the dialect", async () => {
  expectSamples(await readTable(SEVERAL, { sheet: "Old" }));
  expect(await rowsOf(SEVERAL, { part: "R&D", dialect: { sheet: "Old" } })).toEqual([["new"]]);
  await expectRejection(read(SEVERAL, { part: "Plot" }), /is a chart/);
  await expectRejection(read(SEVERAL, { part: "X" }), /no sheet "X". Its sheets are "Old"/);
});

function declaringSize(archive, size) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("xl/s0.xml") - 22);
  return bytes;
}

test.each([
  ["xlsb", zipped({ "xl/workbook.bin": "" }), /xlsb/],
  ["ods", zipped({ mimetype: "", "content.xml": "<a/>" }), /ods/],
  ["zip of tables", zipped({ "a.csv": "" }), /zip archive.*"a.csv"/],
  ["workbook cut short", SEVERAL.subarray(0, -30), /not a whole xlsx/],
  ["workbook of charts", workbookOf({ isChart: true }), /no sheet of cells/],
  ["pair of tables", workbookOf([{ rows: ALL }, { name: "B", rows: ALL }]), /Several sheets/],
  ["sheet that understates its size", declaringSize(workbookOf({ rows: ALL }), 99), /longer/],
  ["sheet out of order", workbookOf({ rows: [[1, 2, '<c r="A1"><v>3</v></c>']] }), /A1 is out/],
  ["sheet that nests without end", workbookOf({ rows: ["<a>".repeat(999)] }), /well-formed/],
])("a %s is refused", async (_, file, mention) => {
  await expectRejection(readTable(file), mention);
});

const SMALL = workbookFiles(
  {
    rows: [
      ["id", "fat", 900, 910, 920],
      ['<c r="A2" t="s"><v>0</v></c>', styled(1, 0.07), 1, 5, 2],
      [null, styled(2, 0.4), 4, "<c><f>1+1</f><v>2</v></c>", 7],
    ],
    merges: ["A2:A3"],
  },
  { formats: ["0.0%", 21], strings: ["<t>a</t>"] },
);

test("no flipped bit gives other cells", async () => {
  const file = zipped(SMALL);
  const expected = await rowsOf(file);
  for (let bit = 0; bit < 8 * file.length; bit += 11) {
    const rows = await unlessRefused(rowsOf(withBitFlipped(file, bit)));
    if (rows) expect(rows).toEqual(expected);
  }
});

test("a workbook with damaged XML is read, or refused with a CvmaError", async () => {
  const pieces = ["", ...'<>"/&-:0', "99999999999", "e999", "ZZZZ", "<c/>", "&#99999999;"];
  const names = Object.keys(SMALL);
  const random = seeded(1);
  let count = 0;
  for (const run of range(600)) {
    const name = run % 2 ? "xl/s0.xml" : names[(run / 2) % names.length];
    const file = zipped({ ...SMALL, [name]: garbled(SMALL[name], pieces, random) }, 0);
    if (await unlessRefused(readTable(file))) count++;
  }
  expect(count).toBeGreaterThan(20);
});
