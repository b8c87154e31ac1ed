import { describe, expect, test } from "vitest";
import {
  evaluate,
  fit,
  parseModel,
  predict,
  serializeModel,
  summarize,
  validate,
} from "../../src/index";
import { readTable } from "../../src/io/index";
import { residualLines } from "../../src/io/writing/residuals";
import { meanBetween } from "../../src/outcomes/regression/censored";
import { report } from "../../src/report/report";
import { transfer } from "../../src/transfer/transfer";
import { mean, range } from "../support/algebra";
import { expectRefusal, withColumns } from "../support/data";
import { seeded } from "../support/random";

const GRID = range(30);
const Y = { response: "y" };
const band = (centre) => GRID.map((t) => Math.exp(-((t - centre) ** 2) / 18));
const [ANALYTE, OTHER] = [band(12), band(17)];

/** Beer's law, with an interferent and noise. The lab's values are the true amounts. */
function mixtures(amounts, seed, noise = 1) {
  const random = seeded(seed);
  const values = amounts.map((amount) => {
    const other = 10 * random.uniform();
    return GRID.map((t) => amount * ANALYTE[t] + other * OTHER[t] + noise * random.normal());
  });
  return { columns: { y: amounts }, curves: { grid: GRID, values } };
}

function amountsFrom(low, high, count, seed) {
  const random = seeded(seed);
  return range(count).map(() => low + (high - low) * random.uniform());
}

const rewritten = (data, cell) => withColumns(data, { y: data.columns.y.map(cell) });

describe("equal limits", () => {
  const censored = (data, limit) => rewritten(data, (y) => (y < limit ? `<${limit}` : y));
  const replicatesIn = (data) =>
    summarize(fit(data, Y)).warnings.find(({ code }) => code === "replicates")?.message;

  /** Forty samples, each with a pattern of its own, and three scans in a row. */
  function scanned(amounts) {
    const random = seeded(3);
    const values = mixtures(amounts, 2, 0.3).curves.values.flatMap((curve) =>
      range(3).map(() => curve.map((value) => value + 0.02 * random.normal())),
    );
    return { columns: { y: amounts.flatMap((y) => [y, y, y]) }, curves: { grid: GRID, values } };
  }

  test("do not confirm ids that look like those of scans", () => {
    const id = range(100).map((row) => `P${row >> 1}_${1 + (row % 2)}`);
    const plots = withColumns(mixtures(amountsFrom(0, 20, 100, 1), 2, 0.05), { id });
    expect(replicatesIn({ ...censored(plots, 18), layout: { id: ["id"] } })).toBeUndefined();
  });

  test.each([
    ["any order", amountsFrom(0, 20, 40, 1)],
    ["the order of their values", amountsFrom(0, 20, 40, 1).sort((a, b) => a - b)],
  ])("neither join nor part scanned samples in %s", (_, amounts) => {
    expect(replicatesIn(censored(scanned(amounts), 10))).toMatch("about 40 samples");
  });

  test("do not make test rows one sample, even if every value is one", () => {
    const model = fit(mixtures(amountsFrom(0, 20, 60, 1), 2), Y);
    const id = range(30).map((row) => `P${row >> 1}_${1 + (row % 2)}`);
    const rows = withColumns(mixtures(amountsFrom(10, 20, 30, 3), 4), {
      id,
      y: id.map(() => "<1"),
    });
    expect(evaluate(model, { ...rows, layout: { id: ["id"] } }).samples).toBe(30);
  });
});

