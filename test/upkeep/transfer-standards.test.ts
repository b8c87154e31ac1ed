import { expect, test } from "vitest";
import { mean, range } from "../../src/core/statistics";
import { transfer } from "../../src/entries/upkeep";
import { evaluate, predict, summarize } from "../../src/index";
import { expectRefusal, mapCurves, takeRows, withColumns } from "../support/data";
import { plantedLab } from "./planted";

const { sample, samples, table, model } = plantedLab(2);
const unseen = table(samples(300));
const own = evaluate(model, unseen).rmse;
const recordOf = (one) => summarize(one).transfers.at(-1);
const between = (low, high, count) =>
  table(range(count).map((k) => sample(low + ((high - low) * k) / (count - 1))));
const sloped = (data, slope) =>
  withColumns(data, { y: data.columns.y.map((y) => 10 + slope * (y - 10)) });

test("noise on a narrow range is not taken for a slope", () => {
  for (const half of [0.2, 0.5, 1]) {
    const moved = range(10).map(() => transfer(model, between(10 - half, 10 + half, 30)));
    expect(mean(moved.map((one) => evaluate(one, unseen).rmse))).toBeLessThan(1.1 * own);
  }
  const { warnings } = recordOf(transfer(model, between(9.8, 10.2, 30)));
  expect(warnings[0].message).toMatch(/too little to tell a slope/);
});

test.each([
  [4, 16, 1.3],
  [4, 16, 0.7],
  [7.5, 12.5, 1.4],
])("from %d to %d, a real slope of %d is corrected", (low, high, slope) => {
  const moved = transfer(model, sloped(between(low, high, 20), slope));
  expect(evaluate(moved, sloped(unseen, slope)).rmse).toBeLessThan(1.5 * slope * own);
  expect(recordOf(moved).warnings).toEqual([]);
});

test("intervals allow for a slope that narrow standards cannot see", () => {
  const coverage = range(10).map(() => {
    const moved = transfer(model, sloped(between(9.8, 10.2, 12), 1.15));
    return evaluate(moved, sloped(unseen, 1.15), { interval: 0.9 }).coverage;
  });
  expect(mean(coverage)).toBeGreaterThan(0.88);
  const wide = transfer(model, between(2, 18, 40));
  // Standards that span the range add only Student's t on 39 degrees of freedom.
  expect(summarize(wide).error.rmse / recordOf(wide).after).toBeCloseTo(1.685 / 1.645, 2);
});

const three = between(6, 14, 3);
const SCANS = [0, 0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2];

test.each([
  ["one id", { id: SCANS.map((k) => `s${k}`) }],
  ["numbered ids", { id: SCANS.map((k, row) => `s${k}_${row}`) }],
  ["unrelated ids", { id: SCANS.map((_, row) => `scan${row}`) }],
  ["no ids", {}],
])("copies of three standards with %s give what the three do", (_, columns) => {
  const [once, often] = [three, withColumns(takeRows(three, SCANS), columns)].map((data) =>
    transfer(model, data),
  );
  expect(recordOf(often).standards).toBe(3);
  expect(recordOf(often).after).toBeCloseTo(recordOf(once).after, 6);
  const [a, b] = [once, often].map((one) => predict(one, unseen, { interval: 0.9 }).upper[0]);
  expect(b).toBeCloseTo(a, 4);
});

test("pairs count as samples too, and two samples are too few", () => {
  const some = [6, 10, 14].map((y) => sample(y));
  const id = SCANS.map((k, row) => `s${k}_${row}`);
  const [first, second] = range(2).map(() => ({
    columns: { id },
    curves: table(SCANS.map((k) => some[k])).curves,
  }));
  const lifted = mapCurves(second, (curve) => curve.map((value) => value + 1));
  expect(recordOf(transfer(model, lifted, { from: first }))).toMatchObject({
    standards: 3,
    paired: 3,
  });
  expectRefusal(
    () => transfer(model, takeRows(three, [0, 0, 0, 1, 1, 1])),
    "too-few-rows",
    /2 can/,
  );
});

test("different samples with numbered ids stay apart", () => {
  const data = between(4, 16, 12);
  for (const idOf of [(k) => `std_${k}`, (k) => `site${k % 3}_${k}`])
    expect(
      recordOf(transfer(model, withColumns(data, { id: range(12).map(idOf) }))).standards,
    ).toBe(12);
});
