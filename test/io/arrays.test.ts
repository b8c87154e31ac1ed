import { zipSync, zlibSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/io/index";
import { fixture, readArrays } from "../support/arrays";

const GRID = Array.from({ length: 14 }, (_, j) => 900 + 2 * j);
const curveOf = (i) => GRID.map((_, j) => 100 * i + j);
const X = [0, 1, 2].flatMap(curveOf);
const Y = [2.5, 1.5, 4];
const IDS = ["a", "bé", "c"];

const plain = (columns) =>
  Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, Array.from(cells)]));

async function read(name, context) {
  const { samples, notes } = await readArrays(fixture(name), context);
  const { ids, columns, curve } = samples;
  const numbers = curve && plain({ grid: curve.grid, values: curve.values });
  return { ids, columns: plain(columns), ...numbers, units: curve?.units, notes };
}

describe("named arrays", () => {
  test.each(["plain.mat", "packed.mat", "plain.npz", "packed.npz"])(
    "%s needs no flag",
    async (name) => {
      const found = await read(name);
      expect(found).toMatchObject({ ids: IDS, columns: { y: Y }, grid: GRID, values: X });
      expect(found.notes).toMatch(/"X" \(the option variable\).*\n.*"wl" \(the option grid\)/);
      const table = await readTable(fixture(name));
      expect(Array.from(table.columns.id)).toEqual(IDS);
    },
  );

  test.each(["plain.mat", "plain.npz"])("other text in %s is a column", async (name) => {
    expect((await read(name)).columns.site).toEqual(["north", "east", "east"]);
  });

  test("the grid's length turns the matrix", async () => {
    const columns = { Y_1: Y, Y_2: [5, 3, 8] };
    const found = await read("turned.mat", { dialect: { variable: "A" } });
    expect(found).toMatchObject({ grid: GRID, values: X, columns });
  });

  test("a sorted response or a count does not, but --samples does", async () => {
    const found = await read("sorted.npz");
    expect(found).toMatchObject({ grid: [1, 2, 3], columns: { y: GRID } });
    expect(found.notes).toMatch("numbered 1 to 3 (the option grid)");
    expect((await read("sorted.npz", { dialect: { samples: "columns" } })).values).toEqual(X);
  });

  test("a doubt is refused with the arrays and the flag", async () => {
    await expect(read("structs.mat")).rejects.toThrow(
      /"train.X" \(3×14\), "test.X" \(2×14\).*the option variable/,
    );
    await expect(read("two-grids.npz")).rejects.toThrow(/"a" \(14\), "b" \(14\).*the option grid/);
    expect((await read("two-grids.npz", { dialect: { grid: "a" } })).grid).toEqual(GRID);
  });

  test("a wrong name or length is refused", async () => {
    const given = (dialect) => read("plain.npz", { dialect });
    await expect(given({ variable: "Z" })).rejects.toThrow(
      /no array "Z" \(the option variable\).*"X"/,
    );
    await expect(given({ grid: "ids" })).rejects.toThrow(/vector of 14 numbers/);
    await expect(given({ variable: "ids" })).rejects.toThrow(/No curves/);
  });

  test("a dot steps into a struct, and a part wins over --variable", async () => {
    const found = await read("structs.mat", { part: "train.X", dialect: { variable: "test.X" } });
    expect(found).toMatchObject({ grid: GRID, values: X });
    expect(found.columns).toEqual({ y: Y });
    expect((await read("structs.mat", { dialect: { variable: "train" } })).values).toEqual(X);
  });

  test("a struct array has a sample in each item", async () => {
    expect(await read("struct-array.mat")).toMatchObject({
      ids: IDS,
      columns: { y: Y },
      values: X,
    });
  });

  test("a DataSet gives its labels, axis and unit, less what it excludes", async () => {
    const found = await read("data-set.mat");
    expect(found).toMatchObject({
      ids: ["a", "c"],
      columns: { fat: [2.5, 4], protein: [5, 8] },
      grid: GRID.slice(1),
      values: [0, 2].flatMap((i) => curveOf(i).slice(1)),
      units: { grid: "nm" },
    });
    expect(found.notes).toMatch(/Left out 1 sample .*\nLeft out 1 point/);
  });

  test("a .npy is one spectrum, or a row for each", async () => {
    expect((await read("one.npy")).values).toEqual(curveOf(1));
    expect((await read("half.npy", { dialect: { variable: "X" } })).values).toEqual(X);
  });
});

