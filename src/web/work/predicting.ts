// Each model's results for some new samples.

import type { Ends } from "../../core/ends";
import { CvmaError, reworded, type Warning } from "../../core/errors";
import { type Message, say } from "../../core/remedies";
import { type Naming, predictionColumns } from "../../io/tables/predictions";
import type { Table } from "../../io/tables/types";
import { csvLine, csvRows, type NamedColumns } from "../../io/writing/csv";
import { noSkillWarnings } from "../../model/describe";
import type { AnyModel, AnyOpenModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import type { AnySummary } from "../../model/summary";
import { type LowValue, lowValues } from "../../predict/low-values";
import { type Columns, predictSome, readPredictOptions } from "../../predict/predict";
import { describeRange } from "../../report/audit-sections";
import { describeLevel } from "../inputs/level";
import { type Averaging, type Grouping, groupScans, namesOfRows, scanNames } from "./sample-rows";

const AT_LEVEL = ["lower", "upper", "set"];

export interface Request {
  readonly interval?: number;
  readonly average: Averaging;
  /** Each model's, if it has one. */
  readonly specs: readonly (Ends | undefined)[];
}

export interface ModelResults extends Pick<AnySummary, "response" | "error"> {
  readonly interval?: number;
  readonly spec?: Ends;
  readonly columns: Columns;
  readonly low?: readonly LowValue[];
  /** Each row's flag, with the file of each scan that it is about. */
  readonly reasons: readonly string[];
  readonly warnings: readonly Warning[];
}

export interface Predicted {
  /** One for each row of results. */
  readonly names: readonly string[];
  readonly isAveraged: boolean;
  readonly results: readonly ModelResults[];
  /** Of the models that could predict nothing. */
  readonly failures: readonly Message[];
  readonly columns: NamedColumns;
  readonly csv: string;
}

function resultsOf(
  model: AnyOpenModel,
  { table, samples }: Grouping,
  asked: { interval?: number; spec?: Ends },
): ModelResults {
  const { response, error } = model.summary;
  const options = readPredictOptions({ ...asked, average: samples !== undefined });
  const scans = scanNames(table);
  const { warnings, ...columns } = predictSome(model, table, { ...options, samples, scans });
  const { prediction, flag = [] } = columns;
  const reasons = flag.map((reason, place) => {
    if (!reason) return "";
    const own = (samples?.[place].rows ?? [place]).map((row) => scans[row]);
    // A file that could not be read has its name in the cause as well.
    const bare = own.reduce((text, name) => text.replace(`: ${name}: `, ": "), reason);
    // Among several scans, the flag has named those that it is about.
    return own.length === 1 ? `${own[0]}: ${bare}` : bare;
  });
  return {
    response,
    error,
    interval: options.interval,
    spec: asked.spec,
    columns,
    low: Array.isArray(prediction) ? undefined : lowValues(model.summary, prediction),
    reasons,
    warnings: [...noSkillWarnings(model.summary), ...warnings],
  };
}

/** Headers have the level, so that the file still says what it holds when it is far from the page. */
function columnsOf(leading: NamedColumns, results: readonly ModelResults[]): NamedColumns {
  const levels = new Map(results.map(({ response, interval }) => [response, interval]));
  const nameOf: Naming = (response, key) => {
    const level = AT_LEVEL.includes(key) && levels.get(response);
    return level ? `${response} ${key} ${describeLevel(level)}` : `${response} ${key}`;
  };
  const each = results.map(({ response, columns }) => [response, columns] as const);
  return [
    ...predictionColumns(leading, each, nameOf),
    ...results.flatMap(({ response, low }) => (low ? [[`${response} limit`, low] as const] : [])),
  ];
}

/** `tables` has the samples as each of the models reads them. The first model that fits them says which are scans of one sample. */
export function predict(
  models: readonly AnyModel[],
  tables: readonly Table[],
  { interval, average, specs }: Request,
): Predicted {
  if (tables.every(({ rows }) => rows === 0))
    throw new CvmaError(
      "invalid-table",
      "There are no rows under the header, so nothing to predict.",
    );
  const open = models.map(openModel);
  const results: ModelResults[] = [];
  const failures: CvmaError[] = [];
  let shared: Grouping | undefined;
  for (const [k, model] of open.entries()) {
    try {
      const { table: first, samples } = shared ?? groupScans(model, tables[k], average);
      if (tables[k].rows !== first.rows)
        throw new CvmaError(
          "invalid-table",
          "It reads other rows from these files. Load it alone.",
        );
      const table = { ...tables[k], layout: { ...tables[k].layout, id: first.layout.id } };
      results.push(resultsOf(model, { table, samples }, { interval, spec: specs[k] }));
      shared ??= { table, samples };
    } catch (error) {
      if (!(error instanceof CvmaError) || models.length === 1) throw error;
      const lead = `The model of ${model.summary.response} gives no results.`;
      failures.push(reworded(error, say`${lead} ${error}`));
    }
  }
  if (!shared) throw failures.reduce((all, next) => reworded(all, say`${all} ${next}`));
  const { leading, names } = namesOfRows(open, shared);
  const columns = columnsOf(leading, results);
  return {
    names,
    isAveraged: shared.samples !== undefined,
    results,
    failures: failures.map((failure) => say`${failure}`),
    columns,
    csv: csvLine(columns.map(([name]) => name)) + [...csvRows(columns)].join(""),
  };
}

/** What each model is calibrated for, in words. */
export function ranges(models: readonly AnyModel[]): string[] {
  return models.map(openModel).map(describeRange);
}
