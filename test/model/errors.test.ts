// Held-out errors and scores, against closed forms and against doing it the long way.
import { describe, expect, test } from "vitest";
import { kernelsFor } from "../../bindings/kernels";
import { crossValidate, runFold } from "../../src/averaging/cross-validate";
import { cutFolds, rowsOfFold } from "../../src/averaging/folds";
import { fitCandidates } from "../../src/fit/fitting";
import { readProblem } from "../../src/fit/problem";
import { evaluate, fit, predict, summarize } from "../../src/index";
import { readSettings } from "../../src/options/settings";
import { BACKENDS, distance, mean, range, spread, toRows } from "../support/algebra";
import { fresh, NESTED, takeRows, train, withColumns } from "../support/data";

const rows = train.columns.y.length;
/** For candidates that leave the curve out, which is decomposed all the same. */
const short = {
  ...train,
  curves: { grid: range(8), values: train.curves.values.map((curve) => curve.slice(0, 8)) },
};
const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)));

describe.each(BACKENDS)("on %s", (backend) => {
  test("closed-form leave-one-out equals refitting, even where a row decides a coefficient", () => {
    const data = withColumns(train, { x3: range(rows).map((row) => Number(row === 7)) });
    const settings = readSettings({ ...NESTED, folds: rows, retune: false, backend });
    const { ensemble } = fitCandidates(readProblem(data, settings));
    const folds = cutFolds({ rows }, settings);
    const refitted = [...folds.order].map((row) => [
      ...runFold(ensemble.entries, ensemble.target, Int32Array.of(row), false)[0].errors.values,
    ]);
    expect(distance(toRows(crossValidate(ensemble, folds).errors), refitted)).toBeLessThan(1e-9);
  });

  test.each([
    ["cv", 5],
    ["sbic", 5],
    ["aic", rows],
  ])("the %s error with %i folds is that of weights found without each", (weighting, folds) => {
    // With scalars alone, a fit on some rows is exactly what the fold does.
    const candidates = [{ scalars: ["x1"] }, { scalars: ["x2", "x3"] }, { scalars: ["x1", "x4"] }];
    const options = { response: "y", candidates, split: "interleaved", retune: false, backend };
    const heldOut = (settings) =>
      range(folds).map((fold) => {
        const [others, held] = [false, true].map((isHeld) =>
          takeRows(
            short,
            range(rows).filter((row) => (row % folds === fold) === isHeld),
          ),
        );
        const { prediction } = predict(fit(others, { ...options, ...settings }), held);
        return held.columns.y.map((y, i) => y - prediction[i]);
      });
    const wanted = weighting === "cv" ? honestByHand() : heldOut({ weighting }).flat();
    const { error } = summarize(fit(short, { ...options, weighting, folds }));
    expect(error.rmse).toBeCloseTo(rms(wanted), 10);

    function honestByHand() {
      const errors = candidates.map((candidate) => heldOut({ candidates: [candidate] }));
      return range(folds).flatMap((fold) => {
        const columns = errors.map((byFold) => byFold.toSpliced(fold, 1).flat());
        const values = Float64Array.from(columns[0].flatMap((_, i) => columns.map((c) => c[i])));
        const matrix = { rows: columns[0].length, columns: 3, values };
        const { weights } = kernelsFor(backend).simplexWeights(matrix);
        return errors[0][fold].map((_, i) =>
          errors.reduce((total, byFold, m) => total + weights[m] * byFold[fold][i], 0),
        );
      });
    }
  });
});

test.each([
  [
    "interleaved",
    [
      [0, 3, 6],
      [1, 4],
      [2, 5],
    ],
  ],
  [
    "contiguous",
    [
      [0, 1, 2],
      [3, 4],
      [5, 6],
    ],
  ],
])("%s folds", (split, wanted) => {
  const folds = cutFolds({ rows: 7 }, { folds: 3, split, seed: 1 });
  expect(range(3).map((fold) => [...rowsOfFold(folds, fold)])).toEqual(wanted);
});

test("random folds are even, and differ by seed", () => {
  const [first, second] = [1, 2].map((seed) =>
    cutFolds({ rows: 23 }, { folds: 4, split: "random", seed }),
  );
  expect([...first.ends]).toEqual([6, 12, 18, 23]);
  expect([...first.order.toSorted()]).toEqual(range(23));
  expect(first.order).not.toEqual(second.order);
});

test("evaluate gives the scores of a planted error", () => {
  const model = fit(train, NESTED);
  const predicted = [...predict(model, fresh).prediction];
  const y = predicted.map((value) => 2 * value + 1);
  const scores = evaluate(model, withColumns(fresh, { y }));
  const rmse = rms(predicted.map((value) => value + 1));
  expect(scores.rmse).toBeCloseTo(rmse, 12);
  expect(scores.bias).toBeCloseTo(-mean(predicted) - 1, 12);
  expect(scores.sep).toBeCloseTo(spread(predicted), 12);
  expect(scores.slope).toBeCloseTo(0.5, 12);
  expect(scores.rpd).toBeCloseTo(2, 12);
  expect(scores.r2).toBeCloseTo(1 - (y.length * rmse ** 2) / ((y.length - 1) * spread(y) ** 2), 12);
  expect(evaluate(model, takeRows(fresh, [0]))).toMatchObject({ rows: 1, sep: null, r2: null });
});
