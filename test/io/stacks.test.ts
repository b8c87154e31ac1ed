// Files in a stack that are unlike the rest, and what is joined to it.
import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/io/index";
import { filesOf } from "../../src/io/node/sources";
import { readTableInParts } from "../../src/io/tables/read-table";
import { range } from "../support/algebra";
import { scratchFolder } from "../support/command";
import { evenTable, jcampBlock } from "../support/instruments";
import { asText, expectRejection } from "../support/tables";

const GRID = range(20).map((point) => 900 + 2 * point);
const valueAt = (x, row) => Number(Math.sin(x / 9 + row).toFixed(4));
const { path, write } = scratchFolder();
const LIKE_MODEL = { layout: { id: ["id"], rules: 2 }, grids: [GRID] };

function scan(name, grid = GRID, unit = "nm") {
  const data = asText([[`x (${unit})`, "y"], ...grid.map((x) => [x, valueAt(x, 0)])]);
  return { name, data };
}

/** `first` is the header of a column before the curve, and `idOf` gives its cells. */
function table(name, { rows = 3, grid = GRID, first, idOf } = {}) {
  const before = (cell) => (first === undefined ? [] : [cell]);
  const body = range(rows).map((row) => [
    ...before(idOf?.(row)),
    ...grid.map((x) => valueAt(x, row)),
  ]);
  return { name, data: asText([[...before(first), ...grid], ...body]) };
}

const inFolder = (files) => files.map((file) => ({ ...file, inFolder: true }));
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

async function inParts(files, options) {
  const parts = [];
  for await (const part of readTableInParts(files, options)) parts.push(part);
  const ids = parts.flatMap(({ columns, rows }) => columns.id ?? Array(rows).fill(""));
  return { ids, layout: parts[0].layout, warnings: parts.at(-1).warnings };
}

describe("a folder's strays", () => {
  const folder = inFolder([
    { name: "README.txt", data: "Made on Monday\nby JB, 2 samples\n" },
    { name: "lab.txt", data: "sample,fat\na,1\nb,2\n" },
    table("old.csv", { rows: 30, grid: GRID.map((x) => 2 * x) }),
    scan("a.txt"),
    scan("b.txt"),
  ]);

  test("do not outvote its scans", async () => {
    const read = await readTable(folder);
    expect(read.columns.id).toEqual(["a", "b"]);
    expect(messagesOf(read)).toMatch(/Left out old.csv.*\n.*stray files: README.txt, lab.txt/);
  });

  test("get no row among new samples", async () => {
    const read = await inParts(folder, LIKE_MODEL);
    expect(read.ids).toEqual(["a", "b"]);
    expect(messagesOf(read)).toMatch("stray files: README.txt, lab.txt, old.csv");
  });

  test("include what a file manager leaves", () => {
    mkdirSync(path("scans"));
    for (const name of ["a.txt", "Thumbs.db", ".hidden"]) write(`scans/${name}`, "");
    expect(filesOf([path("scans")]).map((file) => file.path)).toEqual(
      ["Thumbs.db", "a.txt"].map((name) => path(`scans/${name}`)),
    );
  });
});

