// Scores of classes, for a person.

import { percent, rounded } from "../core/wording";
import { type ClassScores, confusionCells, largestShare } from "../metrics/classification";
import { aligned } from "./output";

/** A wider confusion matrix does not fit a terminal. */
const MOST_ACROSS = 10;

export function describeClassScores(scores: ClassScores): string {
  const { accuracy, brier, logLoss } = scores;
  return `${percent(accuracy)} (the largest class is ${percent(largestShare(scores))}), Brier score ${rounded(brier, 3)}, log loss ${rounded(logLoss, 3)}`;
}

export function describeConfusion(scores: ClassScores): string {
  const { header, rows } = confusionCells(scores, MOST_ACROSS);
  const across = rows.length <= MOST_ACROSS ? "r".repeat(rows.length) : "l";
  return aligned([header, ...rows], `lrrr${across}`);
}
