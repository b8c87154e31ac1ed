import { describe, expect, test } from "vitest";
import { report } from "../../src/entries/report";
import {
  evaluate,
  explain,
  fit,
  parseModel,
  predict,
  serializeModel,
  summarize,
  validate,
} from "../../src/index";
import { range } from "../support/algebra";
import { expectRefusal, mapCurves, readClean, takeRows, withColumns } from "../support/data";
import { seeded } from "../support/random";

const { columns, curves } = readClean("examples/tecator", "train.csv");
const all = { columns: { fat: columns.fat }, curves };
const meatTest = readClean("examples/tecator", "test.csv");
const firstOfItsKind = (curve) => all.curves.values.findIndex((other) => `${other}` === `${curve}`);
/** The published set has 14 rows twice. */
const meat = takeRows(
  all,
  range(172).filter((row) => firstOfItsKind(all.curves.values[row]) === row),
);
const few = takeRows(meat, range(60));
const FAT = { response: "fat" };

const warningOf = (result, code) => result.warnings.find((warning) => warning.code === code);
const changed = (data, changes) =>
  withColumns(data, { fat: data.columns.fat.map((value, row) => changes[row] ?? value) });

describe("replicates", () => {
  const random = seeded(1);
  const samples = range(180).map((row) => (row * 7) % 60);
  const scans = mapCurves(takeRows(meat, samples), (curve) =>
    curve.map((value) => value + 1e-4 * random.normal()),
  );
  const ids = samples.map((sample, row) => `T${sample}_${1 + Math.floor(row / 60)}`);
  const byHand = summarize(fit(withColumns(scans, { samples }), { ...FAT, group: "samples" }));

  test("scans with no id are found, and the intervals cover", () => {
    const model = fit(scans, FAT);
    expect(warningOf(model.summary, "replicates").message).toMatch(/curves and values.*one fold/);
    expect(model.summary.error.rmse).toBeGreaterThan(0.7 * byHand.error.rmse);
    expect(evaluate(model, meatTest, { interval: 0.9 }).coverage).toBeGreaterThan(0.8);
  });

  test("ids such as T0_1 give the groups that --group would, however noisy the scans", () => {
    const noisy = mapCurves(scans, (curve) => curve.map((value) => value + 0.05 * random.normal()));
    const summary = summarize(fit(withColumns(noisy, { id: ids }), FAT));
    const grouped = fit(withColumns(noisy, { samples }), { ...FAT, group: "samples" });
    expect(warningOf(summary, "replicates").message).toMatch("ids, the 180 rows are of 60 samples");
    expect(summary.error).toEqual(grouped.summary.error);
  });

  test("so do ids whose scans each have a reference value of their own", () => {
    const fat = scans.columns.fat.map((value) => value + 0.1 * random.normal());
    const { summary } = fit(withColumns(scans, { id: ids, fat }), { ...FAT, candidates: "nested" });
    expect(warningOf(summary, "replicates").message).toMatch("By their ids");
  });

  test("pure noise claims no skill, in a fit and in validate", () => {
    const noise = range(60).map(() => random.normal());
    const data = withColumns(scans, { fat: samples.map((sample) => noise[sample]) });
    expect(fit(data, FAT).summary.error.r2).toBeLessThan(0.3);
    expect(validate(data, { ...FAT, outerFolds: 3 }).methods.steady.r2).toBeLessThan(0.3);
    expect(fit(data, { ...FAT, group: false }).summary.error.r2).toBeGreaterThan(0.9);
  });

  test("rows pasted twice stay together, under leave-one-out too", () => {
    const pasted = takeRows(few, [...range(60), ...range(20)]);
    const summary = summarize(fit(pasted, { ...FAT, folds: 80, robust: false }));
    expect(warningOf(summary, "replicates").message).toMatch(/about 60 samples: rows 1 and 61/);
    expect(summary.error.method).toMatch("60-fold");
  });

  test("--no-group only warns", () => {
    const model = parseModel(serializeModel(fit(scans, { ...FAT, group: false })));
    expect(warningOf(model.summary, "replicates").message).toMatch(/too small.*the option group/);
  });

  test("distinct samples get no warning, though their ids are numbered and their values tie", () => {
    const data = withColumns(meat, {
      id: meat.columns.fat.map((_, row) => `batch${row >> 4}_${row}`),
      fat: meat.columns.fat.map((value) => 2 * Math.round(value / 2)),
    });
    expect(
      warningOf(fit(data, { ...FAT, candidates: "nested" }).summary, "replicates"),
    ).toBeUndefined();
  });
});

