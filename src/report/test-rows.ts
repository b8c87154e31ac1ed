// What the report shows of rows that the model has not seen.

import { createMatrix, type Matrix, selectColumns, selectRows, toRows } from "../core/matrix";
import { valuesAt } from "../core/vector";
import { findCurves } from "../dataset/curves";
import type { Data, DataFile } from "../dataset/data";
import { idsOf } from "../dataset/ids";
import { type EvaluationOf, evaluateRows } from "../evaluate/evaluate";
import { scoresAfter } from "../model/class-space";
import type { AnyOpenModel, ClassRecord, OpenModel, TrainingRecord } from "../model/format/model";
import { hasUsualIntervals, USUAL_LEVEL } from "../model/intervals";
import { sourceFor } from "../model/new-curves";
import { inverseSpreadsOf, isUsed, prepare } from "../model/prepared";
import type { AnySummary } from "../model/summary";
import { wholeRows } from "../model/whole-rows";
import type { ClassEvaluation } from "../outcomes/classification/scoring";
import type { EvaluateOptions } from "../outcomes/outcome";
import type { Evaluation } from "../outcomes/regression/scoring";
import { distancesFrom } from "../pca/distances";
import { misfitsOf } from "../pca/misfit";
import { evenSample } from "../pca/pca-model";

const MOST_DRAWN = 5000;

export type TestOptions = Omit<EvaluateOptions, "interval" | "widths">;

export interface TestRows<Scores = Evaluation> {
  readonly scores: Scores;
  readonly isAveraged?: boolean;
  readonly files?: readonly DataFile[];
  /** A sample of the rows, in the form that the model keeps its own. */
  readonly record: TrainingRecord;
  readonly flagged: { row: number; id?: string; reason: string }[];
}

export type AnyTestRows = TestRows<Evaluation | ClassEvaluation>;

function recordCurves(
  model: AnyOpenModel,
  data: Data,
  places: Int32Array,
): TrainingRecord["curves"] {
  const prepared = prepare(model.predictor);
  return prepared.map(({ curve, stage }, index) => {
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
}

/** `probabilities` are those of the rows at these places. */
function recordClasses(
  { predictor, support }: AnyOpenModel,
  data: Data,
  places: Int32Array,
  probabilities: Matrix,
): ClassRecord {
  const curves = wholeRows(predictor, 0, data, places);
  const space = support.curves[0].spaces?.[0];
  const grid = Float64Array.from(predictor.curves[0].grid);
  const scores = space ? scoresAfter(space.view, grid, curves) : createMatrix(0, 2);
  return {
    confidence: Float64Array.from(toRows(probabilities), (row) => Math.max(...row)),
    scores: selectColumns(scores, [0, Math.min(1, scores.columns - 1)]),
    means: createMatrix(0, 0),
  };
}

export function testRows<Kind extends AnySummary>(
  model: OpenModel<Kind>,
  data: Data,
  options: TestOptions = {},
): TestRows<EvaluationOf<Kind>> {
  const interval = hasUsualIntervals(model.uncertainty) ? USUAL_LEVEL : undefined;
  const { scores, ...compared } = evaluateRows(model, data, { interval, ...options });
  const { rows, measured, prediction, lower, upper, probabilities, flag } = compared;
  const ids = idsOf(data, rows);
  const drawn = Array.from(evenSample(rows.length, MOST_DRAWN));
  const places = Int32Array.from(drawn, (i) => rows[i]);
  return {
    scores: scores as EvaluationOf<Kind>,
    isAveraged: options.average,
    files: data.files,
    record: {
      rows: Array.from(places, (place) => place + 1),
      ids: ids && drawn.map((i) => ids[i]),
      measured: drawn.map((i) => measured[i]),
      heldOut: drawn.map((i) => prediction[i]),
      ...(lower && upper && { lower: valuesAt(lower, drawn), upper: valuesAt(upper, drawn) }),
      curves: recordCurves(model, data, places),
      classes:
        probabilities && recordClasses(model, data, places, selectRows(probabilities, drawn)),
    },
    flagged: flag.flatMap((reason, i) =>
      reason ? [{ row: rows[i] + 1, id: ids?.[i], reason }] : [],
    ),
  };
}
