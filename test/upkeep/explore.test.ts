import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { explore } from "../../src/entries/report";
import { survey } from "../../src/explore/survey";
import { GREY } from "../../src/report/palette";
import { scratchFolder } from "../support/command";
import { dataOf, distance, noise, smoothCurves, upTo } from "./curves";

const curves = smoothCurves(90, 60);
const documentOf = (data, options) => parseHTML(explore(data, options)).document;
const textsOf = (parent, selector) =>
  [...parent.querySelectorAll(selector)].map(({ textContent }) => textContent);

describe("a survey", () => {
  test("has the components that the SVD gives", () => {
    const svd = new SingularValueDecomposition(new Matrix(curves).center("column"));
    const total = svd.diagonal.reduce((sum, value) => sum + value ** 2, 0);
    const [{ explained, scores }] = survey(dataOf(curves)).curves;
    for (const k of upTo(4)) {
      expect(explained[k]).toBeCloseTo(svd.diagonal[k] ** 2 / total, 9);
      const score = svd.leftSingularVectors.get(5, k) * svd.diagonal[k];
      expect(Math.abs(scores[k][5])).toBeCloseTo(Math.abs(score), 6);
    }
  });

  test("finds nothing in ordinary rows, and is plain data", () => {
    const found = survey(dataOf(curves, { id: upTo(90).map((i) => `batch${i % 3}_${i}`) }));
    expect(found).toMatchObject({ unusual: [], replicates: undefined, warnings: [] });
    expect(structuredClone(found)).toEqual(found);
  });

  test("is made without excluded rows, and the others keep their numbers", () => {
    const wild = curves[0].map((value, t) => 40 * value + 90 * (t % 2));
    const found = survey(dataOf([wild, ...curves]), {}, [0]);
    expect(found.curves[0].scores).toEqual(survey(dataOf(curves)).curves[0].scores);
    expect(found.rows.map(({ row }) => row)).toEqual(upTo(90).map((place) => place + 2));
    expect(found).toMatchObject({ unusual: [], warnings: [] });
    expect(() => survey(dataOf(curves), {}, upTo(89))).toThrow("has 1 besides the excluded");
  });

  test("names unusual rows by their places in the data", () => {
    const bump = (value, t) => value + Math.exp(-(((t - 30) / 4) ** 2));
    const damaged = curves
      .with(0, Array(60).fill(NaN))
      .with(10, curves[10].with(20, 50))
      .with(40, curves[40].map(bump));
    const { unusual } = survey(dataOf(damaged, { id: upTo(90).map((i) => `s${i + 1}`) }));
    expect(unusual.map(({ id }) => id)).toEqual(["s11", "s41"]);
    expect(unusual[0]).toMatchObject({ row: 11, reason: expect.stringMatching(/spike.* at 20/) });
  });

  const scans = noise(90, 60, 5).map((errors, row) =>
    errors.map((error, t) => curves[row % 30][t] + (row === 7 ? 5e-4 : 1e-4) * error),
  );
  test.each([
    ["ids", { id: upTo(90).map((i) => `s${i % 30}`) }, {}],
    ["ids", { id: upTo(90).map((i) => `s${i % 30}_${Math.floor(i / 30)}`) }, {}],
    ["group", { lot: upTo(90).map((i) => i % 30) }, { group: "lot" }],
    ["curves", {}, {}],
  ])("finds replicates by %s, the widest first", (by, columns, options) => {
    const { replicates } = survey(dataOf(scans, columns), options);
    expect(replicates).toMatchObject({ by, samples: 30 });
    expect(replicates.sets[0].rows).toEqual([8, 38, 68]);
    // A variance is half the mean squared distance between two rows.
    const spread = (rows) => {
      const squares = rows.flatMap((a) => rows.map((b) => distance(scans[a], scans[b])));
      return Math.sqrt(squares.reduce((a, b) => a + b) / rows.length / (rows.length - 1));
    };
    expect(replicates.sets[0].spread).toBeCloseTo(spread([7, 37, 67]) / spread(upTo(90)), 9);
    expect(survey(dataOf(scans, columns), { group: false }).replicates).toBeUndefined();
  });

  test("judges a sparse curve by its observations", () => {
    const times = curves.map((_, row) => upTo(60).filter((t) => (t + row) % 7 === 0));
    const values = times.map((seen, row) => seen.map((t) => curves[row][t]));
    values[12][4] += 8;
    const data = { curves: { times, values } };
    expect(survey(data).unusual[0].row).toBe(13);
    expect(textsOf(documentOf(data), "h3").slice(0, 2)).toEqual(["As read", "Estimated"]);
  });
});

