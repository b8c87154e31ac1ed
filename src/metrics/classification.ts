import { type Matrix, rowOf } from "../core/matrix";
import { dot, placeOfLargest, sum } from "../core/statistics";
import { listed, percent } from "../core/wording";
import type { Labelled } from "../dataset/classes";

export interface ClassScore {
  name: string;
  /** How many rows are of this class. */
  rows: number;
  /** The share of those that get its label. `null` if there are none. */
  sensitivity: number | null;
  /** The share of the other rows that do not. */
  specificity: number | null;
}

export interface ClassScores {
  /** The share of rows whose likeliest class is their own. */
  accuracy: number;
  /** The mean over rows of the sum over classes of (indicator − probability)². From 0 to 2. */
  brier: number;
  /** The mean of minus the natural logarithm of the own class's probability. */
  logLoss: number;
  /** Counts of rows: their own class down, the likeliest across, both in the order of `classes`. */
  confusion: number[][];
  classes: ClassScore[];
}

/** A row of none of the classes has the place −1. */
export function brierOfRow(probabilities: Float64Array, own: number): number {
  return dot(probabilities, probabilities) - 2 * (probabilities[own] ?? 0) + 1;
}

/** `probabilities` are rows by classes. */
export function scoreClasses({ names, ofRow }: Labelled, probabilities: Matrix): ClassScores {
  const rows = ofRow.length;
  const confusion = names.map(() => names.map(() => 0));
  let [brier, logLoss] = [0, 0];
  ofRow.forEach((own, row) => {
    const ofClasses = rowOf(probabilities, row);
    confusion[own][placeOfLargest(ofClasses)]++;
    brier += brierOfRow(ofClasses, own) / rows;
    logLoss -= Math.log(ofClasses[own]) / rows;
  });
  const share = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
  const classes = names.map((name, c) => {
    const size = sum(confusion[c]);
    const falsely = sum(confusion.map((counts) => counts[c])) - confusion[c][c];
    return {
      name,
      rows: size,
      sensitivity: share(confusion[c][c], size),
      specificity: share(rows - size - falsely, rows - size),
    };
  });
  const accuracy = sum(confusion.map((counts, c) => counts[c])) / rows;
  return { accuracy, brier, logLoss, confusion, classes };
}

/** A row for each class. With more than `mostAcross`, its mistakes are listed in one cell. */
export function confusionCells(
  { confusion, classes }: ClassScores,
  mostAcross: number,
): { header: string[]; rows: string[][] } {
  const isWhole = classes.length <= mostAcross;
  const across = classes.map(({ name }) => `as ${name}`);
  const share = (value: number | null): string => (value === null ? "n/a" : percent(value));
  const mistakes = (own: number): string[] =>
    confusion[own].flatMap((count, c) => (c !== own && count > 0 ? `${count} ${across[c]}` : []));
  return {
    header: ["class", "rows", "sensitivity", "specificity", ...(isWhole ? across : ["mistakes"])],
    rows: classes.map(({ name, rows, sensitivity, specificity }, own) => [
      name,
      String(rows),
      share(sensitivity),
      share(specificity),
      ...(isWhole ? confusion[own].map(String) : [listed(mistakes(own), 3)]),
    ]),
  };
}

/** The accuracy of always saying the largest class. */
export function largestShare({ classes }: ClassScores): number {
  const sizes = classes.map(({ rows }) => rows);
  return Math.max(...sizes) / sum(sizes);
}
