// Which standards are scans of one sample. A dozen rows are too few to show how far apart samples
// lie, so the model's training curves say that.

import { rowsByKey } from "../core/keys";
import type { Matrix } from "../core/matrix";
import { rowOf } from "../core/matrix";
import { mean, range, sum } from "../core/statistics";
import type { Rows } from "../dataset/rows";
import { replicatesById } from "../diagnostics/replicates/by-id";
import { LinkedRows } from "../diagnostics/replicates/linked-rows";
import type { Predictor } from "../model/types";
import { meanCurves, samplesOf } from "../samples/samples";

/** Scans of a sample spread less than this share of what the training samples do. */
const MOST_SPREAD = 0.35;

/** Rows with one id, with ids such as a_1 and a_2 and like values, or with one value and like curves. */
export function scansOfSamples(
  bare: Predictor,
  curves: readonly { readonly index: number; readonly fresh: Matrix }[],
  wanted: Matrix,
  ids: readonly string[] = [],
): number[][] {
  const { rows } = wanted;
  const areAlike = (set: number[]): boolean =>
    set.length > 1 &&
    curves.length > 0 &&
    curves.every(({ index, fresh }) => {
      const centre = meanCurves(fresh, [set]).values;
      const squares = set.map((row) => sum(rowOf(fresh, row).map((x, t) => (x - centre[t]) ** 2)));
      const usual = sum(bare.curves[index].shape.variances);
      return sum(squares) / (set.length - 1) < MOST_SPREAD ** 2 * usual;
    });
  const measured = bare.classes ? new Float64Array(rows) : wanted.values;
  const response = { name: "", measured };
  const kept = Int32Array.from(range(rows));
  const table: Rows = { rows, kept, response, scalars: [] };
  const byStem = replicatesById(ids, table).filter((set) => !bare.classes || areAlike(set));
  const byValue = bare.classes ? [] : rowsByKey(measured).filter(areAlike);
  // A few equal values are chance.
  const areMost = byValue.flat().length > rows / 2;
  const linked = new LinkedRows(rows);
  for (const [first, ...others] of [...samplesOf(ids), ...byStem, ...(areMost ? byValue : [])]) {
    for (const row of others) linked.link(first, row);
  }
  return linked.groups();
}

export function sampleMeans(
  values: ArrayLike<number>,
  samples: readonly (readonly number[])[],
): Float64Array {
  return Float64Array.from(samples, (rows) => mean(rows.map((row) => values[row])));
}

/** Scaled so that, in a sum of squares, each sample counts once however often it was scanned. */
export function perSample(errors: Matrix, samples: readonly (readonly number[])[]): Matrix {
  const scaled = { ...errors, values: errors.values.slice() };
  for (const rows of samples) {
    for (const row of rows)
      rowOf(scaled, row).set(rowOf(errors, row).map((error) => error / Math.sqrt(rows.length)));
  }
  return scaled;
}