describe("a joined file", () => {
  const joined = (name, part) => read(name, { isJoined: true, part });

  test.each([
    ["data-set.mat", "lab", { fat: Y, protein: [5, 3, 8] }],
    ["plain.npz", "y", { y: Y }],
    ["lab.npz", undefined, { fat: Y, more_1: Y, more_2: [5, 3, 8] }],
    ["one.npy", "fat", { fat: curveOf(1) }],
  ])("%s#%s is reference values", async (name, part, columns) => {
    const found = await joined(name, part);
    expect(found.columns).toEqual(columns);
    expect(found.values).toBeUndefined();
  });

  test("a wide part is a curve, with the ids and no other column", async () => {
    const found = await joined("plain.mat", "X");
    expect(found).toMatchObject({ ids: IDS, values: X });
    expect(found.columns).toEqual({});
  });
});

describe("refusals", () => {
  test.each([
    ["version4.mat", undefined, /version 4.*-v7/],
    ["odd.mat", "z", /"z" is complex/],
    ["odd.mat", "cube", /3-D \(2×3×4\)/],
    ["odd.mat", "thin", /sparse.*full/],
    ["odd.mat", undefined, /complex.*the option variable/],
    ["sparse.npz", undefined, /sparse.*toarray/],
    ["pickle.npy", undefined, /pickle/],
    ["complex.npy", undefined, /complex/],
    ["cube.npy", undefined, /3-D/],
    ["records.npy", undefined, /structured/],
    ["ragged.parquet", undefined, /"nir" differ in length: 14 and 5/],
  ])("%s, %s", async (name, variable, message) => {
    await expect(readArrays(fixture(name), { dialect: { variable } })).rejects.toThrow(message);
  });

  test("version 7.3", async () => {
    const file = fixture("plain.mat");
    file[125] = 2;
    await expect(readTable(file)).rejects.toThrow(/7\.3.*-v7/);
  });

  test.each([
    ["packed.mat", -1],
    ["plain.npz", 300],
  ])("a wrong bit in %s", async (name, at) => {
    const file = fixture(name);
    file[(at + file.length) % file.length] ^= 1;
    await expect(readArrays(file)).rejects.toThrow(/checksum/);
  });

  test("cells within cells, without end", async () => {
    let words = [14, 0];
    for (let depth = 0; depth < 100; depth++) {
      words = [14, 40 + 4 * words.length, 6, 8, 1, 0, 5, 8, 1, 1, 1, 0, ...words];
    }
    const packed = zlibSync(new Uint8Array(Uint32Array.from(words).buffer));
    const tag = new Uint8Array(Uint32Array.of(15, packed.length).buffer);
    const file = Uint8Array.from([...fixture("plain.mat").subarray(0, 128), ...tag, ...packed]);
    await expect(readArrays(file)).rejects.toMatchObject({ code: "too-large" });
  });

  test("lookalikes are left to other formats", async () => {
    expect(await readArrays(zipSync({ "xl/workbook.xml": new Uint8Array(9) }))).toBeUndefined();
    expect(await readArrays("PAR1,PAR2,PAR3\n1,2,3\n")).toBeUndefined();
  });
});

describe("Parquet", () => {
  const valuesOf = ({ curves }) => Array.from(curves.values);

  test.each(["none", "snappy", "gzip", "zstd", "brotli", "lz4", "version2", "checksums"])(
    "a list is a curve, and each type a cell (%s)",
    async (kind) => {
      const table = await readTable(fixture(`list-${kind}.parquet`));
      expect(valuesOf(table)).toEqual(X);
      expect(plain(table.columns)).toEqual({
        id: ["1152921504606846977", "1152921504606846978", "3"],
        y: [2.5, null, 4],
        site: ["north", "east", null],
        ok: ["true", "false", "true"],
        day: Array(3).fill("2020-01-02"),
        at: Array(3).fill("2020-01-02T10:20:00"),
        "lab.fat": [1.5, null, 3.5],
      });
    },
  );

  test("a pandas index names the samples", async () => {
    const table = await readTable(fixture("index.parquet"));
    expect(plain(table.columns)).toEqual({ id: IDS });
    expect(Array.from(table.curves.grid)).toEqual(GRID.slice(0, 4));
    const counted = await readTable(fixture("range.parquet"));
    expect(plain(counted.columns)).toEqual({ sample: ["7", "8", "9"] });
  });

  test("a null list is missing, and what is nested is named", async () => {
    const { cells, warnings } = await readArrays(fixture("nested.parquet"));
    const [header, , second] = cells({}).head;
    expect([header.text(0), header.text(14), header.length]).toEqual(["nir_1", "y", 15]);
    expect([second.text(0), second.quickNumber(14)]).toEqual(["", 2]);
    expect(warnings[0].message).toMatch('"tags", "deep"');
  });
});
