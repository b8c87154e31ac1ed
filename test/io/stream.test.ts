// A stream gives each row before the next line is sent, and the same rows as a file of its bytes.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readStream } from "../../src/io/tables/read-stream";
import { readTable } from "../../src/io/tables/read-table";
import { range } from "../support/algebra";
import { asText } from "../support/tables";

const [HEADER, ...ROWS] = readFileSync("examples/tecator/train.csv", "utf8")
  .trim()
  .split("\n")
  .map((line) => line.split(",").map((cell, place) => (place === 0 ? cell : Number(cell) || cell)));
const GRID = HEADER.slice(4);
const LIKE = { layout: { rules: 2, id: ["id"] }, grids: [GRID], columns: ["fat"] };
const FEW = ROWS.slice(0, 4);
const linesOf = (rows, how?) => rows.map((row) => asText([row], how));
const withCommas = { separator: ";", number: (value) => String(value).replace(".", ",") };

function rowsOf({ rows, curves: { grid, values }, faults = [] }) {
  return range(rows).map((row) =>
    faults.some((fault) => fault.row === row + 1)
      ? "fault"
      : values.subarray(row * grid.length, (row + 1) * grid.length).join(),
  );
}

/** `counts` has the rows that were given after each piece, before the next was asked for. */
async function streamed(pieces, options = LIKE) {
  const [rows, counts, warnings] = [[], [], []];
  async function* arrivals() {
    for (const piece of pieces) {
      yield { bytes: Buffer.from(piece), isLast: false };
      counts.push(rows.length);
    }
  }
  for await (const table of readStream(arrivals(), options, (one) => warnings.push(one.message)))
    rows.push(...rowsOf(table));
  return { rows, counts, warnings };
}

async function expectAsFile(pieces, counts, options = LIKE) {
  const result = await streamed(pieces, options);
  const whole = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  expect(result.rows).toEqual(rowsOf(await readTable(whole, options)));
  expect(result.counts).toEqual(counts);
}

const PLAIN = linesOf([HEADER, ...FEW]);
const utf16 = (lines) => lines.map((line) => Buffer.from(line, "utf16le"));

test.each([
  ["commas", PLAIN],
  ["decimal commas", linesOf([HEADER, ...FEW], withCommas)],
  ["tabs and CRLF", linesOf([HEADER, ...FEW], { separator: "\t", end: "\r\n" })],
  ["spaces and CR", linesOf([HEADER, ...FEW], { separator: " ", end: "\r" })],
  ["quoted cells", linesOf([HEADER, ...FEW], { quoteAll: true })],
  ["a BOM", PLAIN.with(0, `\ufeff${PLAIN[0]}`)],
  ["UTF-16", utf16(PLAIN.with(0, `\ufeff${PLAIN[0]}`))],
  ["UTF-16BE", utf16(PLAIN.with(0, `\ufeff${PLAIN[0]}`)).map((bytes) => bytes.swap16())],
  ["Windows letters", PLAIN.with(2, `Öl${PLAIN[2]}`).map((line) => Buffer.from(line, "latin1"))],
  ["a title", PLAIN.with(0, `Line 3, Monday\n\n${PLAIN[0]}`)],
  ["no id", linesOf([HEADER, ...FEW].map((row) => row.slice(4)))],
  ["a falling grid", linesOf([HEADER, ...FEW].map((row) => [row[0], ...row.slice(4).reverse()]))],
  ["a coarser grid", linesOf([HEADER, ...FEW].map((row) => row.filter((_, at) => at % 3 === 1)))],
])("with %s, each row is given at once", (_, lines) => expectAsFile(lines, [0, 1, 2, 3, 4]));

test.each([4, 0])("so is a row with no header, from column %i", (from) => {
  const rows = FEW.map((row) => [`S${row[0]}`, ...row.slice(4)].slice(from && 1));
  const options = { layout: { rules: 2 }, grids: [range(100).map((point) => point + 1)] };
  return expectAsFile(linesOf(rows), [1, 2, 3, 4], options);
});

test("a missing header is named at once, where the model has a grid", async () => {
  const { counts, warnings } = await streamed([asText([FEW[0].slice(4)])]);
  expect([counts, warnings]).toEqual([[1], [expect.stringMatching("no header")]]);
});

test("each row is given at once past the head, by which a file is judged", () =>
  expectAsFile(linesOf([HEADER, ...ROWS.slice(0, 130)]), range(131)));

test("a line that comes in pieces waits for its end, even within a letter", async () => {
  const bytes = Buffer.from(PLAIN.join("").replace("\n1,", "\nÖl €,").replaceAll("\n", "\r\n"));
  const cuts = [0, 1, 40, bytes.indexOf("€") + 1, bytes.indexOf("\r\n2,") - 2];
  cuts.push(cuts[4] + 3, cuts[4] + 4);
  const pieces = cuts.map((from, k) => bytes.subarray(from, cuts[k + 1]));
  await expectAsFile(pieces, [0, 0, 0, 0, 1, 1, 4]);
});

test("blank lines and a repeated header are no rows", () => {
  const [header, a, b, c] = PLAIN;
  const lines = ["\n", header, "\n", a, header, b, "\r\n", header, c];
  return expectAsFile(lines, [0, 0, 0, 1, 1, 2, 2, 2, 3]);
});

test("a row of units is no sample", () => {
  const units = asText([HEADER.map((_, place) => (place > 3 ? "AU" : ""))]);
  return expectAsFile(PLAIN.toSpliced(1, 0, units), [0, 0, 1, 2, 3, 4]);
});

test("a cell may go on in the next line", () => {
  const lines = [PLAIN[0], PLAIN[1], '"two\n', `lines"${PLAIN[2].slice(1)}`, PLAIN[3]];
  return expectAsFile(lines, [0, 1, 1, 2, 3]);
});

