// The expected values are scikit-learn's, from test/fixtures/peers/classes.py.

import { describe, expect, test } from "vitest";
import { crossValidate } from "../../src/averaging/cross-validate";
import { fitEnsemble } from "../../src/averaging/ensemble";
import { cutFolds, rowsOfFold } from "../../src/averaging/folds";
import { matrixFromRows, toRows } from "../../src/core/matrix";
import { between, range } from "../../src/core/statistics";
import { fitCandidates } from "../../src/fit/fitting";
import { readProblem } from "../../src/fit/problem";
import { discriminantLearner } from "../../src/learners/discriminant/learner";
import { fitPlsDa } from "../../src/learners/pls/discriminant";
import { plsPreprocessings } from "../../src/learners/pls/tuned";
import { scoreClasses } from "../../src/metrics/classification";
import { readSettings } from "../../src/options/settings";
import { fitTempering } from "../../src/outcomes/classification/tempering";
import { BACKENDS, distance } from "../support/algebra";
import { plantedClasses } from "../support/classes";
import { readClean, readJson, withColumns } from "../support/data";
import { problemWithShortScores } from "../support/problems";
import { seeded } from "../support/random";

const wanted = readJson("test/fixtures/peers/classes.json");
const meat = readClean("examples/tecator", "train.csv");
const kind = meat.columns.fat.map((fat) => Number(fat >= 10) + Number(fat >= 25));
const points = Object.fromEntries(
  wanted.points.map((t) => [`p${t}`, meat.curves.values.map((curve) => curve[t])]),
);
const data = withColumns(meat, { kind, ...points });
const [fitted, tried] = [range(130), between(130, 145)].map((rows) => Int32Array.from(rows));

describe.each(BACKENDS)("on %s", (backend) => {
  const options = { response: "kind", classes: true, candidates: "nested", backend };
  const problem = readProblem(data, readSettings({ ...options, scalars: Object.keys(points) }));
  const { kernels, training, outcome } = problem;

  test("discriminant analysis gives scikit-learn's log odds, plain and shrunk", () => {
    const terms = range(5).map((scalar) => ({ kind: "scalar", scalar, width: 1, penalized: 0 }));
    const candidates = [new Float64Array(5), Float64Array.from(wanted.ridge)].map((ridge) => ({
      ridge,
    }));
    const learner = discriminantLearner(kernels, training, {
      terms,
      preprocessings: [],
      candidates,
    });
    const outputs = toRows(learner.fit(outcome.target, fitted).predict(tried));
    const logOdds = (first) =>
      outputs.map((row) => range(3).map((c) => row[first + c] - row[first]));
    expect(distance(logOdds(0), wanted.plain)).toBeLessThan(1e-7);
    expect(distance(logOdds(3), wanted.shrunk)).toBeLessThan(1e-9);
  });

  test.each([1, 3, 8])("PLS-DA with %i components predicts as scikit-learn's does", (count) => {
    const [preprocessing] = plsPreprocessings(kernels, training, []);
    const fit = fitPlsDa(kernels, preprocessing, outcome.target, fitted, count);
    const scores = kernels.project(preprocessing.scores, fit.directions, fit.means);
    const outputs = toRows(kernels.combineRows(scores, fit.loadings)).slice(130, 145);
    const predicted = outputs.map((row) => row.map((value, c) => value + fit.shares[c]));
    expect(distance(predicted, wanted.plsDa[count])).toBeLessThan(1e-6);
  });
});

test("the scores are scikit-learn's", () => {
  const { probabilities, ...expected } = wanted.scores;
  const truth = { names: ["a", "b", "c"], ofRow: Int32Array.from(kind.slice(0, 130)) };
  const scores = scoreClasses(truth, matrixFromRows(probabilities, 3));
  expect(scores.confusion).toEqual(expected.confusion);
  expect(scores.brier).toBeCloseTo(expected.brier, 12);
  expect(scores.logLoss).toBeCloseTo(expected.logLoss, 12);
  for (const key of ["sensitivity", "specificity"]) {
    expect(
      distance(
        scores.classes.map((one) => one[key]),
        expected[key],
      ),
    ).toBeLessThan(1e-12);
  }
});

test.each(["auto", "nested"])(
  "the shortcuts to the folds of %s equal fitting again",
  (candidates) => {
    const planted = plantedClasses({ a: 14, b: 12, c: 10 }, { gap: 0.2 });
    const settings = readSettings({ response: "kind", classes: true, candidates, tau: 0.1 });
    const { ensemble, training } = fitCandidates(problemWithShortScores(planted, settings));
    const folds = cutFolds(training, { ...settings, folds: 3 });
    const slow = ensemble.entries.map(({ learner }) => ({
      ...learner,
      fit: (target, rows) => ({ predict: learner.fit(target, rows).predict }),
    }));
    const [quick, again] = [ensemble, fitEnsemble(slow, ensemble.target)].map(
      (one) => crossValidate(one, folds).errors.values,
    );
    expect(distance(quick, again)).toBeLessThan(1e-5);
  },
);

test("tempering finds a planted slope and prior", () => {
  const random = seeded(3);
  const logShares = Float64Array.from([0.6, 0.3, 0.1], Math.log);
  const outputs = random.rows(6000, 3);
  const truth = Int32Array.from(outputs, (row) => {
    // The largest of the log odds, with Gumbel's noise, is a draw from their softmax.
    const noisy = row.map(
      (o, c) => 2 * o + 0.5 * logShares[c] - Math.log(-Math.log(random.uniform())),
    );
    return noisy.indexOf(Math.max(...noisy));
  });
  const guesses = {
    outputs: matrixFromRows(outputs, 3),
    truth,
    logShares,
    doubt: 1e-4,
  };
  const { tempering: found } = fitTempering(guesses, Int32Array.of(6000));
  expect(Math.abs(found.slope - 2)).toBeLessThan(0.12);
  expect(Math.abs(found.prior - 0.5)).toBeLessThan(0.1);
});

test.each(["random", "interleaved", "contiguous"])("%s folds keep the classes' shares", (split) => {
  const ofRow = Int32Array.from(range(100), (row) => Number(row >= 70) + Number(row >= 90));
  const classes = { names: ["a", "b", "c"], ofRow };
  const folds = cutFolds({ rows: 100, classes }, { split, seed: 1 });
  for (const fold of range(10)) {
    const held = Array.from(rowsOfFold(folds, fold), (row) => ofRow[row]);
    expect(held).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 1, 2]);
  }
});
