// From the trials' predictions to each method's error.
import { mean, sum } from "../core/statistics";
import type { Trial, TrialResult } from "./trial";

export interface MethodError {
  /** Over all repeats. */
  rmse: number;
  /** Each repeat's RMSE. */
  repeats: number[];
  /** One less the squared errors over those of predicting the mean. No skill is 0 or below. */
  r2: number | null;
  /** Its RMSE less that of the reference method. */
  difference: number;
  /** The standard error of that difference over the rows scored. */
  differenceSe: number | null;
}

export interface ClassMethodError {
  /** Over all repeats. */
  accuracy: number;
  /** Each repeat's accuracy. */
  repeats: number[];
  /** How many rows got a wrong label, on average over the repeats. */
  wrong: number;
  /** `null` for PLS-DA, which gives no probabilities. */
  brier: number | null;
  /** Its accuracy less that of the reference method. */
  difference: number;
  /** The standard error of that difference over the rows scored. */
  differenceSe: number | null;
}

/** The rows that were scored, by their place in the data. */
export interface Scored {
  readonly measured: ReadonlyMap<number, number>;
  /** Rows whose errors may move together have the same cluster. */
  clusterOf(row: number): number;
}

/** Means over the rows, and over the repeats. */
interface Losses {
  readonly byRepeat: Float64Array;
  readonly byRow: Map<number, number>;
}

type OfRow = (result: TrialResult, nth: number, position: number) => number;

function clusteredError(values: Map<number, number>, { clusterOf }: Scored): number | null {
  const centre = mean([...values.values()]);
  const totals = new Map<number, number>();
  for (const [row, value] of values) {
    totals.set(clusterOf(row), (totals.get(clusterOf(row)) ?? 0) + (value - centre) / values.size);
  }
  const { size } = totals;
  return size > 1
    ? Math.sqrt((sum([...totals.values()].map((total) => total ** 2)) * size) / (size - 1))
    : null;
}

/** All that was run, and the rows that count. */
export interface Run {
  readonly trials: readonly Trial[];
  readonly results: readonly TrialResult[];
  readonly scored: Scored;
  readonly repeats: number;
}

function lossesOf(
  { trials, results, scored, repeats }: Run,
  valueAt: OfRow,
  lossOf: (value: number, measured: number) => number = (value) => value,
): Losses {
  const losses: Losses = { byRepeat: new Float64Array(repeats), byRow: new Map() };
  for (const [index, trial] of trials.entries()) {
    for (const [nth, repeat] of trial.repeats.entries()) {
      trial.scored.forEach((row, position) => {
        const measured = scored.measured.get(row);
        if (measured === undefined) return;
        const loss = lossOf(valueAt(results[index], nth, position), measured);
        losses.byRepeat[repeat] += loss / scored.measured.size;
        losses.byRow.set(row, (losses.byRow.get(row) ?? 0) + loss / repeats);
      });
    }
  }
  return losses;
}

function ofMethod(method: string): OfRow {
  return ({ byRepeat }, nth, position) => byRepeat[nth][method][position];
}

function errorOfGap({ byRow }: Losses, base: Losses, scored: Scored): number | null {
  const gaps = [...byRow].map(([row, loss]) => [row, loss - (base.byRow.get(row) ?? 0)] as const);
  return clusteredError(new Map(gaps), scored);
}

function byMethod<T>({ results }: Run, describe: (method: string) => T): Record<string, T> {
  const methods = Object.keys(results[0].byRepeat[0]);
  return Object.fromEntries(methods.map((method) => [method, describe(method)]));
}

export function scoreMethods(run: Run, reference: string): Record<string, MethodError> {
  // In units of the response's range, so that the fourth powers in a standard error stay finite.
  const values = [...run.scored.measured.values()];
  const unit = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0) || 1;
  const squaresOf = (predicted: OfRow): Losses =>
    lossesOf(run, predicted, (value, measured) => ((value - measured) / unit) ** 2);
  const withoutSkill = mean(squaresOf(({ centre }) => centre).byRepeat);
  const base = squaresOf(ofMethod(reference));
  const baseRmse = Math.sqrt(mean(base.byRepeat));

  return byMethod(run, (method) => {
    const squares = squaresOf(ofMethod(method));
    const rmse = Math.sqrt(mean(squares.byRepeat));
    const gapError = errorOfGap(squares, base, run.scored);
    return {
      rmse: unit * rmse,
      repeats: Array.from(squares.byRepeat, (square) => unit * Math.sqrt(square)),
      r2: withoutSkill > 0 ? 1 - mean(squares.byRepeat) / withoutSkill : null,
      difference: unit * (rmse - baseRmse),
      // A difference of roots is the difference of squares over the roots' sum.
      differenceSe: gapError && (unit * gapError) / (rmse + baseRmse),
    };
  });
}

export function scoreClassMethods(run: Run, reference: string): Record<string, ClassMethodError> {
  const base = lossesOf(run, ofMethod(reference));
  return byMethod(run, (method) => {
    const wrong = lossesOf(run, ofMethod(method));
    const brierOf: OfRow = ({ briers = [] }, nth, position) => briers[nth][method][position];
    return {
      accuracy: 1 - mean(wrong.byRepeat),
      repeats: Array.from(wrong.byRepeat, (share) => 1 - share),
      wrong: sum([...wrong.byRow.values()]),
      brier: method === "pls" ? null : mean(lossesOf(run, brierOf).byRepeat),
      difference: mean(base.byRepeat) - mean(wrong.byRepeat),
      differenceSe: errorOfGap(wrong, base, run.scored),
    };
  });
}
