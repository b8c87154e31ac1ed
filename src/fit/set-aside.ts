// Fits again without the rows that are grossly wrong, until no more are found.

import { weightedTerms } from "../averaging/ensemble";
import { rowsOutside, unitsOf } from "../averaging/folds";
import { rounded } from "../core/wording";
import { classSizes } from "../dataset/classes";
import { theCurve } from "../dataset/curves";
import type { Data } from "../dataset/data";
import type { Rows } from "../dataset/rows";
import { failedScans } from "../diagnostics/mistakes/failed-scans";
import { inOtherUnits, notAnalysed } from "../diagnostics/mistakes/miscoded-values";
import type { Judge } from "../diagnostics/mistakes/panel";
import { judgesOf, samplesOf } from "../diagnostics/mistakes/panel";
import { wrongValues } from "../diagnostics/mistakes/wrong-values";
import { predictRows } from "../model/predict-rows";
import type { Outcome } from "../outcomes/outcome";
import type { NumberOutcome } from "../outcomes/regression/outcome";
import { numberPredictor } from "./build-predictor";
import type { Problem } from "./problem";
import { problemWithin, readProblem } from "./problem";
import type { Round, Stages } from "./round";
import { isOfNumbers, runRound } from "./round";
import { curvesOfModel, shapesOf } from "./shapes";

const MOST_ROUNDS = 6;
/** With fewer samples, there is no telling what is usual. */
const [LEAST_ROWS, LEAST_UNITS] = [15, 8];
/** Where more rows than this seem wrong, it is rather the model that is. */
const MOST_SHARE = 0.15;
const MOST_OF_CLASS = 1 / 3;

export interface Vetted<Kind extends Outcome = NumberOutcome> {
  /** On all the rows. */
  readonly first: Round<Kind>;
  readonly last: Round<Kind>;
  /** Why each row was set aside, by its place in the data. */
  readonly reasons: ReadonlyMap<number, string>;
}

/** Each is a place in the data, with its reason. */
type Findings = [place: number, reason: string][];

/** What many of a class's curves have is a mark of that class, and no failure. */
function isMarkOfClass({ classes }: Rows, row: number, failed: readonly number[]): boolean {
  if (!classes) return false;
  const own = classes.ofRow[row];
  const alike = failed.filter((other) => classes.ofRow[other] === own);
  return alike.length > MOST_OF_CLASS * classSizes(classes)[own];
}

function findFailedScans(round: Round<Outcome>): Findings {
  const { problem } = round;
  const { training, outcome } = problem;
  // A wrong class is no sign of a failed scan, so those are judged by their curves alone.
  const none = new Float64Array(training.rows);
  const [values, errors] = isOfNumbers(round)
    ? [outcome.target.values, round.errors]
    : [none, none];
  return training.curves.flatMap((curve, index) => {
    const name = training.curves.length > 1 ? theCurve(curve.name) : "its curve";
    const failed = failedScans(curve, shapesOf(problem)[index], values, errors);
    return [...failed]
      .filter(([row]) => !isMarkOfClass(training, row, [...failed.keys()]))
      .map(([row, fault]): Findings[0] => [training.kept[row], `${name} ${fault}`]);
  });
}

function heldOutPredictions({ problem: { training, outcome }, errors }: Round): Float64Array {
  return training.response.measured.map(
    (value, row) => value - outcome.responseError(errors[row], row),
  );
}

function shown(value: number): number {
  return Number(value.toPrecision(7));
}

function findWrongValues({ fitting, heldOut, weights, errors }: Round): Findings {
  const { training, outcome, ensemble } = fitting;
  const { kept, response } = training;
  const zero = outcome.link === "log" ? Infinity : -outcome.offset;
  const judged = { values: outcome.target.values, errors, zero };
  const judges = (): Judge[] => judgesOf(ensemble, heldOut, weights);
  return wrongValues(samplesOf(training), judged, judges).flatMap(({ sample, error }) =>
    sample.map((row): Findings[0] => {
      const value = response.measured[row];
      const predicted = rounded(value - outcome.responseError(error, row), 3);
      return [kept[row], `measured ${shown(value)}, where the other rows predict ${predicted}`];
    }),
  );
}

