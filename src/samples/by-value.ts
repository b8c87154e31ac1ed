// Replicates of so few samples that their values might as well be the levels of a design.

import type { Kernels } from "../../bindings/kernels";
import { rowsByKey } from "../core/keys";
import { copyOf, type Matrix, rowOf } from "../core/matrix";
import { addScaled, between, mean, median, sum } from "../core/statistics";
import { LEAST_VALUES, probeRows } from "./by-curve";
import type { Values } from "./by-id";
import { neighboursOf } from "./fingerprints";

/** This share of the rows must have the value of their nearest curve. */
const ALIKE = 0.8;
/** Of unrelated samples, a third at most lie between those next to them in value. */
const IN_ORDER = 0.5;

/** A fingerprint's steps magnify noise. Added up again, they are the curve without its level. */
function summedUp(prints: Matrix): Matrix {
  const summed = copyOf(prints);
  for (let row = 0; row < summed.rows; row++) {
    const curve = rowOf(summed, row);
    for (let t = 1; t < curve.length; t++) curve[t] += curve[t - 1];
    const level = mean(curve);
    for (let t = 0; t < curve.length; t++) curve[t] -= level;
  }
  return summed;
}

function centreOf(prints: Matrix, rows: readonly number[]): Float64Array {
  const centre = new Float64Array(prints.columns);
  for (const row of rows) addScaled(centre, 1 / rows.length, rowOf(prints, row));
  return centre;
}

/** Whether the curves move on from each value to the next, as they do from level to level. */
function areLevels(centres: readonly Float64Array[]): boolean {
  const liesBetween = (k: number): boolean =>
    sum(centres[k].map((at, t) => (centres[k - 1][t] - at) * (centres[k + 1][t] - at))) < 0;
  return mean(between(1, centres.length - 1).map((k) => Number(liesBetween(k)))) > IN_ORDER;
}

/** The rows of each value, if each value has a curve of its own that the value does not explain. */
export function replicatesByValue(kernels: Kernels, prints: Matrix, rows: Values): number[][] {
  const { measured } = rows.response;
  const sets = rowsByKey(measured).sort(([a], [b]) => measured[a] - measured[b]);
  if (rows.classes || sets.length < 3 || sets.length >= LEAST_VALUES) return [];
  const values = sets.map(([row]) => measured[row]);
  const sizes = sets.map(({ length }) => length);
  // Whole numbers in a row are codes or grades, and a value that most rows have is a blank.
  const areCodes = values.every((value, k) => value === Math.round(values[0]) + k);
  if (areCodes || median(sizes) < 2 || Math.max(...sizes) > prints.rows / 2) return [];
  const probes = probeRows(rows);
  const areSamples = [prints, summedUp(prints)].some((view) => {
    const agrees = neighboursOf(kernels, view, probes, 1).map(([{ row }], i) =>
      Number(measured[row] === measured[probes[i]]),
    );
    return mean(agrees) >= ALIKE && !areLevels(sets.map((set) => centreOf(view, set)));
  });
  return areSamples ? sets : [];
}
