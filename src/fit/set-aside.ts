// Fits again without the rows that are grossly wrong, until no more are found.

import { rowsOutside, unitsOf } from "../averaging/folds";
import { dot, median } from "../core/statistics";
import { valuesAt } from "../core/vector";
import { knownBatches } from "../dataset/batch-columns";
import { theCurve } from "../dataset/curves";
import { namedRow, rowsWhere, subset } from "../dataset/dataset";
import type { Outlier } from "../model/summary";
import type { Findings } from "../outcomes/outcome";
import { acrossBatches, batchesOf } from "./across-batches";
import { isCensored, withFilledValues } from "./censored";
import { heldOutPredictions } from "./left-out";
import { type Problem, problemWithin, settingUp } from "./problem";
import { type Round, runRound } from "./round";
import type { Stages } from "./stages";

const MOST_ROUNDS = 6;
/** With fewer rows, or samples, there is no telling what is usual. */
const [LEAST_JUDGED_ROWS, LEAST_UNITS] = [15, 8];
/** Where more rows than this seem wrong, it is rather the model that is. */
const MOST_SHARE = 0.15;
const LEAST_IN_BATCH = 3;
/** A large library always has a few more doubtful rows. Those with less of the squared error are not worth another fit. */
const LEAST_LOSS = 0.05;

export interface Vetted {
  /** On all the rows. */
  readonly first: Round;
  readonly last: Round;
  readonly setAside: Outlier[];
}

function outliersOf({ training }: Problem, found: Findings): Outlier[] {
  return Array.from(found, ([row, reason]) => ({ ...namedRow(training, row), reason }));
}

function rowsLeft({ training }: Problem, found: { has(row: number): boolean }): Int32Array {
  return rowsOutside(training.rows).filter((row) => !found.has(row));
}

function hasValuesLeft({ training }: Problem, left: Int32Array): boolean {
  return new Set(valuesAt(training.response.measured, left)).size > 1;
}

/** The problem on some rows of its dataset, with preprocessings that never saw the others. */
function afresh(
  { kernels, settings, candidateSet, dataset }: Problem,
  rows: Int32Array,
): Stages<Problem> {
  return settingUp(subset(dataset, rows), settings, { candidateSet, kernels });
}

function findFailedScans({ training: { curves }, outcome, pcaModels, errors }: Round): Findings {
  const found = curves.flatMap((curve, index) => {
    const name = curves.length > 1 ? theCurve(curve.name) : "its curve";
    const failed = outcome.failedScans(curve, () => pcaModels()[index], errors);
    return Array.from(failed, ([row, fault]): [number, string] => [row, `${name} ${fault}`]);
  });
  return new Map(found);
}

/** The rows of the first shared mistake that a fit without them confirms. */
function* findMiscoded(round: Round, most: number): Stages<Findings> {
  const { groups, response } = round.training;
  for (const { rows, confirmed, reason } of round.outcome.miscodings(round.errors, most)) {
    const left = rowsLeft(round, new Set(rows));
    const units = new Set(left.map((row) => groups?.[row] ?? row)).size;
    if (units < LEAST_UNITS || !hasValuesLeft(round, left)) continue;
    const without = yield* runRound(problemWithin(round, left));
    const predicted = heldOutPredictions(round, without, Int32Array.from(rows).sort());
    const wrong = confirmed(predicted);
    if (wrong.length > 0)
      return new Map(wrong.map((row) => [row, reason(response.measured[row], predicted[row])]));
  }
  return new Map();
}

/** A value that errs as the rest of its batch does is not wrong: the batch has a bias. */
function beyondBatchBias({ training, errors }: Round, found: Findings, name?: string): Findings {
  const column = training.batchColumns.find((one) => one.name === name);
  if (!column || found.size === 0) return found;
  const left = errors.slice();
  for (const rows of knownBatches(column.levels).filter(({ length }) => length >= LEAST_IN_BATCH)) {
    const bias = median(valuesAt(errors, rows));
    for (const row of rows) left[row] -= bias;
  }
  return new Map([...found].filter(([row]) => Math.abs(left[row]) > Math.abs(errors[row]) / 2));
}

function shareOfLoss({ errors }: Round, found: Findings): number {
  const own = valuesAt(errors, [...found.keys()]);
  return dot(own, own) / dot(errors, errors);
}

function* withoutWrongRows(first: Round, batches?: string): Stages<Vetted> {
  const { settings, training } = first;
  const setAside: Outlier[] = [];
  if (!settings.robust || training.rows < LEAST_JUDGED_ROWS || unitsOf(training) < LEAST_UNITS)
    return { first, last: first, setAside };
  let room = Math.floor(MOST_SHARE * training.rows);
  let last = first;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = findFailedScans(last);
    const left = rowsLeft(last, found);
    if (found.size === 0 || found.size > room || !hasValuesLeft(last, left)) break;
    room -= found.size;
    setAside.push(...outliersOf(last, found));
    // A failed scan has bent the components and the filling of gaps, so those are learned again.
    last = yield* runRound(yield* afresh(last, left));
  }

  for (let round = 0; round < MOST_ROUNDS; round++) {
    // Rows with a code were never measured, so they take no room, however many they are.
    let found = yield* findMiscoded(last, room);
    if (found.size === 0) {
      found = new Map(
        [...beyondBatchBias(last, last.outcome.wrongValues(last), batches)].slice(0, room),
      );
      if (round > 0 && shareOfLoss(last, found) < LEAST_LOSS) break;
      room -= found.size;
    }
    if (found.size === 0) break;
    for (const outlier of outliersOf(last, found)) setAside.push(outlier);
    last = yield* runRound(problemWithin(last, rowsLeft(last, found)));
  }
  return { first, last, setAside: setAside.sort((a, b) => a.row - b.row) };
}

/** Wrong rows have bent what was filled in, and the preprocessings that saw them could give them away. */
function* withoutTraces(last: Round): Stages<Round> {
  if (!last.settings.anonymous) return isCensored(last) ? yield* withFilledValues(last) : last;
  const kept = new Set(last.training.kept);
  const rows = rowsWhere(last.dataset, (place) => kept.has(place));
  return yield* withFilledValues(yield* afresh(last, rows));
}

/** A fit with censored values filled in, without the wrong rows, and with the error on a new batch. */
export function* vet(problem: Problem): Stages<Vetted> {
  const round = yield* withFilledValues(problem);
  const early = batchesOf(round);
  const { first, last, setAside } = yield* withoutWrongRows(round, early);
  if (last === first) return { first, last: acrossBatches(last, early), setAside };
  const clean = yield* withoutTraces(last);
  // Wrong rows may have hidden the batches.
  return { first, last: acrossBatches(clean, early ?? batchesOf(clean)), setAside };
}
