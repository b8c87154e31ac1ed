// Why the training data do not support a new row.

import { isMissing } from "../core/numbers";
import { rounded } from "../core/wording";
import { numberIn } from "../dataset/columns";
import type { Column } from "../dataset/data";
import { DISTANCES, type Distances } from "../pca/distances";
import { withinBounds } from "./members";
import type { RowNotes } from "./row-notes";
import { standsForMissing } from "./scalar-terms";
import type { ApplicabilityDomain, Bounds, ScalarTerm, Span } from "./types";

/** A scalar or a prediction is in range within this share of the range beyond its ends. */
const MARGIN = 0.05;

const REASONS: Distances<string> = {
  t2: "extreme curve (T²",
  q: "unfamiliar shape (Q",
  spike: "spike (residual",
};

export function withMargin({ low, high }: Span): Span {
  const margin = MARGIN * (high - low);
  return { low: low - margin, high: high + margin };
}

/** A user's bounds may cut into it. */
export function calibratedRange({ low, high }: Span, bounds?: Bounds): Span {
  const ends = withinBounds(Float64Array.of(low, high), bounds);
  return { low: ends[0], high: ends[1] };
}

function flagIfOutside(
  notes: RowNotes,
  row: number,
  value: number,
  name: string,
  span: Span,
): void {
  const { low, high } = withMargin(span);
  if (value < low || value > high) {
    notes.flag(row, `${name} out of range (${rounded(span.low)} to ${rounded(span.high)})`);
  }
}

export function flagScalar(
  notes: RowNotes,
  support: ApplicabilityDomain,
  term: ScalarTerm,
  column: Column,
): void {
  const { name } = term;
  const span = support.scalars.find((scalar) => scalar.name === name);
  for (let row = 0; row < notes.count; row++) {
    const cell = column[notes.placeOf(row)];
    if (isMissing(cell) || standsForMissing(term, cell)) notes.flag(row, `${name} missing`);
    else if (span) flagIfOutside(notes, row, numberIn(cell) ?? NaN, name, span);
  }
}

export function flagPredictions(
  notes: RowNotes,
  calibrated: Span,
  predictions: Float64Array,
): void {
  for (let row = 0; row < notes.count; row++) {
    flagIfOutside(notes, row, predictions[row], "prediction", calibrated);
  }
}

function pastLimit(reason: string, ratio: number): string {
  return `${reason} ${ratio < 10 ? ratio.toFixed(2) : rounded(ratio, 2)} times its limit)`;
}

/** Whether `curveFlags` has any, at no cost to the many rows that have none. */
export function isUnlike(
  { t2, q, spike }: Distances,
  row: number,
  limits: Distances<number>,
  strangeness = 0,
): boolean {
  return t2[row] > limits.t2 || q[row] > limits.q || spike[row] > limits.spike || strangeness > 1;
}

/** Why a curve is past its limits, if it is. `strangeness` is for classes. */
export function curveFlags(
  distances: Distances,
  row: number,
  limits: Distances<number>,
  strangeness = 0,
): string[] {
  const reasons = DISTANCES.filter((name) => distances[name][row] > limits[name]).map((name) =>
    pastLimit(REASONS[name], distances[name][row] / limits[name]),
  );
  if (strangeness > 1) reasons.unshift(pastLimit("like no class (distance", strangeness));
  return reasons;
}
