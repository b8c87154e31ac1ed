// What the report shows of the training data.

import { selectRows } from "../core/matrix";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { idsOf } from "../dataset/ids";
import type { Rows } from "../dataset/rows";
import type { TrainingRecord } from "../model/format/model";
import type { HeldOutShape } from "../pca/held-out-distances";
import { misfitsOf } from "../pca/misfit";
import { evenSample } from "../pca/pca-model";
import type { Training } from "../pca/training";

const MOST_ROWS = 5000;
const MOST_CURVES = 20;
const MOST_VALUES = 15_000;

export function recordedRows({ rows }: Rows): Int32Array {
  return evenSample(rows, MOST_ROWS);
}

/** `heldOut` is each training row's honest prediction. */
export function recordTraining(
  data: Data,
  training: Training,
  shapes: readonly HeldOutShape[],
  heldOut: Float64Array,
): TrainingRecord {
  const { rows, kept, response, curves } = training;
  const sampled = Array.from(recordedRows(training));
  const places = sampled.map((row) => kept[row]);
  const measured = sampled.map((row) => response.measured[row]);
  const ids = idsOf(data, places);
  return {
    rows: places.map((place) => place + 1),
    ...(ids && { ids }),
    measured,
    heldOut: sampled.map((row) => heldOut[row]),
    curves: curves.map(({ kind, grid, values }, index) => {
      const count = Math.min(MOST_CURVES, Math.ceil(MOST_VALUES / values.columns));
      const pick = (all: Float64Array): Float64Array =>
        Float64Array.from(sampled, (row) => Math.min(all[row], Number.MAX_VALUE));
      const { t2, q } = shapes[index].distances;
      return {
        sample: selectRows(values, evenSample(rows, count)),
        t2: pick(t2),
        q: pick(q),
        ...(kind === "sparse" && {
          misfit: misfitsOf(shapes[index].shape, grid, findCurves(data)[index], places),
        }),
      };
    }),
  };
}
