// What the verdict and the average must catch, and what they must leave alone.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fQuantile } from "../../src/core/quantiles";
import { mean, range } from "../../src/core/statistics";
import { report } from "../../src/entries/report";
import { describeVerdict } from "../../src/evaluate/describe-verdict";
import { evaluate, fit, predict, serializeModel } from "../../src/index";
import { readTable } from "../../src/io/index";
import { scoreErrors } from "../../src/metrics/regression";
import { verdictOf } from "../../src/outcomes/regression/verdict";
import { scratchFolder } from "../support/command";

const { write, cvma, path } = scratchFolder();
const grid = range(20).map((t) => 1000 + 4 * t);

let state = 1;
function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const drawn = (count, spread = 5) => range(count).map(() => 20 + spread * normal());
const thrice = (values) => values.flatMap((value) => [value, value, value]);

/** The band's height tells the amount to within about 1. */
function curveOf(amount) {
  const [height, offset] = [amount + normal(), normal()];
  return grid.map((_, t) => height * Math.exp(-(((t - 10) / 4) ** 2)) + offset + 0.02 * normal());
}
function dataOf(amounts, y = amounts, id = amounts.map((_, i) => `s${i}x`)) {
  return { columns: { id, y }, curves: { grid, values: amounts.map(curveOf) } };
}
function csvOf({ columns: { id, y }, curves }, idName = "id") {
  const rows = curves.values.map((curve, i) => [id[i], y[i], ...curve]);
  return [[idName, "y", ...grid], ...rows].map((row) => row.join(",")).join("\n");
}
function withBlanks(data, count) {
  const values = data.curves.values.map((curve, i) => (i < count ? curve.map(() => null) : curve));
  return { ...data, curves: { grid, values } };
}
const labelsOf = (amounts) => amounts.map((amount) => (amount > 20 ? "high" : "low"));
const labelled = (amounts) => dataOf(amounts, labelsOf(amounts));
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

const model = fit(dataOf(drawn(100)), { response: "y" });
const CLASSES = { response: "y", classes: true };
const classifier = fit(labelled(drawn(80)), CLASSES);
write("model.json", serializeModel(model));
write("classifier.json", serializeModel(classifier));

