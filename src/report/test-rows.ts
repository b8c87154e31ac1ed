// What the report shows of rows that the model has not seen.

import { createMatrix, type Matrix, rowOf, selectColumns } from "../core/matrix";
import { findCurves } from "../dataset/curves";
import type { Data, DataFile } from "../dataset/data";
import { idsOf } from "../dataset/ids";
import { type EvaluationOf, evaluateRows } from "../evaluate/evaluate";
import { scoresAfter } from "../model/class-space";
import type { AnyOpenModel, ClassRecord, OpenModel, TrainingRecord } from "../model/format/model";
import { conformalRank } from "../model/intervals";
import { sourceFor } from "../model/new-curves";
import { inverseSpreadsOf, isUsed, prepare } from "../model/prepared";
import type { AnySummary } from "../model/summary";
import { wholeRows } from "../model/whole-rows";
import type { ClassEvaluation } from "../outcomes/classification/scoring";
import type { Compared } from "../outcomes/outcome";
import type { Evaluation } from "../outcomes/regression/scoring";
import { distancesFrom } from "../pca/distances";
import { misfitsOf } from "../pca/misfit";
import { evenSample } from "../pca/pca-model";
import type { IntervalOptions } from "../predict/predict";

export const LEVEL = 0.9;
const MOST_DRAWN = 5000;

export interface TestRows<Scores = Evaluation> {
  readonly scores: Scores;
  readonly files?: readonly DataFile[];
  /** A sample of the rows, in the form that the model keeps its own. */
  readonly record: TrainingRecord;
  readonly flagged: { row: number; id?: string; reason: string }[];
}

export type AnyTestRows = TestRows<Evaluation | ClassEvaluation>;

export function hasIntervals({ uncertainty: { rows } }: AnyOpenModel): boolean {
  return conformalRank(LEVEL, rows) <= rows;
}

function intervalOf(model: AnyOpenModel): IntervalOptions {
  return { interval: hasIntervals(model) ? LEVEL : undefined };
}

function describeRows(
  model: AnyOpenModel,
  data: Data,
  { rows, measured, prediction, flag }: Pick<Compared, "rows" | "measured" | "prediction" | "flag">,
): Omit<TestRows, "scores"> {
  const ids = idsOf(data, rows);
  const drawn = Array.from(evenSample(rows.length, MOST_DRAWN));
  const places = Int32Array.from(drawn, (i) => rows[i]);
  const prepared = prepare(model.predictor);
  const curves = prepared.map(({ curve, stage }, index) => {
    const { kind, grid, shape } = curve;
    const inverseSpreads = inverseSpreadsOf(model.support.curves[index]);
    const whole = wholeRows(model.predictor, index, data, places);
    const { t2, q } = distancesFrom(shape, inverseSpreads, whole);
    const source =
      kind === "sparse" && isUsed(stage) && sourceFor(curve, prepared.length, findCurves(data));
    return {
      sample: createMatrix(0, 0),
      t2,
      q,
      ...(source && { misfit: misfitsOf(shape, grid, source, places) }),
    };
  });
  return {
    files: data.files,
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

function recordClasses(
  model: AnyOpenModel,
  data: Data,
  rows: Int32Array,
  probabilities: Matrix,
): ClassRecord {
  const drawn = evenSample(rows.length, MOST_DRAWN);
  const curves = wholeRows(
    model.predictor,
    0,
    data,
    drawn.map((i) => rows[i]),
  );
  const space = model.support.curves[0].spaces?.[0];
  const grid = Float64Array.from(model.predictor.curves[0].grid);
  const scores = space ? scoresAfter(space.view, grid, curves) : createMatrix(0, 2);
  return {
    confidence: Float64Array.from(drawn, (i) => Math.max(...rowOf(probabilities, i))),
    scores: selectColumns(scores, [0, Math.min(1, scores.columns - 1)]),
    means: createMatrix(0, 0),
  };
}

export function testRows<Kind extends AnySummary>(
  model: OpenModel<Kind>,
  data: Data,
): TestRows<EvaluationOf<Kind>>;
export function testRows(model: AnyOpenModel, data: Data): AnyTestRows {
  const { scores, ...compared } = evaluateRows(model, data, intervalOf(model));
  const { record, ...described } = describeRows(model, data, compared);
  const { rows, probabilities } = compared;
  const classes = probabilities && recordClasses(model, data, rows, probabilities);
  return { ...described, record: { ...record, classes }, scores };
}
