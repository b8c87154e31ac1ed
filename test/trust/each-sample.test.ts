import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/evaluate/evaluate";
import { fit } from "../../src/fit/fit";
import { parseModel } from "../../src/model/format/parse";
import { serializeModel } from "../../src/model/format/serialize";
import { handOverTo } from "../../src/model/members";
import { fitPowerLaw } from "../../src/outcomes/regression/power-law";
import { predict } from "../../src/predict/predict";
import { summarize } from "../../src/predict/summarize";
import { transfer } from "../../src/transfer/transfer";
import { expectRefusal, mapCurves } from "../support/data";
import { seeded } from "../support/random";
import { ANALYTE, mixtures } from "../support/spectra";

const between = (low, high) => (random) => low + (high - low) * random.uniform();
const NINETY = { interval: 0.9 };

describe("beyond the calibrated range", () => {
  const options = { bend: 0.15, error: (random) => 0.02 * random.normal() };
  const model = fit(mixtures(150, { ...options, level: between(9, 11) }), { response: "y" });
  const far = mixtures(60, { ...options, seed: 2, level: (_, row) => (row % 2 ? 5 : 15) });

  test("predictions follow the line, with a flag, though flexible candidates have the weight", () => {
    const flexible = summarize(model).candidates.filter(
      ({ form }) => form === "joint" || form === "bend",
    );
    expect(flexible.reduce((total, { weight }) => total + weight, 0)).toBeGreaterThan(0.5);
    const { prediction, flag } = predict(parseModel(serializeModel(model)), far);
    for (const [row, value] of prediction.entries()) {
      // The truth is four beyond the range.
      expect(Math.abs(value - far.columns.y[row])).toBeLessThan(2);
      expect(flag[row]).toMatch(/prediction out of range/);
    }
  });

  test.each([0.15, 1])("nine in ten rows of the middle are left alone, at a bend of %d", (bend) => {
    const own = fit(mixtures(150, { ...options, bend, level: between(9, 11) }), { response: "y" });
    const middle = mixtures(200, { ...options, bend, seed: 3, level: between(9.5, 10.5) });
    const { handOver, ...predictor } = own.predictor;
    const [now, without] = [own, { ...own, predictor }].map(
      (one) => predict(one, middle).prediction,
    );
    expect(handOver).toBeDefined();
    expect(now.filter((value, row) => value === without[row]).length).toBeGreaterThanOrEqual(180);
  });

  test("the line counts only where its candidates agree", () => {
    const handOver = {
      low: -1,
      high: 1,
      ramp: 0.4,
      intercept: 0,
      weights: [0.5, 0.5],
      mean: 0,
      stretch: 1,
    };
    const sums = [Float64Array.of(2.9, 7), Float64Array.of(3.1, -1)];
    expect([...handOverTo(handOver, "identity", sums, Float64Array.of(0.5, 0.5))]).toEqual([
      3, 0.5,
    ]);
  });

  test("a transfer restores every prediction, near and far", () => {
    const high = (data) =>
      mapCurves(data, (curve) => curve.map((value, t) => value + 3 * ANALYTE[t]));
    const standards = mixtures(20, { ...options, seed: 4, level: between(9, 11) });
    const moved = transfer(model, high(standards));
    const [before, after] = [predict(model, far), predict(moved, high(far))];
    for (const [row, value] of after.prediction.entries())
      expect(Math.abs(value - before.prediction[row])).toBeLessThan(0.3);
  });

  test.each(["log", "sqrt"])(
    "under %s, predictions follow Beer's law and stay positive",
    (transform) => {
      const error = (random, amount) => 0.05 * amount * random.normal();
      const level = (random) => Math.exp(0.7 * random.normal());
      const own = fit(mixtures(150, { level, error }), { response: "y", transform });
      const truth = [12, 20, -3];
      const { prediction, lower } = predict(
        own,
        mixtures(3, { level: (_, row) => truth[row] }),
        NINETY,
      );
      for (const row of [0, 1])
        expect(Math.abs(prediction[row] / truth[row] - 1)).toBeLessThan(0.3);
      expect(lower[2]).toBeGreaterThanOrEqual(0);
    },
  );
});

