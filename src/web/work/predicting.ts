import { CvmaError } from "../../core/errors";
import { say, type Words } from "../../core/remedies";
import { range } from "../../core/statistics";
import { type Naming, predictionColumns } from "../../io/tables/predictions";
import type { Table } from "../../io/tables/types";
import { csvLine, csvRows, type NamedColumns } from "../../io/writing/csv";
import { residualLines } from "../../io/writing/residuals";
import type { AnyModel } from "../../model/format/model";
import { type PredictOptions, predict as predictWith } from "../../predict/predict";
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

/** `tables` has the samples as each of the models reads them. */
export function predict(
  models: readonly AnyModel[],
  tables: readonly Table[],
  options: PredictOptions,
): Predicted {
  const [table] = tables;
  if (tables.some(({ rows }) => rows !== table.rows)) {
    throw new CvmaError(
      "invalid-table",
      "The models read different rows from these files. Load one at a time.",
    );
  }
  const results = models.map(
    (model, k) => [model.summary.response, predictWith(model, tables[k], options)] as const,
  );
  const places = range(results[0][1].prediction.length);
  const own = predictionColumns(table, table.layout.id ?? [], results, namingAt(options.interval));
  const isNumbered = !options.average && !own.some(([name]) => name === "row");
  const columns: NamedColumns = isNumbered
    ? [["row", places.map((place) => place + 1)], ...own]
    : own;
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

export function test(model: AnyModel, table: Table): Drawn & { residuals: string } {
  return {
    body: testBody(model, table),
    page: reportPage(model.summary.response, reportBody(model, table)),
    residuals: [...residualLines([{ model, table }])].join(""),
  };
}
