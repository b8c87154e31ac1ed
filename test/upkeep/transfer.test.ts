import { describe, expect, test } from "vitest";
import { range } from "../../src/core/statistics";
import { report } from "../../src/entries/report";
import { transfer } from "../../src/entries/upkeep";
import {
  evaluate,
  explain,
  fit,
  parseModel,
  predict,
  serializeModel,
  summarize,
} from "../../src/index";
import { distance } from "../support/algebra";
import { plantedClasses } from "../support/classes";
import {
  expectRefusal,
  mapCurves,
  readClean,
  takeRows,
  withColumns,
  withCurves,
} from "../support/data";

const named = (data) => withColumns(data, { id: data.curves.values.map((_, row) => `s${row}`) });
const [meat, unseen] = ["train.csv", "test.csv"].map((name) =>
  named(readClean("examples/tecator", name)),
);
const model = fit(meat, {
  response: "fat",
  candidates: "nested",
  components: 10,
  scalars: ["protein"],
});
const own = evaluate(model, unseen).rmse;

/** Another gain, a rippled baseline, and a shift of 0.4 of a step. */
const secondOf = (data) =>
  mapCurves(data, (curve) =>
    curve.map(
      (value, t) => 0.9 * (0.6 * value + 0.4 * curve[Math.max(t - 1, 0)]) + 0.05 * Math.sin(t / 3),
    ),
  );
const first = takeRows(
  meat,
  range(12).map((k) => 12 * k),
);
const withoutFat = ({ columns: { fat: _, ...columns }, curves }) => ({ columns, curves });
const standards = withoutFat(secondOf(first));
const moved = transfer(model, standards, { from: first });
const lastTransfer = (one) => summarize(one).transfers.at(-1);

describe("with paired standards", () => {
  test("the error comes back, the intervals cover, and the flags accept the instrument", () => {
    expect(evaluate(model, secondOf(unseen))).toMatchObject({ flagged: 43 });
    expect(evaluate(model, secondOf(unseen)).rmse).toBeGreaterThan(2 * own);
    const scores = evaluate(moved, secondOf(unseen), { interval: 0.9 });
    expect(scores.rmse).toBeLessThan(1.15 * own);
    expect(scores.coverage).toBeGreaterThan(0.85);
    expect(scores.flagged).toBeLessThan(7);
    expect(evaluate(moved, unseen).flagged).toBeGreaterThan(35);
  });

  test("a planted offset is taken out exactly", () => {
    const lifted = (data) =>
      mapCurves(data, (curve) => curve.map((value, t) => value + Math.cos(t / 9)));
    const exact = transfer(model, withoutFat(lifted(first)), { from: first });
    expect(
      distance(predict(exact, lifted(unseen)).prediction, predict(model, unseen).prediction),
    ).toBeLessThan(1e-6);
  });

  test("the result is an ordinary model, which says where it came from", () => {
    const opened = parseModel(serializeModel(moved));
    expect(predict(opened, secondOf(unseen), { interval: 0.9 })).toEqual(
      predict(moved, secondOf(unseen), { interval: 0.9 }),
    );
    expect(report(opened)).toMatch(/Transferred with 12 standards/);
    expect(summarize(opened).error.rmse).toBeGreaterThan(summarize(model).error.rmse);
    const { before, after } = lastTransfer(opened);
    expect(after).toBeLessThan(before / 4);
  });

  test("their order does not matter, and a gap in a new curve is filled", () => {
    const reversed = transfer(model, standards, { from: takeRows(first, range(12).toReversed()) });
    const { prediction } = predict(moved, secondOf(unseen));
    expect(distance(predict(reversed, secondOf(unseen)).prediction, prediction)).toBeLessThan(1e-9);
    const holed = mapCurves(secondOf(unseen), (curve) => curve.with(50, NaN));
    expect(distance(predict(moved, holed).prediction, prediction)).toBeLessThan(0.5);
  });

  test("a coarser and shorter grid will do", () => {
    const isKept = (_, t) => t % 2 === 0 && t > 8;
    const coarse = (data) =>
      withCurves(
        mapCurves(secondOf(data), (curve) => curve.filter(isKept)),
        { grid: data.curves.grid.filter(isKept) },
      );
    const shorter = transfer(model, withoutFat(coarse(first)), { from: first });
    expect(lastTransfer(shorter).warnings.map(({ code }) => code)).toEqual(["partial-overlap"]);
    const scores = evaluate(shorter, coarse(unseen));
    expect(scores.rmse).toBeLessThan(1.3 * own);
    expect(scores.flagged).toBeLessThan(8);
    expect(scores.warnings.map(({ code }) => code)).not.toContain("interpolated-grid");
  });

  test("a transferred model can be transferred again", () => {
    const third = (data) =>
      mapCurves(secondOf(data), (curve) => curve.map((value) => 1.2 * value - 1));
    const again = transfer(moved, withoutFat(third(first)), { from: standards });
    expect(evaluate(again, third(unseen)).rmse).toBeLessThan(1.2 * own);
    expect(summarize(again).transfers).toHaveLength(2);
  });

  test("classes are transferred too", () => {
    const [trees, others] = [1, 2].map((seed) =>
      named(plantedClasses({ oak: 20, elm: 20 }, { seed })),
    );
    const bent = (data) =>
      mapCurves(data, (curve) => curve.map((value, t) => value + 3 * Math.sin(t / 3)));
    const some = takeRows(
      trees,
      range(10).map((k) => 4 * k),
    );
    const result = transfer(fit(trees, { response: "kind", classes: true }), bent(some), {
      from: some,
    });
    const scores = evaluate(parseModel(serializeModel(result)), bent(others));
    expect([scores.accuracy, scores.flagged < 5]).toEqual([1, true]);
  });
});

