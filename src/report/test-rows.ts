// What the report shows of rows that the model has not seen.

import { createMatrix } from "../../bindings/matrix";
import { distancesFrom } from "../curves/distances";
import { evenSample } from "../curves/shape";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import { idsOf } from "../data/ids";
import type { OpenModel, TrainingRecord } from "../format/model";
import { compare, type Evaluation, scoreCompared } from "../prediction/evaluate";
import { conformalRank } from "../predictor/intervals";
import { curveReader, sourceFor } from "../predictor/new-curves";
import { inverseSpreadsOf, isUsed, prepare } from "../predictor/prepared";

export const LEVEL = 0.9;
const MOST_DRAWN = 5000;

export interface TestRows {
  readonly scores: Evaluation;
  /** A sample of the rows, in the form that the model keeps its own. */
  readonly record: TrainingRecord;
  readonly flagged: { row: number; id?: string; reason: string }[];
}

export function hasIntervals({ uncertainty: { rows } }: OpenModel): boolean {
  return conformalRank(LEVEL, rows) <= rows;
}

export function testRows(model: OpenModel, data: Data): TestRows {
  const compared = compare(model, data, { interval: hasIntervals(model) ? LEVEL : undefined });
  const { rows, measured, prediction, flag } = compared;
  const ids = idsOf(data, rows);
  const drawn = Array.from(evenSample(rows.length, MOST_DRAWN));
  const places = Int32Array.from(drawn, (i) => rows[i]);

  const sample = createMatrix(0, 0);
  const prepared = prepare(model.predictor);
  const curves = prepared.map(({ curve, stage }, index) => {
    if (!isUsed(stage)) return { sample, t2: new Float64Array(0), q: new Float64Array(0) };
    const whole = curveReader(curve, sourceFor(curve, prepared.length, findCurves(data)), []).read(
      places,
      { filled() {}, refused() {} },
    );
    const { t2, q } = distancesFrom(
      curve.shape,
      inverseSpreadsOf(model.support.curves[index]),
      whole,
    );
    return { sample, t2, q };
  });
  return {
    scores: scoreCompared(compared),
    record: {
      rows: Array.from(places, (place) => place + 1),
      ids: ids && drawn.map((i) => ids[i]),
      measured: drawn.map((i) => measured[i]),
      heldOut: drawn.map((i) => prediction[i]),
      curves,
    },
    flagged: flag.flatMap((reason, i) =>
      reason ? [{ row: rows[i] + 1, id: ids?.[i], reason }] : [],
    ),
  };
}
