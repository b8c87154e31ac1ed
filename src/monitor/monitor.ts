// Control charts of routine samples, and their alarms.

import { usableBackend } from "../../bindings/backend";
import { kernelsFor } from "../../bindings/kernels";
import { rowsOutside } from "../averaging/folds";
import { checkOptions, text } from "../core/checks";
import type { Warning } from "../core/errors";
import { selectRows } from "../core/matrix";
import { mean, range } from "../core/statistics";
import { findCurves, observedIn } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { checkData } from "../dataset/data";
import type { NamedRow } from "../dataset/ids";
import { namedRows } from "../dataset/ids";
import { measuredIfAny } from "../dataset/known-response";
import { checkReading } from "../model/check-reading";
import type { AnyOpenModel, ClassModel, Model } from "../model/format/model";
import { openModel } from "../model/format/open";
import type { AnySummary } from "../model/summary";
import { wholeRows } from "../model/whole-rows";
import { predictPart } from "../predict/predict";
import { Tally } from "../predict/tally";
import { meanCurves, samplesOf } from "../samples/samples";
import { CURVE_RULE, driftOf, standardized } from "./curve-chart";
import { BLANK_RULE } from "./describe";
import { brokenRules, repeatRules } from "./error-chart";
import { departuresOf, isOneSample, REPEAT_RULE } from "./repeat-chart";
import { inTimeOrder, runsOf } from "./runs";

/** The least spread of a repeated sample, as a share of the model's error or of that in training. */
const LEAST_SPREAD = { prediction: 0.25, scores: 0.05, residuals: 0.25 };

export interface MonitorOptions {
  /** A column of numbers or of ISO dates that puts the rows in time order. Default: as they come. */
  order?: string;
}

export interface Alarm extends NamedRow {
  chart: "error" | "curve";
  rule: string;
}

export interface ChartPoint extends NamedRow {
  /** `null` for a row that cannot be predicted. */
  prediction: number | string | null;
  /** Predicted less measured, where the row has a reference value. */
  error: number | null;
  /** How far the curves have moved, over the limit. Of the scans of a run, the last has it. */
  drift: number | null;
  flag: string;
}

export interface Monitoring {
  response: string;
  /** The model's own error, which the error chart is scaled by. Classes have no such chart. */
  rmse: number | null;
  /** In time order. */
  points: ChartPoint[];
  alarms: Alarm[];
  warnings: Warning[];
}

/** A flat curve, such as one of zeros, has a prediction. It is blank unless the model knows its like. */
function blanksAmong(data: Data, points: readonly ChartPoint[]): Set<ChartPoint> {
  const dense = findCurves(data).filter(({ kind }) => kind === "dense");
  const isFlat = (row: number): boolean =>
    dense.some((source) => new Set(observedIn(source, row - 1).values).size === 1);
  return new Set(
    points.filter(({ prediction, flag, row }) => prediction === null || (flag && isFlat(row))),
  );
}

/** Gives each run its drift, and returns the first run of its sample. */
function chartCurves(
  { predictor, support, summary }: AnyOpenModel,
  data: Data,
  runs: readonly ChartPoint[][],
  total: number,
): number[] {
  const kernels = kernelsFor(usableBackend("wasm", []));
  const places = runs.map((run) => run.map(({ row }) => row - 1));
  const charted = predictor.curves.flatMap((curve, index) => {
    const scans = wholeRows(predictor, index, data, rowsOutside(total));
    return scans.rows === 0 ? [] : [{ ...curve, index, curves: meanCurves(scans, places) }];
  });
  const repeated = samplesOf(runs.map(([{ id }]) => id ?? "")).filter(
    (own) =>
      own.length > 1 && charted.every(({ shape, curves }) => isOneSample(shape, curves, own)),
  );
  const firsts = range(runs.length);
  for (const own of repeated) for (const run of own) firsts[run] = own[0];
  const fresh = firsts.filter((first, run) => first === run);
  function raise(some: readonly number[], drifts: readonly number[]): void {
    some.forEach((run, k) => {
      const last = runs[run][runs[run].length - 1];
      last.drift = Math.max(last.drift ?? 0, drifts[k]);
    });
  }

  const standards = summary.transfers?.at(-1)?.standards ?? Infinity;
  for (const { shape, instrument, index, curves } of charted) {
    // A curve that is mapped is only as well centred as its standards were.
    const isMapped = instrument?.map.offset.some((value) => value !== 0);
    const samples = Math.min(support.samples ?? summary.rows, isMapped ? standards : Infinity);
    const [scores, residuals] = standardized(kernels, shape, support.curves[index], curves);
    raise(fresh, driftOf(selectRows(scores, fresh), selectRows(residuals, fresh), samples));
    for (const own of repeated) {
      raise(own, departuresOf(selectRows(scores, own), LEAST_SPREAD.scores));
      raise(own, departuresOf(selectRows(residuals, own), LEAST_SPREAD.residuals));
    }
  }
  if (!("rmse" in summary.error)) return firsts;
  // A change that is small among the scores may still lie just where the model looks.
  for (const own of repeated) {
    const values = Float64Array.from(own, (run) =>
      mean(runs[run].map(({ prediction }) => Number(prediction))),
    );
    const least = LEAST_SPREAD.prediction * summary.error.rmse;
    raise(own, departuresOf({ rows: own.length, columns: 1, values }, least));
  }
  return firsts;
}

