// From the trials' predictions to each method's error.
import { mean, range, sum } from "../base/statistics";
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

/** The rows that were scored, by their place in the data. */
export interface Scored {
  readonly measured: ReadonlyMap<number, number>;
  /** Rows whose errors may move together have the same cluster. */
  clusterOf(row: number): number;
}

interface Squares {
  readonly byRepeat: Float64Array;
  readonly byRow: Map<number, number>;
}

type Predicted = (result: TrialResult, nth: number, position: number) => number;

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

export function scoreMethods(
  trials: readonly Trial[],
  results: readonly TrialResult[],
  scored: Scored,
  repeats: number,
  reference: string,
): Record<string, MethodError> {
  // In units of the response's range, so that the fourth powers in a standard error stay finite.
  const values = [...scored.measured.values()];
  const unit = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0) || 1;

  function squaresOf(predicted: Predicted): Squares {
    const squares: Squares = { byRepeat: new Float64Array(repeats), byRow: new Map() };
    for (const [index, trial] of trials.entries()) {
      for (const [nth, repeat] of trial.repeats.entries()) {
        trial.scored.forEach((row, position) => {
          const measured = scored.measured.get(row);
          if (measured === undefined) return;
          const error = predicted(results[index], nth, position) - measured;
          const square = (error / unit) ** 2;
          squares.byRepeat[repeat] += square / scored.measured.size;
          squares.byRow.set(row, (squares.byRow.get(row) ?? 0) + square / repeats);
        });
      }
    }
    return squares;
  }

  const ofMethod = (method: string): Squares =>
    squaresOf(({ byRepeat }, nth, position) => byRepeat[nth][method][position]);
  const withoutSkill = mean(squaresOf(({ centre }) => centre).byRepeat);
  const base = ofMethod(reference);
  const baseRmse = Math.sqrt(mean(base.byRepeat));

  function errorOf(method: string): MethodError {
    const { byRepeat, byRow } = ofMethod(method);
    const rmse = Math.sqrt(mean(byRepeat));
    const gaps = new Map(
      [...byRow].map(([row, square]) => [row, square - (base.byRow.get(row) ?? 0)]),
    );
    const gapError = clusteredError(gaps, scored);
    return {
      rmse: unit * rmse,
      repeats: range(repeats).map((repeat) => unit * Math.sqrt(byRepeat[repeat])),
      r2: withoutSkill > 0 ? 1 - mean(byRepeat) / withoutSkill : null,
      difference: unit * (rmse - baseRmse),
      // A difference of roots is the difference of squares over the roots' sum.
      differenceSe: gapError && (unit * gapError) / (rmse + baseRmse),
    };
  }
  const methods = Object.keys(results[0].byRepeat[0]);
  return Object.fromEntries(methods.map((method) => [method, errorOf(method)]));
}
