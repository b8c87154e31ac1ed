import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { select } from "../../src/entries/upkeep";
import { scratchFolder } from "../support/command";
import { dataOf, distance, noise, smoothCurves, upTo } from "./curves";

function farthestPair(curves, among) {
  let best = { pair: [], far: -1 };
  for (const [at, a] of among.entries()) {
    for (const b of among.slice(at + 1)) {
      const far = distance(curves[a], curves[b]);
      if (far > best.far) best = { pair: [a, b], far };
    }
  }
  return best.pair;
}

function farthestFrom(curves, free, members) {
  const gaps = free.map((row) => Math.min(...members.map((own) => distance(curves[row], own))));
  return free[gaps.indexOf(Math.max(...gaps))];
}

/** The rule as it is stated, with rows from 1. */
function plainRule(curves, count, given = []) {
  const all = upTo(curves.length);
  const picks = given.length > 0 ? [] : farthestPair(curves, all);
  while (picks.length < count) {
    const free = all.filter((row) => !picks.includes(row));
    picks.push(farthestFrom(curves, free, [...given, ...picks.map((row) => curves[row])]));
  }
  return picks.map((row) => row + 1);
}

function plainDuplex(curves, count) {
  const sets = [];
  const free = () => upTo(curves.length).filter((row) => !sets.flat().includes(row));
  sets.push(farthestPair(curves, free()));
  sets.push(farthestPair(curves, free()));
  while (sets[0].length < count && sets[1].length < curves.length - count) {
    for (const set of sets) {
      const members = set.map((row) => curves[row]);
      set.push(farthestFrom(curves, free(), members));
    }
  }
  return [...sets[0], ...free()].slice(0, count).map((row) => row + 1);
}

const curves = smoothCurves(60, 30);
const data = dataOf(curves);
const subset = (rows) => rows.map((row) => curves[row - 1]);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe("Kennard and Stone's rule", () => {
  test.each([
    ["smooth curves, over several blocks", smoothCurves(1300, 20)],
    ["noise, which nothing prunes", noise(1100, 25)],
    ["more points than rows", smoothCurves(25, 300)],
    ["a large offset", noise(80, 10).map((row) => row.map((value) => value + 1e8))],
    ["ties and copies", noise(700, 3).map((row) => row.map(Math.round))],
  ])("is exact for %s", (_, values) => {
    expect(select(dataOf(values), { count: 25, group: false }).rows).toEqual(plainRule(values, 25));
  });

  test("picks one row, or all", () => {
    const all = plainRule(curves, 60);
    expect(select(data, { count: 60 })).toEqual({ rows: all, ids: all.map(String), warnings: [] });
    expect(select(data, { count: 1 }).rows).toEqual([all[0]]);
  });

  test("measures after preprocessing, and leaves out a flat curve and an empty one", () => {
    const scaled = curves.map((row) => row.map((value) => value / Math.hypot(...row)));
    const damaged = dataOf([...curves, Array(30).fill(0), Array(30).fill(NaN)]);
    const picked = select(damaged, { count: 12, preprocess: ["vector"] });
    expect(picked.rows).toEqual(plainRule(scaled, 12));
    expect(picked.warnings.map(({ rows }) => rows)).toEqual([[62], [61]]);
  });

  test("fills in missing points", () => {
    const holed = curves.map((row, i) => (i % 9 === 0 ? row.with(7, NaN) : row));
    expect(select(dataOf(holed), { count: 8 }).rows).toEqual(plainRule(curves, 8));
  });

  test("does not depend on the units of several curves", () => {
    const beside = (factor) => {
      const other = noise(60, 5).map((row) => row.map((value) => factor * value));
      return { curves: [data.curves, { ...dataOf(other).curves, name: "other" }] };
    };
    expect(select(beside(1e6), { count: 10 })).toEqual(select(beside(1), { count: 10 }));
  });

  test("takes sparse curves, also as given", () => {
    const times = curves.map((_, row) => upTo(30).filter((t) => (t + row) % 4 === 0));
    const values = times.map((seen, row) => seen.map((t) => curves[row][t]));
    const given = { curves: { times: times.slice(0, 5), values: values.slice(0, 5) } };
    const { rows } = select({ curves: { times, values } }, { count: 55, given });
    expect(rows.toSorted((a, b) => a - b)).toEqual(upTo(55).map((i) => i + 6));
  });

  test("takes 50,000 rows", () => {
    expect(new Set(select(dataOf(smoothCurves(50_000, 100)), { count: 200 }).rows).size).toBe(200);
  });
});