const BAD = {
  "text in it": FEW[0].with(50, "oops"),
  "only text": FEW[0].map((cell, place) => (place > 0 ? "ERR" : cell)),
  "too short": FEW[0].slice(0, 40),
  "only an id": ["S9"],
  "a cell too many": [...FEW[0], 1],
  "too long": [...FEW[0], 1, 2, 3],
  "all missing": FEW[0].map((cell, place) => (place > 0 ? "" : cell)),
  "all NaN": FEW[0].map((cell, place) => (place > 0 ? "NaN" : cell)),
};

test.each(Object.keys(BAD).flatMap((kind) => [0, 1, 2].map((place) => [kind, place])))(
  "a row with %s keeps its place, %i",
  (kind, place) => expectAsFile(linesOf([HEADER, ...FEW.toSpliced(place, 0, BAD[kind])]), range(6)),
);

test.each(Object.keys(BAD).flatMap((kind) => [0, 1].map((place) => [kind, place])))(
  "with no header, a row with %s spoils no other, %i",
  async (kind, place) => {
    const rows = FEW.toSpliced(place, 0, BAD[kind]).map((row) => [`S${row[0]}`, ...row.slice(4)]);
    const options = { layout: { rules: 2 }, grids: [range(100).map((point) => point + 1)] };
    const { rows: read, counts, warnings } = await streamed(linesOf(rows), options);
    expect(read.slice(-3)).toEqual(FEW.slice(1).map((row) => row.slice(4).join()));
    const ofFile = rowsOf(await readTable(asText(rows), options));
    const from = warnings.some((text) => text.includes("line 1 was misread")) ? 1 : 0;
    expect(read.slice(from)).toEqual(ofFile.slice(from));
    expect(counts[1]).toBe(read.length - 3);
  },
);

test("a header, or samples in columns, are not taken for such rows", async () => {
  const grid = range(100).map((point) => point + 1);
  const curves = ROWS.slice(0, 100).map((row) => row.slice(4));
  const turned = grid.map((_, point) => curves.map((curve) => curve[point]));
  for (const rows of [[grid, ...curves], [grid.map((point) => `V${point}`), ...curves], turned]) {
    const table = await readTable(asText(rows), { layout: { rules: 2 }, grids: [grid] });
    expect(rowsOf(table)).toEqual(curves.map((curve) => curve.join()));
  }
});

test.each([1, 2, 125])("a stray quote or noise after %i lines spoils one row", async (place) => {
  const lines = linesOf([HEADER, ...ROWS.slice(0, 127)]);
  const head = lines.slice(0, place).join("");
  const good = rowsOf(await readTable(lines.join(""), LIKE));
  for (const bad of [`"${lines[place]}`, ...(place > 1 ? ["\x01\x02\x03\x04,1,2,3\n"] : [])]) {
    const { rows } = await streamed([head, bad, lines[place + 1], lines.slice(place + 2).join("")]);
    expect(rows).toEqual(good.with(place - 1, "fault"));
  }
});

test("R's row names are known by the second row", () => {
  const rows = [HEADER.slice(1), ...FEW];
  return expectAsFile(linesOf(rows), [0, 0, 2, 3, 4]);
});

test("whole numbers at first leave the decimal mark open", () => {
  const grid = range(100).map((point) => 850 + 2 * point);
  const whole = FEW[0].map((cell) => Math.round(100 * Number(cell)));
  const rows = [[...HEADER.slice(0, 4), ...grid], whole, ...FEW.slice(1)];
  return expectAsFile(linesOf(rows, withCommas), range(5), { ...LIKE, grids: [grid] });
});

test("a mark that could be of thousands waits, and says so", async () => {
  const rows = [
    ["id", 1, 2, 3, 4],
    ["a", 1.234, 1.345, 1.456, 1.567],
    ["b", 0.5, 0.61, 0.7, 0.9],
  ];
  const options = { layout: { rules: 2 }, grids: [[1, 2, 3, 4]] };
  const { counts, warnings } = await streamed(linesOf(rows, withCommas), options);
  expect(counts).toEqual([0, 0, 2]);
  expect(warnings).toEqual([expect.stringMatching(/^Waiting for more lines.*thousands/)]);
});

test("an answer that later lines belie is taken back", async () => {
  const falling = GRID.toReversed()
    .map((position) => 1e7 / position)
    .reverse();
  const lines = PLAIN.toSpliced(1, 0, asText([["", "", "", "", ...falling]]));
  const { rows, warnings } = await streamed(lines);
  expect(warnings).toContainEqual(expect.stringMatching("line 2 was misread"));
  expect(rows.slice(1)).toEqual(FEW.map((row) => row.slice(4).join()));
});

test.each([
  ["names", (row) => `S${row + 1}`, 5],
  ["numbers", (row) => row + 1, 100],
  ["times", (row) => 10 * row + 10, 20],
])("samples in columns, headed by %s, come at the end", (_, nameOf, count) => {
  const rows = ROWS.slice(0, count);
  const turned = GRID.map((position, point) => [position, ...rows.map((row) => row[4 + point])]);
  const lines = linesOf([["wavelength", ...rows.map((_, row) => nameOf(row))], ...turned]);
  const pieces = [...lines.slice(0, 12), lines.slice(12).join("")];
  return expectAsFile(pieces, new Array(13).fill(0));
});

test("so do one spectrum in two columns, and a packed file", async () => {
  const lines = linesOf(GRID.map((position, point) => [position, FEW[0][4 + point]]));
  await expectAsFile(lines, new Array(100).fill(0));
  const packed = gzipSync(PLAIN.join(""));
  await expectAsFile([packed.subarray(0, 1), packed.subarray(1)], [0, 0]);
});
