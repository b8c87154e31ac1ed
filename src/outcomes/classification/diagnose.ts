// What may be wrong with some classes, or with their rows' labels.

import { rowsOutside } from "../../averaging/folds";
import type { Warning } from "../../core/errors";
import { type Matrix, rowOf } from "../../core/matrix";
import { dot, median, placeOfLargest } from "../../core/statistics";
import { listed, percent, quote } from "../../core/wording";
import { classSizes, type Labelled } from "../../dataset/classes";
import type { Rows } from "../../dataset/rows";
import type { Suspicion } from "../../diagnostics/outliers";
import { isBeyondChance } from "../../diagnostics/warnings";
import type { ClassScores } from "../../metrics/classification";
import type { Findings } from "../outcome";

/** With fewer samples, a class's sensitivity is a guess. */
const ENOUGH_SAMPLES = 5;
/** A row is likely mislabelled if another class is this many times as probable as its own. */
const MISLABELLED_ODDS = 20;
const MOST_FAILED = 1 / 3;

function samplesOfEach({ groups }: Rows, { names, ofRow }: Labelled): number[] {
  const samples = names.map(() => new Set<number>());
  for (const [row, own] of ofRow.entries()) samples[own].add(groups?.[row] ?? row);
  return samples.map(({ size }) => size);
}

function smallClasses(rows: Rows, classes: Labelled): Warning[] {
  const samples = samplesOfEach(rows, classes);
  function about(isSo: (count: number) => boolean, lead: string, effect: string): Warning[] {
    const names = classes.names.filter((_, c) => isSo(samples[c])).map(quote);
    const message = `${lead}: ${listed(names)}. ${effect} Add samples, or merge or exclude them.`;
    return names.length > 0 ? [{ code: "small-class", message }] : [];
  }
  return [
    ...about(
      (count) => count === 1,
      "Classes with only one sample",
      "The model has such a class, but the fold that holds it cannot, so it counts as wrong in the cross-validated error.",
    ),
    ...about(
      (count) => count > 1 && count < ENOUGH_SAMPLES,
      `Classes with under ${ENOUGH_SAMPLES} samples`,
      "Their probabilities and sensitivities are rough.",
    ),
  ];
}

function noSkill(rows: Rows, { brier, accuracy, classes }: ClassScores): Warning[] {
  const shares = classes.map((one) => one.rows / rows.rows);
  if (isBeyondChance(rows, 1 - brier / (1 - dot(shares, shares)))) return [];
  const message =
    `The model is no better than the shares of the classes of ${quote(rows.response.name)}, to within chance: it gets ` +
    `${percent(accuracy)} right, and the largest class is ${percent(Math.max(...shares))}. Do not rely on it. ` +
    "Check that each label is beside its own curve, or measure more samples.";
  return [{ code: "no-skill", message }];
}

export function classWarnings(training: Rows, classes: Labelled, scores: ClassScores): Warning[] {
  return [...smallClasses(training, classes), ...noSkill(training, scores)];
}

/** What many of a class's curves have is a mark of that class, and no failure. */
export function withoutMarks(classes: Labelled, failed: Findings): Findings {
  const sizes = classSizes(classes);
  const marked = classSizes({
    ...classes,
    ofRow: classes.ofRow.filter((_, row) => failed.has(row)),
  });
  const isMark = (own: number): boolean => marked[own] > MOST_FAILED * sizes[own];
  return new Map([...failed].filter(([row]) => !isMark(classes.ofRow[row])));
}

export function likelyMislabelled(
  training: Rows,
  classes: Labelled,
  probabilities: Matrix,
): Suspicion {
  const { names, ofRow } = classes;
  const samples = samplesOfEach(training, classes);
  const likeliest = (row: number): number => placeOfLargest(rowOf(probabilities, row));
  const chanceOf = (row: number, c: number): number => rowOf(probabilities, row)[c];
  function oddsAgainst(row: number, own: number): number {
    const other = likeliest(row);
    // A rare class is improbable for every row, which is no sign against this one's label.
    return (chanceOf(row, other) / chanceOf(row, own)) * Math.min(1, samples[own] / samples[other]);
  }
  return {
    values: Float64Array.from(ofRow, (own, row) => (samples[own] > 1 ? oddsAgainst(row, own) : 0)),
    limit: MISLABELLED_ODDS,
    reasonFor: (row) =>
      `labelled ${quote(names[ofRow[row]])}, but looks like ${quote(names[likeliest(row)])} ` +
      `(${percent(chanceOf(row, likeliest(row)))})`,
  };
}

/** All but the likely mislabelled, which would stretch their class over another. No class loses half. */
export function trustedRows({ names, ofRow }: Labelled, { values, limit }: Suspicion): Int32Array {
  const medians = names.map((_, c) => median(values.filter((_, row) => ofRow[row] === c)));
  return rowsOutside(ofRow.length).filter(
    (row) => values[row] <= Math.max(limit, medians[ofRow[row]]),
  );
}