describe.each([
  ["numbers", model, "model.json", (amounts) => amounts, { response: "y" }],
  ["classes", classifier, "classifier.json", labelsOf, CLASSES],
])("for %s", (_, sound, file, valuesOf, options) => {
  const matched = (amounts) => dataOf(amounts, valuesOf(amounts));
  const shuffled = (count) => dataOf(drawn(count), valuesOf(drawn(count)));

  test("a model with no skill fails, and predict says so", () => {
    const useless = fit(shuffled(50), options);
    const data = shuffled(30);
    expect(evaluate(useless, data)).toMatchObject({ passes: false, faults: ["no-skill"] });
    expect(codesOf(predict(useless, data))).toContain("no-skill");
    expect(codesOf(predict(sound, data))).not.toContain("no-skill");
    expect(report(useless, { data })).toMatch(/The model fails: it has no skill/);
    write("useless.json", serializeModel(useless));
    write("new.csv", csvOf(data));
    expect(cvma("evaluate useless.json new.csv --strict").status).toBe(3);
    expect(cvma("predict useless.json new.csv").stderr).toMatch(/Do not rely on it/);
  });

  test("so does one that shows none on the test rows", () => {
    const failed = evaluate(sound, shuffled(60));
    expect(failed).toMatchObject({ passes: false, faults: ["no-test-skill"] });
    expect(describeVerdict(failed)).not.toMatch(/transfer/);
    for (const count of [4, 10, 60])
      expect(evaluate(sound, matched(drawn(count))).faults).toEqual([]);
    const allHigh = drawn(40, 0.3).map((amount) => amount + 5);
    expect(evaluate(sound, matched(allHigh)).faults).toEqual([]);
  });

  test("over a tenth of the rows with no prediction is a fail", () => {
    const data = matched(drawn(40));
    expect(evaluate(sound, withBlanks(data, 4))).toMatchObject({ unpredicted: 4, faults: [] });
    expect(evaluate(sound, withBlanks(data, 38)).passes).toBe(false);
    const { status, stdout } = cvma(
      `evaluate ${file} ${write("blank.csv", csvOf(withBlanks(data, 5)))} --strict`,
    );
    expect(status).toBe(3);
    expect(stdout).toMatch(/no prediction for 5 of 40 rows/);
  });

  test("average scores what predict averages, with a value on one scan or on all", () => {
    const amounts = drawn(12);
    const y = valuesOf(amounts);
    const data = dataOf(thrice(amounts), thrice(y), thrice(range(12).map((i) => `s${i}x`)));
    const scores = evaluate(sound, data, { average: true });
    const { prediction } = predict(sound, data, { average: true });
    expect(scores).toMatchObject({ rows: 12, samples: 12 });
    if (sound === model)
      expect(scores.rmse ** 2).toBeCloseTo(mean(y.map((v, i) => (prediction[i] - v) ** 2)), 10);
    else expect(scores.accuracy).toBe(mean(y.map((label, i) => Number(prediction[i] === label))));
    const once = data.columns.y.map((value, i) => (i % 3 === 1 ? value : null));
    const sparse = { ...data, columns: { ...data.columns, y: once } };
    expect(evaluate(sound, sparse, { average: true })).toEqual({
      ...scores,
      warnings: expect.anything(),
    });
    const { stdout } = cvma(
      `evaluate ${file} ${write("scans.csv", csvOf(data))} --average --residuals r.csv`,
    );
    expect(stdout).toMatch(/for 12 samples/);
    expect(readFileSync(path("r.csv"), "utf8").trim().split("\n")).toHaveLength(13);
  });

  test("scans that disagree are flagged", () => {
    const data = dataOf([30, 30, 10, 28, 28, 28], range(6), thrice(["a", "b"]));
    const averaged = predict(sound, data, { average: true });
    expect(averaged.flag.map((flag) => /^scans disagree \(spread \d/.test(flag))).toEqual([
      true,
      false,
    ]);
    expect(codesOf(averaged)).toContain("scans-disagree");
  });
});

test("a sound slope seldom fails on any range, and is not tested on a narrow one", () => {
  // The best prediction of values with variance 25, from a signal with noise of variance 1.
  const r2 = 25 / 26;
  const summary = { rows: 100, error: { rmse: Math.sqrt(r2), r2 }, warnings: [] };
  const [data, rows] = [dataOf(drawn(60)), Int32Array.from(range(60))];
  function slopeOn(spread) {
    const measured = Float64Array.from(drawn(60, spread));
    const prediction = measured.map((y) => 20 + r2 * (y - 20 + normal()));
    const compared = { rows, measured, prediction, unpredicted: 0 };
    const scores = scoreErrors(prediction, measured);
    return verdictOf({ summary, support: {} }, data, compared, scores).tests.slope;
  }
  for (const spread of [0.6, 2.5, 5]) {
    const slopes = range(400).map(() => slopeOn(spread));
    expect(slopes.filter(({ passes }) => !passes).length / 400).toBeLessThan(0.08);
    expect(slopes[0].tested).toBe(spread > 1);
    // Regression to the mean: the values' variance over that of the predictions.
    expect(mean(slopes.map(({ value, expected }) => value - expected))).toBeCloseTo(0, 1);
  }
  const narrow = drawn(40, 0.6);
  const biased = describeVerdict(
    evaluate(
      model,
      dataOf(
        narrow,
        narrow.map((y) => y + 2),
      ),
    ),
  );
  expect(biased.message).toMatch(/can correct a bias\. The range is too narrow/);
});

test.each([0.85, 1.15])("a slope of %f on a wide range fails", (slope) => {
  const amounts = drawn(80);
  const { tests } = evaluate(
    model,
    dataOf(
      amounts,
      amounts.map((y) => 20 + slope * (y - 20)),
    ),
  );
  expect(tests.slope).toMatchObject({ tested: true, passes: false });
});

test("copies of a scan add no evidence", () => {
  const single = dataOf(drawn(20));
  const { tests } = evaluate(model, single);
  const curves = { grid, values: thrice(single.curves.values) };
  const { id, y } = single.columns;
  for (const ids of [thrice(id), thrice(id).map((stem, i) => `${stem}_${i % 3}`)]) {
    const copied = evaluate(model, { columns: { id: ids, y: thrice(y) }, curves });
    expect(copied).toMatchObject({ rows: 60, samples: 20 });
    expect(copied.tests.bias.limit).toBeCloseTo(tests.bias.limit, 10);
    expect(copied.tests.slope.t).toBeCloseTo(tests.slope.t, 10);
    expect(copied.tests.sep.limit).toBe(tests.sep.limit);
  }
  const ofScans = fit({ columns: { id: thrice(id), y: thrice(y) }, curves }, { response: "y" });
  expect(evaluate(ofScans, dataOf(drawn(30))).tests.sep.limit).toBeCloseTo(
    ofScans.summary.error.rmse * Math.sqrt(fQuantile(0.95, 29, 19)),
    10,
  );
});

test("scans out of range count in the mean, and a failed scan does not", () => {
  const data = dataOf([45, 45, 20, 20, 20, 45, 20, 20, 20], range(9), thrice(["a", "b", "c"]));
  data.curves.values[8][10] += 30;
  const single = predict(model, data).prediction;
  const { prediction, scans, flag } = predict(model, data, { average: true });
  expect(scans).toEqual([3, 3, 2]);
  for (const [i, count] of scans.entries())
    expect(prediction[i]).toBeCloseTo(mean(single.slice(3 * i, 3 * i + count)), 10);
  expect(flag[2]).toMatch(/^row 9, left out/);
});

test("replicate noise as large as the model's whole error is not flagged", () => {
  const data = dataOf(thrice(drawn(300)), range(900), thrice(range(300)));
  const { flag } = predict(model, data, { average: true });
  expect(flag.filter((words) => /disagree/.test(words)).length).toBeLessThan(4);
});

test("row numbers link no rows across files, and names do", async () => {
  const filesOf = (ids, name) =>
    [12, 28].map((amount) =>
      csvOf(
        dataOf(
          ids.map(() => amount),
          ids,
          ids,
        ),
        name,
      ),
    );
  const scansOf = async (files) => {
    const table = await readTable(files.map((text) => new TextEncoder().encode(text)));
    return predict(model, table, { average: true }).scans;
  };
  for (const ids of [[1, 2, 3], [0, 1, 2], [1]])
    expect(await scansOf(filesOf(ids))).toEqual([...ids, ...ids].map(() => 1));
  for (const ids of [
    [101, 102, 103],
    ["a", "b", "c"],
  ])
    expect(await scansOf(filesOf(ids))).toEqual([2, 2, 2]);
  expect(await scansOf([csvOf(dataOf(drawn(4), range(4), [1, 2, 1, 2]))])).toEqual([2, 2]);
  for (const name of ["id", ""]) {
    const files = filesOf([1, 2, 3], name).map((text, i) => write(`day${i}.csv`, text));
    const { id, scans } = JSON.parse(
      cvma(`predict model.json ${files.join(" ")} --average --json`).stdout,
    );
    expect(scans).toEqual([1, 1, 1, 1, 1, 1]);
    // A count with no header is printed after its file's name.
    expect(id.join(" ")).toBe(name ? "1 2 3 1 2 3" : "day0#1 day0#2 day0#3 day1#1 day1#2 day1#3");
  }
});