function alarmsOf(
  points: readonly ChartPoint[],
  blanks: ReadonlySet<ChartPoint>,
  runs: readonly ChartPoint[][],
  firsts: readonly number[],
  rmse: number | null,
): Alarm[] {
  const errors: number[] = [];
  const ofSamples = new Map<number, (error: number) => string[]>();
  function rulesFor(error: number, sample: number): string[] {
    const own = ofSamples.get(sample);
    if (own) return own(error);
    ofSamples.set(sample, repeatRules(error));
    errors.push(error);
    return brokenRules(errors);
  }
  const endedBy = new Map(runs.map((run, k) => [run[run.length - 1], k]));
  return points.flatMap((point): Alarm[] => {
    const { row, id, drift } = point;
    const named = { row, ...(id !== undefined && { id }) };
    if (blanks.has(point)) return [{ ...named, chart: "curve", rule: BLANK_RULE }];
    const run = endedBy.get(point);
    if (run === undefined) return [];
    const known = runs[run].flatMap(({ error }) => error ?? []);
    const rules =
      rmse !== null && known.length > 0 ? rulesFor(mean(known) / rmse, firsts[run]) : [];
    const alarms = rules.map((rule): Alarm => ({ ...named, chart: "error", rule }));
    if ((drift ?? 0) > 1)
      alarms.push({
        ...named,
        chart: "curve",
        rule: firsts[run] === run ? CURVE_RULE : REPEAT_RULE,
      });
    return alarms;
  });
}

/** Charts the errors of the rows that have reference values, and the curves of all. */
export function monitor(
  given: Model | ClassModel,
  data: Data,
  options: MonitorOptions = {},
): Monitoring {
  const model = openModel<AnySummary>(given);
  const { order } = checkOptions<MonitorOptions>(options, { order: text });
  checkData(data);
  checkReading(model, data, [model.predictor.response, ...(order ? [order] : [])]);
  const { response, error } = model.summary;
  const rmse = "rmse" in error ? error.rmse : null;
  // A table with no prediction at all is not refused, as `predict` would: it is all alarms.
  const tally = new Tally(model.predictor);
  const { prediction, flag = [] } = predictPart(model, data, {}, (rows) => tally.add(rows));
  const measured = rmse === null ? undefined : measuredIfAny(data, response);
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const points = namedRows(data, inTimeOrder(data, order)).map((named): ChartPoint => {
    const place = named.row - 1;
    const value = prediction[place];
    return {
      ...named,
      prediction: typeof value === "number" ? orNull(value) : value,
      error: measured ? orNull(Number(value) - measured[place]) : null,
      drift: null,
      flag: flag[place],
    };
  });
  const blanks = blanksAmong(data, points);
  const runs = runsOf(
    data,
    points.filter((point) => !blanks.has(point)),
    order,
  );
  const firsts = chartCurves(model, data, runs, points.length);
  return {
    response,
    rmse,
    points,
    alarms: alarmsOf(points, blanks, runs, firsts, rmse),
    warnings: tally.warnings(),
  };
}