describe("given samples", () => {
  const others = smoothCurves(7, 30, 2);

  test("are where the rule starts", () => {
    const { rows } = select(data, { count: 10, given: dataOf(others) });
    expect(rows).toEqual(plainRule(curves, 10, others));
  });

  test("continue an earlier selection, even under a step that is learned", () => {
    const { rows } = select(data, { count: 60, preprocess: ["msc"] });
    const given = dataOf(subset(rows.slice(0, 10)));
    const further = select(data, { count: 50, preprocess: ["msc"], given });
    expect(further.rows).toEqual(rows.slice(10));
    expect(codesOf(further)).toEqual(["already-given"]);
    expect(() => select(data, { count: 51, given })).toThrow(/50 samples besides the given/);
  });

  test("are known by their ids, unless those only count rows", () => {
    const pick = (name) => {
      const named = dataOf(curves, { id: upTo(60).map(name) });
      return select(named, { count: 53, given: dataOf(others, { id: upTo(7).map(name) }) });
    };
    expect(Math.min(...pick((i) => `s${i}`).rows)).toBe(8);
    expect(pick((i) => i + 1).warnings).toEqual([]);
  });

  test("may be on another grid, which must cover the data's", () => {
    const grid = upTo(88).map((t) => t / 3);
    const fine = { curves: { grid, values: smoothCurves(7, 88, 2, 0) } };
    const expected = plainRule(curves, 5, smoothCurves(7, 30, 2, 0));
    expect(select(data, { count: 5, given: fine }).rows).toEqual(expected);
    const given = dataOf(others.map((row) => row.slice(0, 20)));
    expect(() => select(data, { count: 5, given })).toThrow(/given samples.*do not cover/);
    expect(select(data, { count: 5, given, preprocess: ["crop:0:19"] }).rows).toHaveLength(5);
  });
});

test.each([2, 15, 30, 45, 58])("duplex makes a set of %i and the rest", (count) => {
  const { rows, rest } = select(data, { count, method: "duplex" });
  expect(rows).toEqual(plainDuplex(curves, count));
  expect([...rows, ...rest.rows].sort((a, b) => a - b)).toEqual(upTo(60).map((i) => i + 1));
});

test("rows that share an id are one sample", () => {
  const paired = dataOf(curves, { id: upTo(60).map((i) => `s${i % 30}`) });
  const means = upTo(30).map((i) => curves[i].map((value, t) => (value + curves[i + 30][t]) / 2));
  const picked = select(paired, { count: 6 });
  expect(picked.rows).toEqual(plainRule(means, 6).flatMap((row) => [row, row + 30]));
  expect(codesOf(picked)).toEqual(["replicates"]);
  expect(select(paired, { count: 6, group: false }).rows).toEqual(plainRule(curves, 6));
  expect(() => select(paired, { count: 31 })).toThrow(/30 samples.*`group: false`/);
});

test.each([
  [{}, /count is missing/],
  [{ count: 0 }, /at least 1/],
  [{ count: 61 }, /has 60 samples/],
  [{ count: 59, method: "duplex" }, /2 samples in each set/],
  [{ count: 5, method: "duplex", given: data }, /takes no given/],
  [{ count: 5, given: null }, /In the given samples/],
  [{ count: 5, group: "batch" }, /no column "batch"/],
])("refuses bad options (%#)", (options, message) => {
  expect(() => select(data, options)).toThrow(message);
});

describe("the command", () => {
  const { cvma, write, path } = scratchFolder();
  const lines = [upTo(30), ...curves].map((row) => row.join(";").replaceAll(".", ","));
  write("all.csv", lines.map((line, i) => `${i === 0 ? "batch" : "a"};${line}\n`).join(""));
  const expected = plainRule(curves, 10);

  test("prints its picks, and goes on from a table that it wrote", () => {
    const printed = cvma("select all.csv --count 2").stdout;
    expect(printed).toBe(`row,id\n${expected[0]},${expected[0]}\n${expected[1]},${expected[1]}\n`);
    expect(cvma("select all.csv --count 4 --out first.csv --rest rest.csv").status).toBe(0);
    expect(readFileSync(path("rest.csv"), "utf8").trim().split("\n")).toHaveLength(57);
    const further = cvma("select all.csv --separator ; --count 6 --given first.csv --json");
    expect(JSON.parse(further.stdout).rows).toEqual(expected.slice(4));
  });

  test.each([
    "--count 61",
    "--count 4 --out all.csv",
    "--count 4 --given first.csv --rest first.csv",
    "--count 4 --out same.csv --rest ./same.csv",
    "--count 4 --out - --json",
  ])("refuses %s", (flags) => {
    expect(cvma(`select all.csv ${flags}`).status).toBe(2);
  });
});
