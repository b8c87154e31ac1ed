import { expect, test } from "vitest";
import { evaluate, fit, predict, validate } from "../../src/index";
import { distance, mean, range, spread } from "../support/algebra";
import { expectRefusal, fresh, NESTED, takeRows, train, withColumns } from "../support/data";
import { seeded } from "../support/random";

const rows = train.columns.y.length;
const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

function errorsOn(training, scored, options) {
  const { prediction } = predict(fit(training, options), scored);
  return scored.columns.y.map((y, i) => y - prediction[i]);
}

test("each repeat on test rows is a fit with the next seed", () => {
  const { methods } = validate(train, { ...NESTED, test: fresh, repeats: 12, seed: 5, folds: 5 });
  const rmse = (options) => evaluate(fit(train, { ...NESTED, folds: 5, ...options }), fresh).rmse;
  expect(
    distance(
      methods.cv.repeats,
      range(12, 5).map((seed) => rmse({ seed })),
    ),
  ).toBeLessThan(1e-12);
  expect(methods.cv.rmse).toBeCloseTo(rms(methods.cv.repeats), 12);
  for (const weighting of ["aic", "bic", "saic", "sbic", "equal"]) {
    expect(methods[weighting].rmse).toBeCloseTo(rmse({ weighting }), 12);
  }
});

test("a difference has the standard error of paired squared errors", () => {
  const { equal } = validate(train, { ...NESTED, test: fresh }).methods;
  const [ours, theirs] = ["cv", "equal"].map((weighting) =>
    errorsOn(train, fresh, { ...NESTED, weighting }),
  );
  const gaps = ours.map((error, i) => theirs[i] ** 2 - error ** 2);
  expect(equal.difference).toBeCloseTo(rms(theirs) - rms(ours), 12);
  expect(equal.differenceSe).toBeCloseTo(
    spread(gaps) / Math.sqrt(gaps.length) / (rms(ours) + rms(theirs)),
    12,
  );
});

test.each([
  ["folds", {}, (row, fold) => (row % 5 === fold ? 0 : -1)],
  ["groups", { group: "batch" }, (row, fold) => (Math.floor(row / 4) % 5 === fold ? 0 : -1)],
  ["time", { outer: "forward" }, (row, fold) => Math.sign(Math.floor((row - 50) / 10) - fold)],
])("outer %s repeat the whole fit", (_, { outer, ...more }, side) => {
  // `side` is below 0 for rows fitted on, and 0 for those predicted.
  const data = withColumns(train, { batch: range(rows).map((row) => `b${Math.floor(row / 4)}`) });
  const options = { ...NESTED, ...more, split: "interleaved" };
  const errors = range(5).flatMap((fold) => {
    const where = (test) =>
      takeRows(
        data,
        range(rows).filter((row) => test(side(row, fold))),
      );
    return errorsOn(
      where((sign) => sign < 0),
      where((sign) => sign === 0),
      options,
    );
  });
  const result = validate(data, { ...options, outer, outerFolds: 5 });
  expect(result.rows).toBe(errors.length);
  expect(result.methods.cv.rmse).toBeCloseTo(rms(errors), 10);
});

test("pure noise shows no skill", () => {
  const skills = range(8).map((seed) => {
    const data = withColumns(train, { y: seeded(seed).vector(rows) });
    return validate(data, { ...NESTED, outerFolds: 5 }).methods.cv.r2;
  });
  expect(mean(skills)).toBeLessThan(0);
});

test("options that contradict are refused", () => {
  const run = (options) => () => validate(train, { ...NESTED, ...options });
  expectRefusal(run({ test: fresh, outer: "forward" }), "conflicting-options", /not both/);
  expectRefusal(run({ repeats: 2, split: "interleaved" }), "conflicting-options", /random/);
  expectRefusal(run({ folds: 101 }), "too-few-rows", /at most 100/);
  expectRefusal(() => validate(takeRows(train, range(3)), NESTED), "too-few-rows", /outer fold/);
});

test("a level that only one outer fold has is predicted as missing", () => {
  // Each level has a large effect, so the rare row's error shows which one it was given.
  const lot = range(rows).map((row) => (row === 7 ? "rare" : "ab"[row % 2]));
  const y = lot.map(
    (level, row) => ({ a: -100, rare: 0, b: 100 })[level] + train.columns.x1[row] / 100,
  );
  const { methods, warnings } = validate(withColumns(train, { lot, y }), {
    ...NESTED,
    scalars: ["lot"],
  });
  // Taken for either of the other levels, that row alone would make this 10.
  expect(methods.cv.rmse).toBeLessThan(1);
  expect(warnings.map(({ code }) => code)).toContain("unseen-level");
});

test("a fault of one outer fold is said to be that", () => {
  const y = range(rows).map((row) => Number(row === 7));
  expect(() => validate(withColumns(train, { y }), NESTED)).toThrow(
    /outer fold held out.*constant.*the option test/,
  );
});
