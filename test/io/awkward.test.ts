// Tables that are shaped like people's own, and easy to misread.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CvmaError, fit, parseModel, predict, serializeModel } from "../../src/index";
import { readTable } from "../../src/io/index";
import { optionsLike } from "../../src/io/tables/like-model";
import { readAnyTable } from "../../src/io/tables/read-table";
import { range, transpose } from "../support/algebra";
import { scratchFolder } from "../support/command";
import { readClean, readJson } from "../support/data";
import { savedTable } from "../support/saved-tables";
import { asText, expectRejection } from "../support/tables";

const FOLDER = "test/fixtures/awkward";
const { write, cvma } = scratchFolder();
const meat = readClean("examples/tecator", "train.csv");
const CURVES = range(30).map((row) => meat.curves.values[row].filter((_, t) => t % 4 === 0));
const FAT = meat.columns.fat.slice(0, 30);
const GRID = range(25).map((t) => 850 + 8 * t);
const headed = (headers) =>
  asText([["fat", ...headers], ...CURVES.map((curve, row) => [FAT[row], ...curve])]);

function expectCurves({ curves }, grid = GRID) {
  expect(curves.grid).toEqual(grid);
  expect([...curves.values]).toEqual(CURVES.flat());
}

test.each(readJson(`${FOLDER}/truth.json`))("$file is read right", (truth) => {
  const { file, args = [], rows, points, gridFrom, gridTo, first, column } = truth;
  for (const name of [file, ...args.filter((word) => word.endsWith(".csv"))]) {
    write(name, readFileSync(`${FOLDER}/${name}`));
  }
  const inspect = (flag) => cvma(`inspect ${file} ${args.join(" ")} ${flag}`).stdout;
  const found = JSON.parse(inspect("--json"));
  expect([found.rows, found.curves[0]?.points ?? 0]).toEqual([rows, points]);
  expect(found.columns).toEqual(expect.arrayContaining(column ? [column] : []));
  if (first === undefined) return;
  expect(found.curves[0]).toMatchObject({ from: gridFrom, to: gridTo });
  expect(Number(inspect("--csv").split("\n")[1].split(",").at(-points))).toBe(first);
});

test("tables saved in many ways are all but always read right, or asked about", async () => {
  const counts = { right: 0, asked: 0, wrong: 0 };
  for (const seed of range(300, 5000)) {
    const { text, grid, values } = savedTable(seed);
    const table = await readTable(text).catch((error) => error);
    const isRight =
      `${table.curves?.grid}` === `${grid}` && `${table.curves.values}` === `${values}`;
    if (table instanceof CvmaError) expect(table.message).toMatch('`samples: "columns"`');
    counts[isRight ? "right" : table instanceof CvmaError ? "asked" : "wrong"]++;
  }
  expect(counts.right).toBeGreaterThan(285);
  expect(counts.wrong).toBeLessThan(3);
});

describe("headers", () => {
  const clock = (t) =>
    `${String(Math.floor(t / 4) % 24).padStart(2, "0")}:${["00", "15", "30", "45"][t % 4]}`;
  test.each([
    ["clock times", range(25, 1).map(clock), range(25, 1).map((t) => t / 4)],
    ["clock times past midnight", range(25, 80).map(clock), range(25, 80).map((t) => t / 4)],
    ["ranges", GRID.map((at) => `${at - 1}-${at + 1}`), GRID],
    ["numbered bands", GRID.map((at, t) => `Band ${t + 1} (${at} nm)`), GRID],
  ])("that are %s are a grid", async (_, headers, grid) => {
    expectCurves(await readTable(headed(headers)), grid);
  });

  test("of a pandas MultiIndex name the columns, the index and several curves", async () => {
    const text = asText([
      ["", "lab", ...GRID.map(() => "nir"), ...GRID.map(() => "mir")],
      ["", "fat", ...GRID, ...GRID],
      ["tube", ...range(51).map(() => "")],
      ...CURVES.map((curve, row) => [`t${row}`, FAT[row], ...curve, ...curve]),
    ]);
    const { columns, curves } = await readTable(text, { curves: ["nir", "mir"] });
    expect(columns).toEqual({ tube: range(30).map((row) => `t${row}`), fat: FAT });
    for (const curve of curves) expectCurves({ curves: curve });
  });

  test("freq before V1 to V25 is a scalar or the grid, as the values say", async () => {
    const names = (count) => ["freq", ...range(count, 1).map((k) => `V${k}`)];
    const inRows = asText([names(25), ...CURVES.map((curve, row) => [10 * row + 10, ...curve])]);
    expectCurves(await readTable(inRows), range(25, 1));
    expectCurves(await readTable(asText([names(30), ...transpose([GRID, ...CURVES])])));
  });

  test("a second axis is no sample, and the units are kept", async () => {
    const names = ["Wavelength (nm)", "Wavenumber", ...range(30).map((row) => `s${row}`)];
    const table = await readTable(
      asText([names, ...transpose([GRID, GRID.map((at) => 1e7 / at), ...CURVES])]),
    );
    expectCurves(table);
    expect(table.curves.units).toEqual({ grid: "nm" });
  });

  test("a model's grid settles which way the samples run", async () => {
    const model = fit(await readTable(headed(GRID)), { response: "fat", candidates: "nested" });
    const text = asText([
      ["id", ...range(30).map((row) => 100 + 10 * row)],
      ...transpose([GRID, ...CURVES]),
    ]);
    expectCurves(await readTable(text, optionsLike([model])));
  });
});