describe("a stack", () => {
  test("names a table that the model cannot take", async () => {
    const files = [scan("a.txt"), table("old.csv", { grid: GRID.slice(9) })];
    await expectRejection(inParts(files, LIKE_MODEL), "old.csv", "do not cover");
  });

  test("does not take the numbers of rows for repeats", async () => {
    const numbered = { first: "", idOf: (row) => row };
    const { columns } = await readTable([table("a.csv", numbered), table("b.csv", numbered)]);
    expect(columns.id).toEqual(["a#0", "a#1", "a#2", "b#0", "b#1", "b#2"]);
  });

  test("keeps the ids of a later file", async () => {
    const files = [table("a.csv"), table("b.csv", { first: "id", idOf: (row) => `s${row}` })];
    const { ids, layout } = await inParts(files);
    expect(layout.id).toEqual(["id"]);
    expect(ids).toEqual(["", "", "", "s0", "s1", "s2"]);
  });

  test("names a scan that stops early, and makes up no point of it", async () => {
    const read = await readTable([scan("a.txt"), scan("b.txt"), scan("c.txt", GRID.slice(0, -1))]);
    expect([...read.curves.values.slice(-2)]).toEqual([valueAt(936, 0), NaN]);
    expect(messagesOf(read)).toMatch("c.txt");
    expect(read.notes.at(-1)).toMatch(/938, with gaps at the ends of 1 of 3 curves\.$/);
  });

  test("names a new scan in other units", async () => {
    const files = [scan("a.txt", GRID, "cm-1"), scan("b.txt"), scan("c.txt")];
    expect(messagesOf(await inParts(files, LIKE_MODEL))).toMatch("cm-1 in a.txt");
  });

  test("refuses a name that is no text", async () => {
    await expectRejection(readTable([scan(5), scan(6)]), "name must be text");
  });
});

test("a model's id does not refuse a turned table that has another", async () => {
  const turned = asText([
    ["Name", "A", "B"],
    ...GRID.map((x) => [x, valueAt(x, 0), valueAt(x, 1)]),
  ]);
  expect((await readTable(turned, LIKE_MODEL)).columns).toEqual({ Name: ["A", "B"] });
  await expectRejection(readTable(turned, { id: ["id"] }), "no id column");
});

describe("a lab sheet", () => {
  const joinedTo = (files, data, options) => readTable(files, { join: [{ data }], ...options });
  const numbered = ["001.txt", "002.txt", "003.txt"].map((name) => scan(name));
  const instrument = (name) => ({ name, data: jcampBlock("scan", ...evenTable(3, "1 4 5 6")) });

  test("is asked about where its row numbers match, and a column too", async () => {
    const sheet = ",tube,fat\n1,3,30\n2,1,10\n3,2,20\n";
    await expectRejection(joinedTo(numbered, sheet), '`joinId: ["tube"]`');
    const fatBy = async (id) => (await joinedTo(numbered, sheet, { joinId: [id] })).columns.fat;
    expect([await fatBy("tube"), await fatBy("id")]).toEqual([
      [10, 20, 30],
      [30, 10, 20],
    ]);
  });

  test("is joined by its row numbers alone with a note", async () => {
    const { notes } = await joinedTo(numbered, ",fat\n1,30\n2,10\n3,20\n");
    expect(notes.join()).toMatch("named by the first column, which has no name");
  });

  test("may give each file's whole name", async () => {
    const repeats = ["7.0", "7.1", "x.0", "x.1"].map((name) => scan(name));
    const { columns } = await joinedTo(repeats, "id,fat\nX.1,4\nx.0,3\n7.1,2\n7.0,1\n");
    expect(columns).toEqual({ id: ["7", "7", "x", "x"], fat: [1, 2, 3, 4] });
  });

  test("has its own title, in place of the instrument's", async () => {
    const scans = ["a.jdx", "b.jdx"].map(instrument);
    const { columns } = await joinedTo(scans, "id,title\na,wheat\nb,rye\n");
    expect(columns.title).toEqual(["wheat", "rye"]);
  });
});

test("an option that no file has a use for gets a warning, unless a model remembers it", async () => {
  const jcamp = jcampBlock("scan", ...evenTable(3, "1 4 5 6"));
  const { data } = table("a.csv");
  const unusedIn = async (...given) =>
    messagesOf(await readTable(...given)).match(/^The option \w+/gm);
  expect(await unusedIn(data, { variable: "X", grid: "wl", samples: "rows" })).toEqual([
    "The option variable",
    "The option grid",
  ]);
  expect(await unusedIn(jcamp, { sheet: "A", samples: "rows" })).toEqual([
    "The option sheet",
    "The option samples",
  ]);
  expect(await unusedIn(data, { layout: { variable: "X" } })).toBeNull();
});
