import { rowRange } from "../../bindings/matrix";
import { checkSameGrid } from "../curves/grid";
import { checkOptions } from "../input/checks";
import { findColumn } from "../input/columns";
import { borrowRows, type CurveSource, copyRows, findCurve } from "../input/curves";
import { checkData, type Data } from "../input/data";
import { CvmaError } from "../input/errors";
import { checkModel } from "./check-model";
import { addStage, isUsed, prepare } from "./prepared";
import { addScalar } from "./saved-scalars";
import type { Model, Predictor } from "./types";

/** Values of the curve that are worked on at a time, so that memory does not grow with the rows. */
const BLOCK = 2 ** 18;

export interface Predictions {
  prediction: Float64Array;
}

function consecutive(from: number, to: number): Int32Array {
  const rows = new Int32Array(to - from);
  for (let i = 0; i < rows.length; i++) rows[i] = from + i;
  return rows;
}

/** Bad values are looked for only once a prediction shows them, which saves a pass over the data. */
function checkFinite(predictions: Float64Array, source: CurveSource, kept?: Int32Array): void {
  for (let i = 0; i < predictions.length; i++) {
    if (Number.isFinite(predictions[i])) continue;
    const row = kept ? kept[i] : i;
    copyRows(source, [row]);
    throw new CvmaError(
      "invalid-value",
      `Row ${row + 1} is too far from the training data to compute with. Check its units.`,
    );
  }
}

/** Predictions for the rows `kept`, or for all. */
export function predictRows(
  predictor: Predictor,
  data: Data,
  source: CurveSource,
  kept?: Int32Array,
): Float64Array {
  const [stage] = prepare(predictor);
  const { grid } = stage;
  checkSameGrid(source.grid, grid);
  const count = kept?.length ?? source.rows;
  const predictions = new Float64Array(count).fill(predictor.intercept);
  for (const term of predictor.scalars) {
    addScalar(term, findColumn(data, term.name, source.rows), predictions, kept);
  }

  const borrowed = count === source.rows ? borrowRows(source) : undefined;
  const blockRows = Math.ceil(BLOCK / grid.length);
  for (let from = 0; from < count && isUsed(stage); from += blockRows) {
    const to = Math.min(from + blockRows, count);
    const curves = borrowed
      ? rowRange(borrowed, from, to)
      : copyRows(source, kept?.subarray(from, to) ?? consecutive(from, to));
    const part = to - from === count ? predictions : predictions.subarray(from, to);
    addStage(stage, curves, part, (row) => (kept ? kept[from + row] : from + row));
  }
  checkFinite(predictions, source, kept);
  return predictions;
}

/** Predicts each row. A row's prediction never depends on the other rows. */
export function predict(model: Model, data: Data, options?: Record<string, never>): Predictions {
  checkModel(model);
  checkData(data);
  if (options !== undefined) checkOptions(options, {});
  return { prediction: predictRows(model.predictor, data, findCurve(data)) };
}
