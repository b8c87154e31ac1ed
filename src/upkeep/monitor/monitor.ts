// Control charts of routine samples, and their alarms.

import { kernelsFor } from "../../../bindings/kernels";
import { rowsOutside } from "../../averaging/folds";
import { usableBackend } from "../../base/backend";
import { checkOptions, text } from "../../base/checks";
import type { Warning } from "../../base/errors";
import { CvmaError } from "../../base/errors";
import { mean, range } from "../../base/statistics";
import { quote } from "../../base/wording";
import { findColumn, numberIn } from "../../data/columns";
import { findCurves } from "../../data/curves";
import type { Data } from "../../data/data";
import { checkData } from "../../data/data";
import { asReadWith } from "../../data/former";
import type { NamedRow } from "../../data/ids";
import { namedRows } from "../../data/ids";
import type { AnyOpenModel, ClassModel, Model } from "../../format/model";
import { openModel } from "../../format/open";
import { measuredIfAny } from "../../prediction/known-response";
import { predictSome } from "../../prediction/predict";
import { wholeRows } from "../../predictor/whole-rows";
import type { AnySummary } from "../../summary/types";
import { meanCurves } from "../samples";
import { CURVE_RULE, driftOf } from "./curve-chart";
import { brokenRules } from "./error-chart";

const ISO_DATE = /^\d{4}-\d\d-\d\d/;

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
  /** The curves' moving mean, over its limit. Of a sample's consecutive scans, the last has it. */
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

function inTimeOrder(data: Data, order?: string): number[] {
  const rows = range(findCurves(data)[0].rows);
  if (order === undefined) return rows;
  const column = findColumn(data, order, rows.length);
  const times = rows.map((row) => {
    const cell = String(column[row]).replace(" ", "T");
    // With no zone, a time would be the machine's own, and a bare date would not.
    const zoned = /T[\d:.]+$/.test(cell) ? `${cell}Z` : cell;
    const time = numberIn(column[row]) ?? (ISO_DATE.test(cell) ? Date.parse(zoned) : NaN);
    if (!Number.isNaN(time)) return time;
    const message = `Row ${row + 1} of ${quote(order)} is ${quote(column[row])}, so the rows cannot be put in order. Give each a number, or a date like 2024-03-31 14:05.`;
    throw new CvmaError("invalid-value", message, row + 1);
  });
  return rows.sort((a, b) => times[a] - times[b]);
}

/** Consecutive scans of one sample are one step, or each sample would count several times. */
function stepsOf(points: readonly ChartPoint[]): ChartPoint[][] {
  const steps: ChartPoint[][] = [];
  for (const point of points.filter(({ prediction }) => prediction !== null)) {
    const last = steps.at(-1);
    if (point.id && last?.[0].id === point.id) last.push(point);
    else steps.push([point]);
  }
  return steps;
}

function addDrift(model: AnyOpenModel, data: Data, points: readonly ChartPoint[]): void {
  const { predictor, support, summary } = model;
  const kernels = kernelsFor(usableBackend("wasm", []));
  const steps = stepsOf(points);
  const standards = summary.transfers?.at(-1)?.standards ?? Infinity;
  predictor.curves.forEach(({ shape, instrument }, index) => {
    // A curve that is mapped is only as well centred as its standards were.
    const isMapped = instrument?.map.offset.some((value) => value !== 0);
    const samples = Math.min(support.samples ?? summary.rows, isMapped ? standards : Infinity);
    const scans = wholeRows(predictor, index, data, rowsOutside(points.length));
    if (scans.rows === 0) return;
    const curves = meanCurves(
      scans,
      steps.map((step) => step.map(({ row }) => row - 1)),
    );
    driftOf(kernels, shape, support.curves[index], curves, samples).forEach((drift, k) => {
      const last = steps[k][steps[k].length - 1];
      last.drift = Math.max(last.drift ?? 0, drift);
    });
  });
}

function alarmsOf(points: readonly ChartPoint[], rmse: number | null): Alarm[] {
  const errors: number[] = [];
  const alarms: Alarm[] = [];
  for (const step of stepsOf(points)) {
    const { row, id, drift } = step[step.length - 1];
    const named = { row, ...(id !== undefined && { id }) };
    const known = step.flatMap(({ error }) => error ?? []);
    if (rmse !== null && known.length > 0) {
      errors.push(mean(known) / rmse);
      for (const rule of brokenRules(errors)) alarms.push({ ...named, chart: "error", rule });
    }
    if ((drift ?? 0) > 1) alarms.push({ ...named, chart: "curve", rule: CURVE_RULE });
  }
  return alarms;
}

/** Charts the errors of the rows that have reference values, and the curves of all. */
export function monitor(
  given: Model | ClassModel,
  routine: Data,
  options: MonitorOptions = {},
): Monitoring {
  const model = openModel<AnySummary>(given);
  const { order } = checkOptions<MonitorOptions>(options, { order: text });
  checkData(routine);
  const data = asReadWith(model.layout, routine);
  const { response, error } = model.summary;
  const rmse = "rmse" in error ? error.rmse : null;
  const { prediction, flag = [], warnings } = predictSome(model, data, {});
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
  addDrift(model, data, points);
  return { response, rmse, points, alarms: alarmsOf(points, rmse), warnings };
}