describe("wrong values", () => {
  const { fat } = meat.columns;
  const wrong = { 6: 10 * fat[6], 40: fat[40] / 10, 77: 10 * fat[77], 120: fat[43] };
  const spoiled = changed(meat, wrong);
  const model = fit(spoiled, FAT);
  const rows = [7, 41, 78, 121];

  test("are set aside and named, and the error is as it is without them", () => {
    const { setAside, error, errorWithAll } = summarize(parseModel(serializeModel(model)));
    expect(setAside.map(({ row }) => row)).toEqual(rows);
    expect(setAside[0].reason).toMatch(`measured ${wrong[6]}, where the other rows predict`);
    expect(warningOf(model.summary, "set-aside").rows).toEqual(rows);
    const without = fit(spoiled, { ...FAT, exclude: rows });
    expect(evaluate(model, meatTest).rmse).toBeLessThan(1.1 * evaluate(without, meatTest).rmse);
    expect(error.rmse).toBeLessThan(1);
    expect(errorWithAll).toEqual(fit(spoiled, { ...FAT, robust: false }).summary.error);
    expect(report(model)).toMatch(/Rows left out.*set aside: measured/s);
  });

  test.each([10, 0.01])("several that predict one another are found, times %d", (factor) => {
    const level = withColumns(few, { fat: few.columns.fat.map((value) => 100 + value / 2) });
    const fattest = range(60)
      .sort((a, b) => level.columns.fat[b] - level.columns.fat[a])
      .slice(0, 5)
      .sort((a, b) => a - b);
    const slips = Object.fromEntries(fattest.map((row) => [row, factor * level.columns.fat[row]]));
    expect(warningOf(fit(changed(level, slips), FAT).summary, "set-aside").rows).toEqual(
      fattest.map((row) => row + 1),
    );
  });

  test("validate scores them all the same", () => {
    const result = validate(spoiled, { ...FAT, outerFolds: 3 });
    const squares = Object.entries(wrong).map(([row, value]) => (value - fat[row]) ** 2);
    const forced = Math.sqrt(squares.reduce((a, b) => a + b) / fat.length);
    expect(result.rows).toBe(fat.length);
    expect(result.methods.steady.rmse / forced).toBeCloseTo(1, 1);
    expect(warningOf(result, "set-aside").rows).toEqual(expect.arrayContaining(rows));
  });

  test("other candidates keep every row unless they are told otherwise", () => {
    const nested = { ...FAT, candidates: "nested" };
    expect(fit(spoiled, nested).summary.setAside).toBeUndefined();
    expect(
      warningOf(fit(spoiled, { ...nested, robust: true }).summary, "set-aside").rows,
    ).toContain(7);
  });

  test("a long tail is no mistake, and nor is a rare class", () => {
    const random = seeded(2);
    const skewed = fat.map((value) => Math.exp(value / 12 + 0.25 * random.normal()));
    const rare = fat.map((_, row) => Number(row % 40 === 0));
    for (const values of [fat, skewed, rare]) {
      expect(fit(withColumns(meat, { fat: values }), FAT).summary.setAside).toBeUndefined();
    }
  });
});

describe("failed scans", () => {
  const forty = takeRows(meat, range(40));
  const clean = fit(forty, FAT).summary.error.rmse;
  const shifted = mapCurves(takeRows(meatTest, range(20)), (curve) =>
    curve.map((value, point) => value + 0.05 * Math.sin(point / 3)),
  );
  const FAULTS = [
    ["spike or a jump", (curve) => curve.with(30, 1e4)],
    ["spike or a jump", (curve) => curve.with(99, curve[99] + 0.5)],
    ["saturated", (curve) => curve.map((value) => Math.min(1.5 * value, 4.2))],
    ["flat", (curve) => curve.map(() => 0)],
  ];

  test.each(FAULTS)("one that is %s is set aside, and the flags still work", (reason, spoil) => {
    const model = fit(
      mapCurves(forty, (curve, row) => (row === 2 ? spoil(curve) : curve)),
      FAT,
    );
    expect(model.summary.setAside).toEqual([{ row: 3, reason: expect.stringContaining(reason) }]);
    expect(model.summary.error.rmse).toBeLessThan(1.5 * clean);
    expect(predict(model, shifted).flag.filter(Boolean)).toHaveLength(20);
  });
});