describe("the page", () => {
  const columns = {
    id: upTo(90).map((i) => `s${i}`),
    note: upTo(90).map((i) => `note ${i}`),
    same: upTo(90).map(() => 1),
    fat: upTo(90).map((i) => (i < 4 ? NaN : i)),
    farm: upTo(90).map((i) => ["north", "south", null][i % 3]),
  };

  test("colours by the columns that can, with missing values in grey", () => {
    const figures = [...documentOf(dataOf(curves, columns)).querySelectorAll("figure")];
    const greys = figures
      .filter((figure) => textsOf(figure, "h3")[0].startsWith("Scores 1 and 2"))
      .map((figure) => [
        textsOf(figure, "h3")[0],
        figure.querySelectorAll(`g[fill="${GREY}"] circle`).length,
        textsOf(figure, "title").length,
      ]);
    expect(greys).toEqual([
      ["Scores 1 and 2, by fat", 4, 90],
      ["Scores 1 and 2, by farm", 30, 90],
    ]);
  });

  test("has the units, and the curves after preprocessing", () => {
    const data = { curves: { ...dataOf(curves).curves, units: { grid: "nm", values: "counts" } } };
    const texts = textsOf(documentOf(data, { preprocess: ["snv"] }), "text");
    expect(texts).toEqual(expect.arrayContaining(["position (nm)", "counts, preprocessed"]));
  });

  test("keeps the user's text as text", () => {
    const text = '</title></svg><script>alert(1)</script><img src="x">';
    const data = {
      columns: {
        id: upTo(90).map((i) => text + (i % 45)),
        [text]: upTo(90).map((i) => text + (i % 2)),
      },
      curves: { ...dataOf(curves).curves, name: text, units: { grid: text, values: text } },
    };
    expect(explore(data)).not.toMatch(/<script|<img/);
  });

  test.each([
    ["three rows", smoothCurves(3, 40)],
    ["two points", noise(20, 2)],
    ["one component", upTo(20).map((i) => [i, 2 * i, 3 * i])],
    ["many rows", smoothCurves(20_000, 20)],
    ["long curves", smoothCurves(70, 5000)],
  ])("draws %s, and stays small", (_, values) => {
    const page = explore(dataOf(values, { empty: values.map(() => NaN) }), { colour: "empty" });
    expect(page).not.toMatch(/NaN|undefined/);
    expect(page.length).toBeLessThan(1.5e6);
  });
});

describe("the command", () => {
  const { cvma, write, path } = scratchFolder();
  write("scans.csv", readFileSync("examples/tecator/train.csv"));

  test("writes the page, and prints what it found", () => {
    const { stdout } = cvma("explore scans.csv --out look.html --colour fat --json");
    expect(JSON.parse(stdout)).toMatchObject({ rows: 172, replicates: { by: "curves" } });
    expect(readFileSync(path("look.html"), "utf8")).toContain("by fat");
  });

  test.each(["", "--out scans.csv", "--out - --json", "--json --colour fatt"])(
    "refuses the flags '%s'",
    (flags) => {
      expect(cvma(`explore scans.csv ${flags}`).status).toBe(2);
    },
  );
});
