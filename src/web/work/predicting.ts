import { CvmaError } from "../../core/errors";
import { say, type Words } from "../../core/remedies";
import { range } from "../../core/statistics";
import {
  carriedColumns,
  type Naming,
  predictionColumns,
  rowCounter,
  rowNamesFor,
} from "../../io/tables/predictions";
import { withSampleIds } from "../../io/tables/sample-column";
import type { Table } from "../../io/tables/types";
import { csvLine, csvRows, type NamedColumns } from "../../io/writing/csv";
import { residualLines } from "../../io/writing/residuals";
import { noSkillWarnings } from "../../model/describe";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { type PredictOptions, predictSome, readPredictOptions } from "../../predict/predict";
import { scansOfSamples } from "../../predict/samples";
import type { Comparison } from "../../report/comparison-section";
import { reportBody, reportPage, testBody } from "../../report/report";
import { describeLevel } from "../inputs/level";
import type { Drawn } from "./models";

const AT_LEVEL = ["lower", "upper", "set"];

export interface Predicted {
  readonly columns: NamedColumns;
  readonly rows: number;
  /** The places of the rows that any model flagged. */
  readonly flagged: readonly number[];
  readonly warnings: readonly Words[];
  readonly csv: string;
}

/** So that the file still says what it holds when it is far from the page. */
function namingAt(interval?: number): Naming {
  return (response, key) =>
    interval && AT_LEVEL.includes(key)
      ? `${response} ${key} ${describeLevel(interval)}`
      : `${response} ${key}`;
}

/** `given` has the samples as each of the models reads them. */
export function predict(
  models: readonly AnyModel[],
  given: readonly Table[],
  options: PredictOptions,
): Predicted {
  const open = models.map(openModel);
  const tables = options.average ? given.map((one, k) => withSampleIds(open[k], one)) : given;
  const [table] = tables;
  if (tables.some(({ rows }) => rows !== table.rows)) {
    throw new CvmaError(
      "invalid-table",
      "The models read different rows from these files. Load one at a time.",
    );
  }
  const samples = options.average ? scansOfSamples(open[0], table) : undefined;
  const checked = { ...readPredictOptions(options), samples };
  const results = open.map((model, k) => {
    const result = predictSome(model, tables[k], checked);
    result.warnings.unshift(...noSkillWarnings(model.summary));
    return [model.summary.response, result] as const;
  });
  const places = range(results[0][1].prediction.length);
  const names = rowNamesFor(open, table);
  // The page's warnings speak of rows by number, so even named rows have theirs.
  const numbers: NamedColumns = names.areNumbered
    ? rowCounter()(table)
    : [["row", places.map((place) => place + 1)]];
  const leading = [
    ...(samples || (!names.areNumbered && names.columns.includes("row")) ? [] : numbers),
    ...carriedColumns(table, names.columns, samples),
  ];
  const columns = predictionColumns(leading, results, namingAt(options.interval));
  const warnings = results.flatMap(([response, result]) =>
    result.warnings.map((warning) => (models.length > 1 ? say`${response}: ${warning}` : warning)),
  );
  return {
    columns,
    rows: places.length,
    flagged: places.filter((place) => results.some(([, { flag }]) => flag?.[place])),
    warnings,
    csv: csvLine(columns.map(([name]) => name)) + [...csvRows(columns)].join(""),
  };
}

export function test(
  model: AnyModel,
  table: Table,
  comparison?: Comparison,
): Drawn & { residuals: string } {
  return {
    body: testBody(model, table),
    page: reportPage(model.summary.response, reportBody(model, table, {}, comparison)),
    residuals: [...residualLines([{ model, table }])].join(""),
  };
}