describe("exclude", () => {
  const named = withColumns(few, { id: range(60).map((row) => `m${row}`) });
  const options = { ...FAT, candidates: "nested" };

  test("gives the model of a file without those rows, whatever they hold", () => {
    const spoiled = mapCurves(changed(named, { 3: "n.d." }), (curve, row) =>
      row === 9 ? [1] : curve,
    );
    const model = fit(spoiled, { ...options, exclude: ["m3", "m9"] });
    const without = fit(
      takeRows(
        named,
        range(60).filter((row) => row !== 3 && row !== 9),
      ),
      options,
    );
    expect(model.predictor).toEqual(without.predictor);
    expect(model.summary.warnings).toEqual(without.summary.warnings);
    expect(parseModel(serializeModel(model)).summary.excluded).toEqual([
      { row: 4, id: "m3" },
      { row: 10, id: "m9" },
    ]);
  });

  test("takes row numbers only where there are no ids, and refuses what matches nothing", () => {
    expect(fit(few, { ...options, exclude: [1, "60"] }).summary.rows).toBe(58);
    expectRefusal(() => fit(few, { ...options, exclude: [61] }), "invalid-option", "from 1 to 60");
    expectRefusal(() => fit(named, { ...options, exclude: [4] }), "invalid-option", '"4"', '"id"');
  });
});

describe("what is of no use", () => {
  const random = seeded(3);
  const noise = () => meat.columns.fat.map(() => random.normal());

  test("a response of noise is warned of, and a real one is not", () => {
    const warning = warningOf(fit(withColumns(meat, { fat: noise() }), FAT).summary, "no-skill");
    expect(warning.message).toMatch("no better than the mean");
    expect(warningOf(fit(few, FAT).summary, "no-skill")).toBeUndefined();
  });

  test.each(["auto", "nested"])(
    "under %s, each input's gain is that of a fit without it",
    (candidates) => {
      const dose = noise();
      const y = meat.columns.fat.map((value, row) => value + 5 * dose[row] + random.normal());
      const data = withColumns(meat, { y, dose, junk: noise() });
      const options = { response: "y", scalars: ["junk", "dose"], candidates };
      const model = fit(data, options);
      const gains = Object.fromEntries(
        explain(model).importance.map(({ name, gain }) => [name, gain]),
      );
      const without = fit(data, { ...options, scalars: ["junk"] }).summary.error.rmse;
      expect(gains.dose).toBeCloseTo(1 - model.summary.error.rmse / without, 1);
      expect(Math.abs(gains.junk)).toBeLessThan(0.02);
      expect(gains[""]).toBeGreaterThan(0.7);
      expect(model.summary.description).toMatch(/dose by \d+%, junk by nothing/);
    },
  );
});

test("a slim model has no id or value of the rows that were left out", () => {
  const data = withColumns(changed(few, { 5: 777.7 }), {
    id: range(60).map((row) => `lot${row}x`),
  });
  const options = { ...FAT, exclude: ["lot9x"] };
  for (const text of [
    serializeModel(fit(data, options), { slim: true }),
    serializeModel(fit(data, { ...options, slim: true })),
  ]) {
    expect(text).not.toMatch(/lot\d+x|measured 777/);
    expect(parseModel(text).summary).toMatchObject({
      setAside: [{ row: 6 }],
      excluded: [{ row: 10 }],
    });
  }
});

test.each([
  ["missing-curve", [], (curve) => curve.map((value, point) => (point < 3 ? value : NaN))],
  ["flat-curve", ["snv"], (curve) => curve.map(() => 1)],
])("a row with a %s is left out of a fit, and validate goes on", (code, preprocess, spoil) => {
  const data = mapCurves(few, (curve, row) => (row === 5 ? spoil(curve) : curve));
  const model = fit(data, { ...FAT, preprocess });
  expect(warningOf(model.summary, code).rows).toEqual([6]);
  expect(model.summary.error).toEqual(
    fit(data, { ...FAT, preprocess, exclude: [6] }).summary.error,
  );
  expect(validate(data, { ...FAT, preprocess, candidates: "nested", outerFolds: 3 }).rows).toBe(59);
});
