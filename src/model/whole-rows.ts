import { createMatrix, type Matrix } from "../core/matrix";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { curveReader, sourceFor } from "./new-curves";
import { isUsed, prepare } from "./prepared";
import type { Predictor } from "./types";

/** Some rows of one of the model's curves, made whole. None if the model does not use it. A bad row is NaN. */
export function wholeRows(
  predictor: Predictor,
  index: number,
  data: Data,
  places: Int32Array,
): Matrix {
  const { curve, stage } = prepare(predictor)[index];
  if (!isUsed(stage)) return createMatrix(0, curve.grid.length);
  const source = sourceFor(curve, predictor.curves.length, findCurves(data));
  return curveReader(curve, source, []).read(places, { filled() {}, refused() {} });
}