describe("censored values", () => {
  const [train, fresh] = [1, 2].map((seed) =>
    mixtures(amountsFrom(0, 20, 120, seed), seed + 10, 3),
  );
  const below = (value) => (value < 5 ? "<5" : value);
  const model = fit(rewritten(train, below), Y);
  const errorOf = (fitted) => evaluate(fitted, fresh).rmse;
  const clean = errorOf(fit(train, Y));

  // From SciPy's truncnorm.
  test.each([
    [-Infinity, 0.5, -0.50916043],
    [-1, 2, 0.22963718],
    [3, Infinity, 3.28309865],
    [-2.5, -2, -2.20445208],
  ])("a normal's mean from %d to %d", (from, to, wanted) => {
    expect(meanBetween(from, to)).toBeCloseTo(wanted, 7);
  });

  test("they cost little, and less than leaving them out", () => {
    expect(errorOf(model)).toBeLessThan(1.1 * clean);
    expect(errorOf(model)).toBeLessThan(
      errorOf(
        fit(
          rewritten(train, (value) => (value < 5 ? null : value)),
          Y,
        ),
      ),
    );
    expect(summarize(parseModel(serializeModel(model)))).toMatchObject({
      rows: 120,
      censored: { below: train.columns.y.filter((value) => value < 5).length, above: 0 },
    });
  });

  test("so do those above a limit, and under a transform", () => {
    const above = rewritten(train, (value) => (value > 15 ? "≥ 15" : value));
    expect(errorOf(fit(above, Y))).toBeLessThan(1.1 * clean);
    const [ofClean, ofCensored] = [train, rewritten(train, below)].map((data) =>
      errorOf(fit(data, { ...Y, transform: "sqrt" })),
    );
    expect(ofCensored).toBeLessThan(1.1 * ofClean);
  });

  test("a test row counts only on the wrong side, by its distance from the limit", () => {
    const { prediction } = predict(model, fresh);
    const errors = fresh.columns.y.flatMap((value, row) =>
      value >= 5 || prediction[row] > 5 ? [prediction[row] - Math.max(value, 5)] : [],
    );
    const scores = evaluate(model, rewritten(fresh, below));
    expect(scores.rmse).toBeCloseTo(Math.sqrt(mean(errors.map((error) => error ** 2))), 10);
    expect(scores.rows).toBe(errors.length);
    expect(scores.censored.wrongSide).toBe(
      errors.length - fresh.columns.y.filter((value) => value >= 5).length,
    );
  });

  test("an outlying test row is listed with its limit", () => {
    const mistaken = withColumns(fresh, { y: fresh.columns.y.with(6, ">35") });
    expect(evaluate(model, mistaken).outliers).toContainEqual({
      row: 7,
      reason: expect.stringMatching(/^measured >35, predicted/),
    });
  });

  test("a sample's scans with a limit and a plain value are averaged as determinations are", () => {
    const scans = withColumns(mixtures([1, 1, 14, 14], 3), {
      id: ["a", "a", "b", "b"],
      y: ["<12", 1, "<12", 16],
    });
    const data = { ...scans, layout: { id: ["id"] } };
    const { prediction } = predict(model, data, { average: true });
    expect(evaluate(model, data, { average: true })).toMatchObject({
      rows: 1,
      bias: expect.closeTo(prediction[1] - 14, 10),
      censored: { below: 1, wrongSide: 0 },
    });
  });

  test("the report's calibrated range tells measured values from estimates", () => {
    const lowest = Math.min(...train.columns.y.filter((value) => value >= 5));
    expect(report(model)).toContain("with the estimates beyond the lab");
    const [, low] = report(model).match(/Calibrated range<\/dt><dd>y from ([\d.]+)/);
    expect(Number(low)).toBeCloseTo(lowest, 2);
  });

  test("if all are on the right side, there is no SEP and no verdict", () => {
    const scores = evaluate(
      model,
      rewritten(fresh, () => "<90"),
    );
    expect(scores).toMatchObject({ rows: 0, sep: null, censored: { below: 120, wrongSide: 0 } });
    expect(scores.passes).toBeUndefined();
  });

  test("a file of residuals shows a limit as one", () => {
    const table = withColumns(mixtures([1, 15, 15], 3), { y: ["<12", "<5", 15] });
    const lines = [...residualLines([{ model, table }])];
    expect(lines.map((line) => line.split(",")[3])).toEqual(["measured", "<5", "15"]);
  });

  test("the claimed error and the intervals hold on new rows", () => {
    const claimed = summarize(model).error.rmse;
    expect(claimed / evaluate(model, rewritten(fresh, below)).rmse).toBeGreaterThan(0.8);
    expect(evaluate(model, fresh, { interval: 0.9 }).coverage).toBeGreaterThan(0.83);
  });

  test("validate scores them so too", () => {
    const censored = rewritten(fresh, below);
    const { methods, rows } = validate(rewritten(train, below), { ...Y, test: censored });
    const scores = evaluate(model, censored);
    expect(rows * methods.steady.rmse ** 2).toBeCloseTo(scores.rows * scores.rmse ** 2, 6);
  });

  test.each(["< LOQ", "n.d.", "BDL", "not detected"])("%s is missing, with a note", (cell) => {
    const summary = summarize(
      fit(
        rewritten(train, (value, row) => (row < 3 ? cell : value)),
        Y,
      ),
    );
    expect(summary.rows).toBe(117);
    expect(summary.censored).toBeUndefined();
    expect(summary.warnings).toContainEqual(
      expect.objectContaining({ code: "unquantified-response", rows: [1, 2, 3] }),
    );
  });

  test("other text is still refused, and so are limits alone", () => {
    expectRefusal(
      () =>
        fit(
          rewritten(train, (value, row) => (row ? value : "<5 or so")),
          Y,
        ),
      "invalid-value",
    );
    expectRefusal(
      () =>
        fit(
          rewritten(train, (value) => (value < 10 ? "<10" : ">10")),
          Y,
        ),
      "too-few-rows",
      "limits",
    );
  });

  test("as classes they stay labels", () => {
    const labels = rewritten(train, (value) => (value < 10 ? "<10" : ">10"));
    expect(fit(labels, { ...Y, classes: true }).predictor.classes).toEqual(["<10", ">10"]);
  });

  test("a limit is read with its file's decimal mark", async () => {
    const { columns } = await readTable(
      "id;y;900;902;904\nA;< 0,5;0,31;0,35;0,41\nB;1,5;0,28;0,33;0,37\n",
    );
    expect(columns.y).toEqual(["<0.5", 1.5]);
  });
});