describe("names and levels", () => {
  const withLevels = (name, levels) =>
    asText([
      [name, "Fat", ...GRID],
      ...CURVES.map((curve, row) => [levels[row % levels.length], FAT[row], ...curve]),
    ]);
  const options = { response: "fat", scalars: ["site"], candidates: "nested" };
  const levelsOf = (model) => model.predictor.members[0].scalars[0].levels;

  test("match in another letter case, where that is unambiguous", async () => {
    const [lower, upper] = [
      ["north", "south"],
      ["NORTH", "South"],
    ];
    const training = await readTable(withLevels("Site", lower));
    const model = fit(training, options);
    expect(predict(model, await readTable(withLevels("SITE", upper))).prediction).toEqual(
      predict(model, training).prediction,
    );
    const mixed = fit(await readTable(withLevels("site", [...lower, "North"])), options);
    expect(mixed.summary.warnings).toContainEqual({
      code: "similar-levels",
      message: expect.stringContaining('"North", "north"'),
    });
    expect(predict(mixed, await readTable(withLevels("site", upper))).flag[0]).toMatch(
      "no prediction",
    );
  });

  test("1.1 and 1.10 stay apart, and a dash is a level among levels only", async () => {
    write("codes.csv", withLevels("site", ["1.1", "1.10", "-"]));
    cvma(
      "fit codes.csv --response fat --scalars site --categorical site --candidates nested --out codes.json",
    );
    const model = parseModel(
      cvma(
        "fit codes.csv --response fat --scalars site --categorical site --candidates nested --out -",
      ).stdout,
    );
    expect(levelsOf(model)).toEqual(["-", "1.1", "1.10"]);
    expect(JSON.parse(cvma("predict codes.json codes.csv --json").stdout).flag.join()).not.toMatch(
      "site",
    );
    expect((await readTable(withLevels("site", ["+", "-"]))).columns.site[1]).toBe("-");
    expect((await readTable(withLevels("site", ["2.5", "-"]))).columns.site[1]).toBeNull();
  });

  test("a model of format 1 keeps its own reading", async () => {
    const table = await readTable(withLevels("site", ["+", "-"]), { layout: {} });
    expect(table.columns.site[1]).toBeNull();
    const negative = readFileSync(`${FOLDER}/r-negative-names-a.csv`);
    expect((await readTable(negative, { layout: {} })).curves.grid[0]).toBe(1.2);
  });
});

describe("--missing", () => {
  const columnOf = (text, flag) => {
    write("missing.csv", text);
    return cvma(`inspect missing.csv --csv --missing ${flag}`)
      .stdout.split("\n")
      .slice(1, 4)
      .map((line) => line.split(",")[1]);
  };
  test("reads a comma as its file does", () => {
    expect(
      columnOf("id;fat;1;2\na;-999,5;1,5;2,5\nb;5;1,25;2,5\nc;-999;1,5;2\n", "-999,5"),
    ).toEqual(["", "5", "-999"]);
    expect(
      columnOf("id,fat,1,2\na,-999.5,1.5,2.5\nb,5,1.25,2.5\nc,-999,1.5,2\n", "-999,5"),
    ).toEqual(["-999.5", "", ""]);
  });

  test("refuses a rule for a column that is not there", async () => {
    await expectRejection(
      readTable(headed(GRID), { missing: ["fet:0"] }),
      '"fet"',
      'Did you mean "fat"',
    );
  });
});

test("a model that is given as a table is named", async () => {
  const model = fit(await readTable(headed(GRID)), { response: "fat", candidates: "nested" });
  await expectRejection(readAnyTable(serializeModel(model)), "is a cvma model");
});
