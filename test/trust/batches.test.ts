import { describe, expect, test } from "vitest";
import { isNamedAsBatch, levelChecksum } from "../../src/dataset/batch-columns";
import { evaluate } from "../../src/evaluate/evaluate";
import { fit } from "../../src/fit/fit";
import { parseModel } from "../../src/model/format/parse";
import { serializeModel } from "../../src/model/format/serialize";
import { monitor } from "../../src/monitor/monitor";
import { predict } from "../../src/predict/predict";
import { summarize } from "../../src/predict/summarize";
import { report } from "../../src/report/report";
import { transfer } from "../../src/transfer/transfer";
import { validate } from "../../src/validate/validate";
import { expectRefusal, takeRows, withColumns } from "../support/data";
import { seeded } from "../support/random";
import { inBatches, mixtures } from "../support/spectra";

const range = (length, from = 0) => Array.from({ length }, (_, i) => from + i);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const widthOf = ({ lower, upper }) => mean(upper.map((value, row) => value - lower[row]));
const batchOf = (data, more = {}) => summarize(fit(data, { response: "y", ...more })).batch;

const train = inBatches(range(10), 10);
const [known, fresh] = [
  inBatches(range(10), 10, { seed: 2 }),
  inBatches(range(60, 10), 4, { seed: 3 }),
];
const model = fit(train, { response: "y" });

describe("a column of batches, under any name", () => {
  test("is found, and the claims hold for new batches and for known ones", () => {
    const { error, batch, warnings } = summarize(model);
    expect(batch).toMatchObject({ column: "tray", levels: 10 });
    expect(warnings.map(({ code }) => code)).toEqual(["batches"]);
    const [onFresh, onKnown] = [fresh, known].map((data) =>
      evaluate(model, data, { interval: 0.9 }),
    );
    for (const ratio of [error.rmse / onFresh.rmse, batch.errorWithin.rmse / onKnown.rmse])
      expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(1.5));
    expect(Math.min(onFresh.coverage, onKnown.coverage)).toBeGreaterThan(0.8);
    expect(onKnown.width).toBeLessThan(onFresh.width / 3);
  });

  test("gives the wider interval to a row with no batch, and outlasts saving", () => {
    const saved = parseModel(serializeModel(model));
    const [named, lower, unnamed] = [
      known,
      withColumns(known, { tray: known.columns.tray.map((name) => ` ${name.toLowerCase()}`) }),
      { curves: known.curves },
    ].map((data) => predict(saved, data, { interval: 0.9 }));
    expect(named).toEqual(predict(model, known, { interval: 0.9 }));
    expect(lower).toEqual(named);
    expect(widthOf(unnamed)).toBeGreaterThan(3 * widthOf(named));
  });

  test("is not in a slim model as text, and is no more after a transfer", () => {
    expect(serializeModel(fit(train, { response: "y", slim: true }))).not.toMatch(/"T\d"/);
    const moved = transfer(model, inBatches([77], 12));
    expect(summarize(moved).batch).toBeUndefined();
    expect(predict(moved, known).prediction).toEqual(
      predict(moved, { curves: known.curves }).prediction,
    );
  });

  test("sets the outer folds, the verdict's limits and the report", () => {
    const { scheme, methods } = validate(train, { response: "y", outerFolds: 3 });
    expect(scheme).toBe("3 outer folds, by tray");
    expect(methods.steady.rmse).toBeGreaterThan(3 * summarize(model).batch.errorWithin.rmse);
    const [ofKnown, ofFresh] = [known, inBatches([77], 100)].map(
      (data) => evaluate(model, data).tests,
    );
    expect(ofKnown.sep.limit).toBeLessThan(ofFresh.sep.limit / 3);
    expect(ofFresh.bias.limit).toBeGreaterThan(summarize(model).error.rmse);
    expect(report(model)).toMatch(/Within the 10 known batches/);
  });

  test("is not given away by rows whose cell is empty", () => {
    const tray = train.columns.tray.map((name, row) => (row % 5 ? name : null));
    const { error, batch } = summarize(fit(withColumns(train, { tray }), { response: "y" }));
    expect(batch.levels).toBe(10);
    expect(error.rmse).toBeGreaterThan(0.7 * summarize(model).error.rmse);
  });

  test("sets the control limits, and is found under a long table's rule", () => {
    const { error, batch } = summarize(model);
    const ruled = { ...known, columns: { y: known.columns.y, "tray:first": known.columns.tray } };
    expect([ruled, fresh].map((data) => monitor(model, data).rmse)).toEqual([
      batch.errorWithin.rmse,
      error.rmse,
    ]);
  });

  test("does not hide a wrong value", () => {
    const y = train.columns.y.map((value, row) => (row === 33 ? 10 * value : value));
    const { setAside, batch } = summarize(fit(withColumns(train, { y }), { response: "y" }));
    expect([setAside.map(({ row }) => row), batch.column]).toEqual([[34], "tray"]);
  });

  test("gets no hand-over to a line that only follows the batches' marks", () => {
    const random = seeded(9);
    const levels = random.vector(10);
    const y = range(100).map((row) => levels[Math.floor(row / 10)] + 0.2 * random.normal());
    const own = fit(withColumns(train, { y }), { response: "y" });
    expect(summarize(own).batch.column).toBe("tray");
    expect(own.predictor.handOver).toBeUndefined();
    expect(
      fit(inBatches(range(10), 10, { bias: 0.2 }), { response: "y" }).predictor,
    ).toHaveProperty("handOver");
  });

  test("is the hardest of several", () => {
    const half = train.columns.tray.map((name, row) => `${name}-${row % 2}`);
    expect(batchOf({ ...train, columns: { half, ...train.columns } }).column).toBe("tray");
  });

  test("leaves the paper's predictions as they are", () => {
    const [found, blind] = [undefined, false].map((batch) =>
      fit(train, { response: "y", candidates: "nested", batch }),
    );
    expect(summarize(found).batch.column).toBe("tray");
    expect(predict(found, known).prediction).toEqual(predict(blind, known).prediction);
  });

  test("shows that classes which go with batches were never learned", () => {
    const y = train.columns.tray.map((name) => (Number(name.slice(1)) % 2 ? "odd" : "even"));
    const ofClasses = fit(withColumns(train, { y }), { response: "y", classes: true });
    const { error, batch } = summarize(ofClasses);
    expect(error.accuracy).toBeLessThan(0.75);
    expect(batch.errorWithin.accuracy).toBeGreaterThan(0.95);
    const sizes = [known, fresh].map((data) =>
      mean(predict(ofClasses, data, { interval: 0.9 }).set.map(({ length }) => length)),
    );
    expect(sizes[0]).toBeLessThan(sizes[1] - 0.4);
  });
});

