// How little the scans of one sample differ.

import { standardDeviation } from "../core/statistics";
import { valuesAt } from "../core/vector";

/** More rows than this are seldom scans of one sample. */
export const MOST_SCANS = 12;
/** Their curves spread less than this share of what all samples' do. */
export const MOST_SPREAD = 0.35;
/** The share of samples whose values must agree. A few may differ, by a slip. */
export const AGREEING = 0.8;
/** Where each scan has a reference value of its own, they spread by under this share of what all do. */
const LAB_ERROR = 0.4;

/**
 * Whether some rows' values may be those of one sample. Very many must agree more closely, and so
 * must any by the factor `doubt`. Classes must be equal.
 */
export function valuesAgree(
  measured: Float64Array,
  areClasses: boolean,
): (rows: readonly number[], doubt?: number) => boolean {
  const labError = areClasses ? 0 : LAB_ERROR * standardDeviation(measured);
  return (rows, doubt = 1) =>
    rows.every((row) => measured[row] === measured[rows[0]]) ||
    standardDeviation(valuesAt(measured, rows)) <
      labError / Math.max(doubt, rows.length > MOST_SCANS ? 4 : 1);
}