describe("a response near zero, whose errors grow with it", () => {
  const options = {
    level: (random) => Math.exp(random.normal()),
    error: (random, amount) => amount * (Math.exp(0.15 * random.normal()) - 1),
  };
  const train = mixtures(200, options);
  const model = fit(train, { response: "y", robust: false });
  const blanks = mixtures(40, { seed: 2, level: (_, row) => (row % 2 ? 0 : -5) });

  test("is covered at its high end, where constant widths fail", () => {
    const high = mixtures(300, { ...options, seed: 3, level: between(3, 6) });
    expect(evaluate(model, high, NINETY).coverage).toBeGreaterThan(0.75);
    expect(evaluate(model, high, { ...NINETY, widths: "constant" }).coverage).toBeLessThan(0.6);
  });

  test("has no negative prediction or bound, and one far below is still flagged", () => {
    const { prediction, lower, flag } = predict(model, blanks, NINETY);
    expect(Math.min(...prediction, ...lower)).toBe(0);
    expect(flag[0]).toMatch(/prediction out of range/);
  });

  test("is transferred from an instrument that reads below zero", () => {
    const low = (data) =>
      mapCurves(data, (curve) => curve.map((value, t) => value - 3 * ANALYTE[t]));
    const [own, standards, fresh] = [100, 15, 60].map((count, seed) =>
      mixtures(count, { seed, level: between(0, 5) }),
    );
    const moved = transfer(fit(own, { response: "y" }), low(standards));
    expect(evaluate(moved, low(fresh)).rmse).toBeLessThan(0.15);
  });

  test("takes the user's bounds, or none", () => {
    const under = (bounds) =>
      fit(train, { response: "y", candidates: "nested", components: 2, bounds });
    expect(Math.min(...predict(under("none"), blanks, NINETY).lower)).toBeLessThan(-1);
    expect(Math.min(...predict(under(undefined), blanks).prediction)).toBeLessThan(-1);
    expect(Math.max(...predict(under(":3"), train, NINETY).upper)).toBe(3);
    const high = mixtures(1, { level: () => 5 });
    expect(predict(under(":3"), high).flag[0]).toMatch(/prediction out of range \(.* to 3/);
    expect(Math.min(...predict(under([-1, null]), blanks).prediction)).toBe(-1);
    for (const bad of ["5", "3:1", "a:b", [0], 4])
      expectRefusal(() => under(bad), "invalid-option", /0:100/);
    expectRefusal(() => under("500:"), "conflicting-options", /outside the bounds/);
  });
});

describe("a response far from zero", () => {
  const model = fit(mixtures(100), { response: "y" });

  test("has no bounds", () => {
    const negative = mixtures(5, { level: () => -5 });
    expect(Math.max(...predict(model, negative).prediction)).toBeLessThan(0);
  });

  test("is covered where the analyte's band had to be filled in, and no wider for an idle gap", () => {
    const test = mixtures(200, { seed: 2 });
    const without = (from, to) =>
      mapCurves(test, (curve) => curve.map((value, t) => (t >= from && t < to ? null : value)));
    const [whole, idle, blind] = [test, without(38, 40), without(0, 24)].map((data) =>
      evaluate(model, data, NINETY),
    );
    expect(blind.rmse).toBeGreaterThan(3 * whole.rmse);
    expect(blind.coverage).toBeGreaterThan(0.8);
    expect(idle.width).toBeLessThan(1.15 * whole.width);
  });
});

test("the power law finds planted powers", () => {
  const random = seeded(1);
  const draw = (value) => Float64Array.from({ length: 20_000 }, value);
  const [truth, disagreement] = [
    draw(() => 10 * random.uniform()),
    draw(() => Math.exp(random.normal())),
  ];
  // A uniform's standard deviation, and a lognormal's median of 1.
  const sizes = draw(
    (_, row) =>
      (truth[row] + 10 / Math.sqrt(12)) ** 0.8 *
      Math.hypot(1, disagreement[row]) ** 0.3 *
      -Math.log(1 - random.uniform()),
  );
  const { law } = fitPowerLaw({ truth, predictions: truth, disagreement, sizes });
  expect(law.levelPower).toBeCloseTo(0.8, 1);
  expect(law.disagreementPower).toBeCloseTo(0.3, 1);
});