describe("no batch", () => {
  const plain = mixtures(100, { bend: 0.3 });
  const { y } = plain.columns;

  test("is a column of chance, whatever its name, or one that bins the response", () => {
    const random = seeded(5);
    const draw = (levels) => y.map(() => Math.floor(levels * random.uniform()));
    const columns = {
      batch: draw(2),
      day: draw(4),
      a: draw(3),
      b: draw(12),
      grade: y.map(Math.round),
    };
    const withAll = fit(withColumns(plain, columns), { response: "y" });
    expect(summarize(withAll).batch).toBeUndefined();
    expect(predict(withAll, plain)).toEqual(predict(fit(plain, { response: "y" }), plain));
  });

  test("is a factor of two levels, unless its name says so", () => {
    const { columns, curves } = inBatches([1, 2], 40, { bias: 3 });
    expect(batchOf({ columns, curves })).toBeUndefined();
    expect(batchOf({ columns: { y: columns.y, HarvestYear: columns.tray }, curves }).levels).toBe(
      2,
    );
  });

  test.each([{ batch: false }, { group: false }, { group: "tray" }, { scalars: ["tray"] }])(
    "is looked for under %o",
    (options) => expect(batchOf(train, { candidates: "nested", ...options })).toBeUndefined(),
  );

  test("can be the response, be absent, or have one level", () => {
    expectRefusal(() => batchOf(train, { batch: "Y" }), "conflicting-options", /response/);
    expectRefusal(() => batchOf(train, { batch: "lot" }), "missing-column", /lot/);
    expectRefusal(
      () => batchOf(takeRows(train, range(10)), { batch: "tray" }),
      "too-few-rows",
      /same/,
    );
  });
});

test.each(["old", null])(
  "a few reference values correct a new batch's bias, with the others named %s",
  (old) => {
    const named = (data, batch) => withColumns(data, { batch: data.columns.y.map(() => batch) });
    const all = mixtures(210, {
      error: (random, _, row) => (row >= 100 ? 2 : 0) + 0.1 * random.normal(),
    });
    const batch = range(110).map((row) => (row < 100 ? old : "new"));
    const refitted = fit(withColumns(takeRows(all, range(110)), { batch }), { response: "y" });
    expect(summarize(refitted).setAside).toBeUndefined();
    const onNew = evaluate(refitted, named(takeRows(all, range(100, 110)), "new"), {
      interval: 0.9,
    });
    expect(Math.abs(onNew.bias)).toBeLessThan(0.2);
    expect(onNew.coverage).toBeGreaterThan(0.8);
    expect(Math.abs(evaluate(refitted, named(mixtures(50, { seed: 4 }), old)).bias)).toBeLessThan(
      0.25,
    );
  },
);

test("the error within batches allows for the correction of their biases", () => {
  const biased = (seed) => {
    const error = (random, _, row) => (row % 8) - 3.5 + 0.1 * random.normal();
    return withColumns(mixtures(160, { seed, error, level: (random) => 5 * random.normal() }), {
      lot: range(160).map((row) => row % 8),
    });
  };
  const own = fit(biased(1), { response: "y" });
  const { rmse } = evaluate(own, biased(2));
  expect(rmse).toBeLessThan(0.8);
  expect(Math.abs(Math.log(summarize(own).batch.errorWithin.rmse / rmse))).toBeLessThan(
    Math.log(1.5),
  );
});

test("a time is of its day, and a name is read by its words", () => {
  expect(levelChecksum("2024-03-01T09:15")).toBe(levelChecksum("2024-03-01 17:40:02"));
  expect(levelChecksum("2024-03-01")).not.toBe(levelChecksum("2024-03-02"));
  expect(levelChecksum("01-Mar-2024 08:15")).toBe(levelChecksum("01-mar-2024"));
  expect(levelChecksum("1.3.2024 8:15")).toBe(levelChecksum("1.3.2024"));
  expect(levelChecksum("07")).toBe(levelChecksum(7));
  expect(["Lot No", "batch_id", "batches", "scanDate", "site2"].every(isNamedAsBatch)).toBe(true);
  expect(["plot", "label", "parasite", "sex"].some(isNamedAsBatch)).toBe(false);
});