function withoutScans<Kind extends Outcome>(
  data: Data,
  all: Problem<Kind>,
  failed: ReadonlyMap<number, string>,
): Problem<Kind> {
  const only = all.training.kept.filter((place) => !failed.has(place));
  // A failed scan has bent the components and the filling of gaps, so those are learned again.
  const problem = readProblem<Kind>(data, all.settings, {
    only,
    library: all.library,
    kernels: all.kernels,
  });
  const aboutRows = all.warnings.filter(({ code, rows }) => rows && code !== "filled-curve");
  return {
    ...problem,
    warnings: [...aboutRows, ...problem.warnings],
  };
}

function withoutValues(data: Data, all: Problem, places: readonly number[]): Problem {
  const { rows, kept } = all.training;
  const isWrong = new Set(places);
  return problemWithin(
    data,
    all,
    rowsOutside(rows).filter((row) => !isWrong.has(kept[row])),
  );
}

function* withoutFailedScans<Kind extends Outcome>(
  data: Data,
  first: Round<Kind>,
  most: number,
): Stages<Vetted<Kind>> {
  const reasons = new Map<number, string>();
  let last = first;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = new Map(findFailedScans(last));
    const { kept, response } = last.problem.training;
    const valuesLeft = new Set(response.measured.filter((_, row) => !found.has(kept[row])));
    if (found.size === 0 || reasons.size + found.size > most || valuesLeft.size < 2) break;
    for (const [place, reason] of found) reasons.set(place, reason);
    last = yield* runRound(withoutScans(data, first.problem, reasons));
  }
  return { first, last, reasons };
}

function* withoutMiscoded(data: Data, first: Round, most: number): Stages<Vetted> {
  const { training } = first.problem;
  const {
    kept,
    response: { measured },
  } = training;
  const samples = samplesOf(training).map(([row]) => row);
  for (const { rows, confirmed, reason } of [
    ...notAnalysed(measured, heldOutPredictions(first), samples),
    ...inOtherUnits(measured, most),
  ]) {
    const isOut = new Set(rows);
    const left = samples.filter((row) => !isOut.has(row));
    if (left.length < LEAST_UNITS || new Set(left.map((row) => measured[row])).size < 2) continue;
    const places = Int32Array.from(rows, (row) => kept[row]);
    const last = yield* runRound(withoutValues(data, first.problem, [...places]));
    const terms = weightedTerms(last.fitting.ensemble, last.weights);
    const predictor = numberPredictor(last.fitting, terms, curvesOfModel(first.problem));
    const predicted = new Float64Array(training.rows);
    predictRows(predictor, data, places).prediction.forEach((value, k) => {
      predicted[rows[k]] = value;
    });
    const others = heldOutPredictions(last);
    rowsOutside(
      training.rows,
      rows.toSorted((a, b) => a - b),
    ).forEach((row, k) => {
      predicted[row] = others[k];
    });
    const wrong = confirmed(predicted);
    if (wrong.length === 0) continue;
    const reasons = new Map(
      wrong.map((row) => [kept[row], reason(shown(measured[row]), rounded(predicted[row], 3))]),
    );
    if (wrong.length === rows.length) return { first, last, reasons };
    return {
      first,
      last: yield* runRound(withoutValues(data, first.problem, [...reasons.keys()])),
      reasons,
    };
  }
  return { first, last: first, reasons: new Map() };
}

function* withoutWrongValues(data: Data, first: Round, most: number): Stages<Vetted> {
  const miscoded = yield* withoutMiscoded(data, first, most);
  const reasons = new Map(miscoded.reasons);
  let { last } = miscoded;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = findWrongValues(last).slice(0, most + miscoded.reasons.size - reasons.size);
    if (found.length === 0) break;
    for (const [place, reason] of found) reasons.set(place, reason);
    last = yield* runRound(withoutValues(data, first.problem, [...reasons.keys()]));
  }
  return { first, last, reasons };
}

export function* withoutWrongRows<Kind extends Outcome>(
  data: Data,
  first: Round<Kind>,
): Stages<Vetted<Kind>> {
  const { settings, training } = first.problem;
  if (!settings.robust || training.rows < LEAST_ROWS || unitsOf(training) < LEAST_UNITS)
    return { first, last: first, reasons: new Map() };
  const most = Math.floor(MOST_SHARE * training.rows);
  const scans = yield* withoutFailedScans(data, first, most);
  const scanned: Round<Outcome> = scans.last;
  if (!isOfNumbers(scanned)) return scans;
  const values: Vetted<Outcome> = yield* withoutWrongValues(
    data,
    scanned,
    most - scans.reasons.size,
  );
  const reasons = new Map([...scans.reasons, ...values.reasons].sort(([a], [b]) => a - b));
  return { first, last: values.last as Round<Kind>, reasons };
}
