import { expect, test } from "vitest";
import { arff } from "../../src/io/formats/arff";
import { delimitedText } from "../../src/io/formats/delimited/index";
import { readTable } from "../../src/io/index";
import { range } from "../support/algebra";
import { garbled, readCells, unlessRefused } from "../support/formats";
import { seeded } from "../support/random";
import { expectRejection } from "../support/tables";

const HEADER = `@relation soil
@attribute 'the site' {NA, none, -, 1.10, '?'} % as on the bag
@attribute\tnote\tSTRING
@attribute y REAL
@data
`;

/** Text is a string, a number is a number, and what the cell reader must decide on is in a list. */
function typed(row) {
  return range(row.length).map((place) => {
    if (row.isText?.(place)) return row.text(place);
    return Number.isNaN(row.quickNumber(place)) ? [row.text(place)] : row.quickNumber(place);
  });
}

async function dataOf(lines, given) {
  return (await readCells(arff, HEADER + lines, given, typed)).rows.slice(1);
}

test("declared types hold, and only an unquoted ? is missing", async () => {
  expect(await dataOf("NA,007,1e3\nnone,'',-2\n-,true,'3'\n1.10,?,?\n'?',\"1,5\",.5")).toEqual([
    ["NA", "007", 1000],
    ["none", "", -2],
    ["-", "true", 3],
    ["1.10", ["?"], ["?"]],
    ["?", "1,5", 0.5],
  ]);
});

test("text has no quick number, and every row keeps its line", async () => {
  const view = (row) => [row.line, row.quickNumber(0), row.quickNumber(2)];
  const { rows } = await readCells(arff, HEADER + "% a remark\n1.10,a,2\n".repeat(200), {}, view);
  expect(rows.slice(1)).toEqual(range(200).map((row) => [7 + 2 * row, NaN, 2]));
});

test.each([
  ["tabs", "NA\ta b\t1"],
  ["spaces", "NA 'a b'  1"],
  ["padding", "  NA ,\t'a b' , 1 "],
  ["an unquoted space", "NA,a b,1"],
  ["a comment", "NA,'a b',1 % it's 5, or {6}"],
  ["a comma at the end", "NA,a b,1,"],
])("a line with %s is read", async (_, line) => {
  expect(await dataOf(line)).toEqual([["NA", "a b", 1]]);
});

test("quotes hold escapes, and signs that mean something outside them", async () => {
  expect(await dataOf(String.raw`'5%, {1}','it\'s\t"\\"',1`)).toEqual([
    ["5%, {1}", 'it\'s\t"\\"', 1],
  ]);
});

test("weights are left out, with one warning", async () => {
  const file = `${HEADER}NA,a,1\nNA,a,2,{0.5}\nNA,a,3 {2} % twice\n`;
  const { rows, warnings } = await readCells(arff, file, {}, typed);
  expect(rows.slice(1)).toEqual([1, 2, 3].map((y) => ["NA", "a", y]));
  expect(warnings).toEqual([
    { code: "unused-weights", message: expect.stringMatching(/line 7.*not used/) },
  ]);
});

test.each([
  ["text for a number", `${HEADER}NA,a,NA`, /Line 6 has "NA" in the numeric attribute "y"/],
  ["a quoted ? for a number", `${HEADER}NA,a,'?'`, /numeric attribute "y"/],
  ["an empty value", `${HEADER}NA,,1`, /nothing in the attribute "note"/],
  ["an open quote", `${HEADER}NA,'a,1`, /Line 6 has a quote/],
  ["sparse data", `${HEADER}{0 NA, 2 1}`, /sparse/],
  ["a relational attribute", HEADER.replace("STRING", "relational"), /"note".*"relational"/],
  ["no data", HEADER.replace("@data", ""), /no line @data/],
])("ARFF with %s is refused", async (_, file, mention) => {
  await expectRejection(readCells(arff, file), mention);
});

test("a model of format 1 gets cells with no types", async () => {
  expect(await dataOf("1.10,NA,low", { asFormat1: true })).toEqual([[1.1, ["NA"], ["low"]]]);
});

test("a quoted cell of CSV keeps its spaces, except for a model of format 1", async () => {
  const text = 'a,b,c\n"a, ""b""",  "c,\n ""d"", ""e""",1\n';
  expect((await readCells(delimitedText, text)).rows[1]).toEqual(['a, "b"', 'c,\n "d", "e"', "1"]);
  const { rows } = await readCells(delimitedText, text, { asFormat1: true });
  expect(rows[1]).toEqual(['a,"b"', 'c,\n "d","e"', "1"]);
});

test("damaged ARFF is read, or refused with a CvmaError", async () => {
  const curve = "@attribute 900 real\n@attribute 910 real\n@attribute 920 real\n@data";
  const file = `${HEADER.replace("@data", curve)}NA,'a b',1,2,3,5\n-\tb\t?\t4\t1\t2 {2} % c\n`;
  const pieces = ["", ..."'\"\\%{},?\t\n ", "@data\n", "@attribute ", "e999"];
  const random = seeded(1);
  let read = 0;
  for (const _ of range(1000)) {
    if (await unlessRefused(readTable(garbled(file, pieces, random)))) read++;
  }
  expect(read).toBeGreaterThan(50);
});