describe("the limit of detection", () => {
  const shareAbove = (model, amount, level, seed) =>
    mean(
      Array.from(predict(model, mixtures(range(400).fill(amount), seed)).prediction, (value) =>
        Number(value > level),
      ),
    );
  const models = range(8).map((seed) => fit(mixtures(amountsFrom(0, 20, 80, seed), seed + 20), Y));
  const rate = (find) => mean(models.map((model, k) => find(model, summarize(model), k + 100)));

  test("about one blank in twenty is detected, and as few samples at the limit are missed", () => {
    const falsePositives = rate((model, { detectionLimit }, seed) =>
      shareAbove(model, 0, detectionLimit / 2, seed),
    );
    const falseNegatives = rate(
      (model, { detectionLimit }, seed) =>
        1 - shareAbove(model, detectionLimit, detectionLimit / 2, seed),
    );
    // The rate of eight models, each with 16 low samples, has a standard error of about 0.015.
    for (const share of [falsePositives, falseNegatives]) {
      expect(share).toBeLessThan(0.08);
      expect(share).toBeGreaterThan(0.005);
    }
  });

  test("at the limit of quantification, the error is about a tenth", () => {
    const relative = rate(
      (model, { quantificationLimit }, seed) =>
        evaluate(model, mixtures(range(400).fill(quantificationLimit), seed)).rmse /
        quantificationLimit,
    );
    expect(relative).toBeGreaterThan(0.08);
    expect(relative).toBeLessThan(0.125);
  });

  test("a limit of quantification above the calibrated range gets a remark", () => {
    const rough = fit(mixtures(amountsFrom(0, 20, 80, 1), 2, 6), Y);
    expect(summarize(rough).quantificationLimit).toBeGreaterThan(20);
    expect(report(rough)).toMatch("above the calibrated range");
    expect(report(models[0])).toMatch(/Limit of quantification: [\d.]+\.</);
  });

  test("a transfer to another instrument leaves neither limit", () => {
    const moved = summarize(transfer(models[0], mixtures(amountsFrom(0, 20, 15, 7), 8, 3)));
    expect(summarize(models[0]).detectionLimit).toBeLessThan(3.3 * moved.error.rmse);
    expect(moved).not.toHaveProperty("detectionLimit");
    expect(moved).not.toHaveProperty("quantificationLimit");
  });

  test.each([
    ["far from zero", mixtures(amountsFrom(30, 50, 80, 1), 2)],
    ["far from zero, with large errors", mixtures(amountsFrom(12, 22, 80, 1), 2, 4)],
    ["on both sides of zero", mixtures(amountsFrom(-10, 10, 80, 1), 2)],
    ["of few samples", mixtures(amountsFrom(0, 20, 15, 1), 2)],
    ["with no skill", mixtures(amountsFrom(0, 20, 80, 1), 2, 1000)],
    [
      "without its lowest samples",
      rewritten(mixtures(amountsFrom(0, 20, 80, 1), 2), (value) => (value < 1 ? "n.d." : value)),
    ],
    [
      "censored at the low end",
      rewritten(mixtures(amountsFrom(0, 20, 80, 1), 2), (value) => (value < 2 ? "<2" : value)),
    ],
  ])("a calibration %s has none", (_, data) => {
    expect(summarize(fit(data, Y))).not.toHaveProperty("detectionLimit");
  });
});
