// What the report shows of rows that the model has not seen.

import type { Matrix } from "../../bindings/matrix";
import { createMatrix, rowOf, selectColumns } from "../../bindings/matrix";
import { distancesFrom } from "../curves/distances";
import { evenSample } from "../curves/shape";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import { idsOf } from "../data/ids";
import type { AnyOpenModel, OpenModel, TrainingRecord } from "../format/model";
import type { Compared } from "../prediction/evaluate";
import { compare, type Evaluation, scoreCompared } from "../prediction/evaluate";
import type { ClassEvaluation } from "../prediction/evaluate-classes";
import { compareClasses, scoreComparedClasses } from "../prediction/evaluate-classes";
import type { IntervalOptions } from "../prediction/predict";
import { scoresInView } from "../predictor/class-space";
import { conformalRank } from "../predictor/intervals";
import { likeliestClasses } from "../predictor/members";
import { curveReader, sourceFor } from "../predictor/new-curves";
import { inverseSpreadsOf, isUsed, prepare } from "../predictor/prepared";
import type { ClassSummary } from "../summary/types";

export const LEVEL = 0.9;
const MOST_DRAWN = 5000;

export interface TestRows<Scores = Evaluation> {
  readonly scores: Scores;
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

/** Some rows of one of the model's curves, made whole. None if the model does not use it. */
function wholeRows(
  { predictor }: AnyOpenModel,
  index: number,
  data: Data,
  places: Int32Array,
): Matrix {
  const { curve, stage } = prepare(predictor)[index];
  if (!isUsed(stage)) return createMatrix(0, curve.grid.length);
  const source = sourceFor(curve, predictor.curves.length, findCurves(data));
  return curveReader(curve, source, []).read(places, { filled() {}, refused() {} });
}

function describeRows(
  model: AnyOpenModel,
  data: Data,
  { rows, measured, prediction, flag }: Pick<Compared, "rows" | "measured" | "prediction" | "flag">,
): Omit<TestRows, "scores"> {
  const ids = idsOf(data, rows);
  const drawn = Array.from(evenSample(rows.length, MOST_DRAWN));
  const places = Int32Array.from(drawn, (i) => rows[i]);
  const curves = model.predictor.curves.map(({ shape }, index) => {
    const inverseSpreads = inverseSpreadsOf(model.support.curves[index]);
    const { t2, q } = distancesFrom(shape, inverseSpreads, wholeRows(model, index, data, places));
    return { sample: createMatrix(0, 0), t2, q };
  });
  return {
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

export function testRows(model: OpenModel, data: Data): TestRows {
  const compared = compare(model, data, intervalOf(model));
  return { ...describeRows(model, data, compared), scores: scoreCompared(compared) };
}

export function classTestRows(
  model: OpenModel<ClassSummary>,
  data: Data,
): TestRows<ClassEvaluation> {
  const compared = compareClasses(model, data, intervalOf(model));
  const { rows, truth, probabilities } = compared;
  const { record, flagged } = describeRows(model, data, {
    ...compared,
    measured: Float64Array.from(truth.ofRow),
    prediction: likeliestClasses(probabilities),
  });
  const drawn = evenSample(rows.length, MOST_DRAWN);
  const curves = wholeRows(
    model,
    0,
    data,
    drawn.map((i) => rows[i]),
  );
  const space = model.support.curves[0].spaces?.[0];
  const grid = Float64Array.from(model.predictor.curves[0].grid);
  const scores = space ? scoresInView(space.view, grid, curves) : createMatrix(0, 2);
  const classes = {
    confidence: Float64Array.from(drawn, (i) => Math.max(...rowOf(probabilities, i))),
    scores: selectColumns(scores, [0, Math.min(1, scores.columns - 1)]),
    means: createMatrix(0, 0),
  };
  return { record: { ...record, classes }, flagged, scores: scoreComparedClasses(compared) };
}
