// From the members' sums of terms to one prediction.

import { createMatrix, type Matrix, rowOf } from "../core/matrix";
import { placeOfLargest, softmax } from "../core/statistics";
import { LINKS } from "./links";
import type { Member, Predictor, ScalarTerm } from "./types";

export function averageMembers(
  members: readonly Member[],
  sums: readonly Float64Array[],
): Float64Array {
  const prediction = new Float64Array(sums[0].length);
  members.forEach(({ weight, link }, member) => {
    const { toResponse } = LINKS[link];
    const values = sums[member];
    for (let row = 0; row < values.length; row++)
      prediction[row] += weight * toResponse(values[row]);
  });
  return prediction;
}

/** Rows by classes. */
export function averageProbabilities(
  members: readonly Member[],
  sums: readonly Float64Array[],
  classes: number,
): Matrix {
  const averaged = createMatrix(sums[0].length, classes);
  const ofRun = new Float64Array(classes);
  for (let first = 0; first < members.length; first += classes) {
    const { weight } = members[first];
    for (let row = 0; row < averaged.rows; row++) {
      for (let c = 0; c < classes; c++) ofRun[c] = sums[first + c][row];
      softmax(ofRun);
      for (let c = 0; c < classes; c++) averaged.values[row * classes + c] += weight * ofRun[c];
    }
  }
  return averaged;
}

/** The place of each row's likeliest class, or NaN. */
export function likeliestClasses(probabilities: Matrix): Float64Array {
  return new Float64Array(probabilities.rows).map((_, row) => {
    const ofClasses = rowOf(probabilities, row);
    return Number.isNaN(ofClasses[0]) ? NaN : placeOfLargest(ofClasses);
  });
}

export function scalarTermsOf({ members }: Predictor): ScalarTerm[] {
  return members.flatMap(({ scalars }) => scalars);
}

/** The scalars that have any weight. */
export function scalarNamesOf(predictor: Predictor): string[] {
  return [...new Set(scalarTermsOf(predictor).map(({ name }) => name))];
}
