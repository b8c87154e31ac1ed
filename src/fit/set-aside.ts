// Fits again without the rows that are grossly wrong, until no more are found.

import { weightedTerms } from "../averaging/ensemble";
import { rowsOutside, unitsOf } from "../averaging/folds";
import { rounded } from "../base/wording";
import { classSizes } from "../data/classes";
import { theCurve } from "../data/curves";
import type { Data } from "../data/data";
import type { Rows } from "../data/rows";
import type { NumberOutcome } from "../outcomes/numbers";
import type { Outcome } from "../outcomes/outcome";
import { LINKS } from "../predictor/links";
import { predictRows } from "../predictor/predict-rows";
import { failedScans } from "../vetting/failed-scans";
import { disagreementOf, usualError, valuesApart, wrongValues } from "../vetting/wrong-values";
import { numberPredictor } from "./build-predictor";
import type { Problem } from "./problem";
import { problemWithin, readProblem } from "./problem";
import type { Round, Stages } from "./round";
import { isOfNumbers, runRound } from "./round";
import { curvesOfModel, shapesOf } from "./shapes";

const MOST_ROUNDS = 6;
/** With fewer samples, there is no telling what is usual. */
const LEAST_UNITS = 15;
/** Where more rows than this seem wrong, it is rather the model that is. */
const MOST_SHARE = 0.15;
const MOST_OF_CLASS = 1 / 3;
/** A row comes back if the fit without it is within this many usual errors of its value. */
const PLAUSIBLE = 4;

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
  const errors = isOfNumbers(round) ? round.errors : new Float64Array(training.rows);
  const judged = { values: outcome.target.values, errors };
  return training.curves.flatMap((curve, index) => {
    const name = training.curves.length > 1 ? theCurve(curve.name) : "its curve";
    const failed = failedScans(curve, shapesOf(problem)[index], judged);
    return [...failed]
      .filter(([row]) => !isMarkOfClass(training, row, [...failed.keys()]))
      .map(([row, fault]): Findings[0] => [training.kept[row], `${name} ${fault}`]);
  });
}

function findWrongValues({
  problem: { training, outcome },
  heldOut,
  weights,
  errors,
}: Round): number[] {
  const judged = { values: outcome.target.values, errors };
  const amounts = {
    measured: training.response.measured,
    errors: errors.map(outcome.responseError),
  };
  return wrongValues(judged, amounts, disagreementOf(heldOut, weights)).map(
    (row) => training.kept[row],
  );
}

/** Those of the suspects that a fit without them does not clear. A mistake casts doubt on its neighbours. */
function stillWrong(data: Data, all: Problem, round: Round, suspects: readonly number[]): Findings {
  if (suspects.length === 0) return [];
  const { fitting, weights, errors } = round;
  const { target, offset, link } = fitting.outcome;
  const { toLink } = LINKS[link];
  const usualAt = usualError({ values: target.values, errors });
  const highest = target.values.reduce((a, b) => Math.max(a, b));
  const positions = new Map(Array.from(all.training.kept, (place, row) => [place, row]));
  const terms = weightedTerms(fitting.ensemble, weights);
  const predictor = numberPredictor(fitting, terms, curvesOfModel(all));
  const predictions = predictRows(predictor, data, Int32Array.from(suspects)).prediction;
  return suspects.flatMap((place, i): Findings => {
    const measured = all.training.response.measured[positions.get(place) ?? 0];
    const predicted = toLink(predictions[i]);
    // Far above the calibrated range, a prediction that is roughly right is as good as can be expected.
    const allowed = Math.max(
      PLAUSIBLE * usualAt(predicted - offset),
      (predicted - offset - highest) / 2,
    );
    // A row that cannot be predicted, as the only one of its level cannot, has the benefit of the doubt.
    if (!(Math.abs(toLink(measured) - predicted) > allowed)) return [];
    return [
      [
        place,
        `measured ${Number(measured.toPrecision(7))}, where the other rows predict ${rounded(predictions[i], 3)}`,
      ],
    ];
  });
}

function withoutScans<Kind extends Outcome>(
  data: Data,
  all: Problem<Kind>,
  failed: ReadonlyMap<number, string>,
): Problem<Kind> {
  const only = all.training.kept.filter((place) => !failed.has(place));
  // A failed scan has bent the components and the filling of gaps, so those are learned again.
  const problem = readProblem<Kind>(data, all.settings, { only, library: all.library });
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

function* withoutWrongValues(data: Data, first: Round, most: number): Stages<Vetted> {
  const { training, outcome } = first.problem;
  const apart = valuesApart(outcome.target.values, most).map((row) => training.kept[row]);
  const tried = new Set<number>();
  let suspects: number[] = [];
  let last = first;
  // Once no more are taken up, the suspects can only grow fewer, so this ends.
  for (let round = 0; ; round++) {
    const reasons = new Map(stillWrong(data, first.problem, last, suspects));
    const room = round < MOST_ROUNDS ? most - reasons.size : 0;
    const suspected = round === 0 && apart.length > 0 ? apart : findWrongValues(last);
    const found = suspected.filter((place) => !tried.has(place)).slice(0, room);
    if (found.length === 0 && reasons.size === suspects.length) return { first, last, reasons };
    for (const place of found) tried.add(place);
    suspects = [...reasons.keys(), ...found];
    last =
      suspects.length > 0 ? yield* runRound(withoutValues(data, first.problem, suspects)) : first;
  }
}

export function* withoutWrongRows<Kind extends Outcome>(
  data: Data,
  first: Round<Kind>,
): Stages<Vetted<Kind>> {
  const { settings, training } = first.problem;
  if (!settings.robust || unitsOf(training) < LEAST_UNITS)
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