describe("with reference values alone", () => {
  const { prediction } = predict(model, unseen);
  const withFat = (change) => withColumns(unseen, { fat: Array.from(prediction, change) });

  test("a planted bias and slope are found, and the coefficients follow", () => {
    const corrected = transfer(
      model,
      withFat((value) => 2 + 1.1 * value),
    );
    const wanted = prediction.map((value) => 2 + 1.1 * value);
    expect(distance(predict(corrected, unseen).prediction, wanted)).toBeLessThan(1e-6);
    const [before, after] = [model, corrected].map(
      (one) => explain(one).coefficients[0].coefficient,
    );
    expect(after / before).toBeCloseTo(1.1, 6);
  });

  test("under a logarithm, a bias is a factor", () => {
    const logged = fit(meat, { response: "fat", candidates: "nested", transform: "log" });
    const fat = predict(logged, unseen).prediction.map((value) => 1.3 * value);
    expect(
      evaluate(transfer(logged, withColumns(unseen, { fat })), withColumns(unseen, { fat })).rmse,
    ).toBeLessThan(1e-6);
  });

  test("another instrument is accepted", () => {
    const scores = evaluate(transfer(model, secondOf(first)), secondOf(unseen));
    expect(scores.rmse).toBeLessThan(1.5 * own);
    expect(scores.flagged).toBeLessThan(12);
  });
});

test("what cannot be transferred is refused, and few standards get a warning", () => {
  const few = (count) => () => transfer(model, takeRows(standards, range(count)), { from: first });
  expectRefusal(few(2), "too-few-rows", /at least 3/);
  expect(lastTransfer(few(3)()).warnings.map(({ code }) => code)).toEqual(["few-standards"]);
  expectRefusal(() => transfer(model, standards), "too-few-rows", /"fat"/, /the option from/);
  const strangers = withColumns(secondOf(first), { id: range(12).map((k) => `other${k}`) });
  expectRefusal(() => transfer(model, strangers, { from: first }), "join-mismatch", /"other0"/);
  const far = withCurves(standards, {
    grid: standards.curves.grid.map((position) => position + 1000),
  });
  expectRefusal(() => transfer(model, far, { from: first }), "grid-mismatch", /overlap/);
});

describe("mistakes among the standards", () => {
  const setAside = (one) =>
    lastTransfer(one).warnings.find(({ code }) => code === "set-aside")?.rows;

  test("a mistyped value is set aside, with or without ids", () => {
    const { id: _, ...columns } = first.columns;
    const typed = {
      ...first,
      columns: { ...columns, fat: columns.fat.with(4, 10 * columns.fat[4]) },
    };
    const corrected = transfer(model, typed);
    expect(setAside(corrected)).toEqual([5]);
    expect(evaluate(corrected, unseen).rmse).toBeLessThan(1.3 * own);
  });

  test("so is a blank scan", () => {
    const blank = mapCurves(standards, (curve, row) =>
      row === 2 ? curve.map((_, t) => t / 1000) : curve,
    );
    const result = transfer(model, blank, { from: first });
    expect(setAside(result)).toEqual([3]);
    expect(evaluate(result, secondOf(unseen)).rmse).toBeLessThan(1.15 * own);
    expect(setAside(moved)).toBeUndefined();
  });

  test("files in the wrong order are refused, and other units get a warning", () => {
    expectRefusal(
      () => transfer(model, first, { from: standards }),
      "conflicting-options",
      /the option from/,
    );
    const small = withColumns(first, { fat: first.columns.fat.map((fat) => fat / 100) });
    expect(lastTransfer(transfer(model, small)).warnings[0].message).toMatch(
      /outside the calibrated range/,
    );
  });

  test("a second transfer may be from the instrument of the fit", () => {
    const third = (data) =>
      mapCurves(data, (curve) => curve.map((value, t) => value + Math.cos(t / 2) / 9));
    const again = transfer(moved, withoutFat(third(first)), { from: first });
    expect(evaluate(again, third(unseen)).rmse).toBeLessThan(1.15 * own);
  });
});
