// The rows of one file after another, under one header that no file has a say in.

import type { CvmaError, Warning } from "../../core/errors";
import { messageOf } from "../../core/remedies";
import { range } from "../../core/statistics";
import { matchName } from "../../dataset/columns";
import { openModel } from "../../model/format/open";
import { scalarNamesOf } from "../../model/members";
import { predictPart } from "../../predict/predict";
import type { NamedColumns } from "../writing/csv";
import { causeOf } from "./bad-files";
import type { PredictTask } from "./predict-parts";
import { byKey, byResponse, carriedColumns, predictionColumns, rowNamesFor } from "./predictions";
import type { Table } from "./types";

export type ScanTask = Pick<PredictTask, "models" | "areNamed" | "keep" | "options">;

export interface PredictedScan {
  /** `file`, `row`, `id`, those that are kept, and the results. */
  readonly columns: NamedColumns;
  /** For each row, the first model's flag that says something. */
  readonly flags: readonly string[];
  /** The rows, from 0, that some model could not predict. */
  readonly refused: ReadonlySet<number>;
  readonly warnings: readonly Warning[];
}

/** The row that stands for a file which cannot be used, as each of the models reads it. */
export function tablesOfBadFile({ models }: ScanTask, error: CvmaError): Table[] {
  const fault = { row: 1, cause: causeOf(error, ""), code: error.code, ...messageOf(error) };
  return models.map(openModel).map(({ predictor }) => ({
    rows: 1,
    columns: Object.fromEntries(scalarNamesOf(predictor).map((name) => [name, [null]])),
    curves: predictor.curves.map(({ name, grid }) => ({
      name,
      grid: [...grid],
      values: new Float64Array(grid.length).fill(NaN),
    })),
    faults: [fault],
    layout: {},
    notes: [],
    remarks: [],
    warnings: [],
  }));
}

/** `tables` has the file as each of the models read it. `lastFlag` is a further flag on its last row. */
export function predictScan(
  task: ScanTask,
  file: string,
  tables: readonly Table[],
  lastFlag?: string,
): PredictedScan {
  const { areNamed, keep = [], options } = task;
  const models = task.models.map(openModel);
  const [table] = tables;
  const rows = range(table.rows);
  const warnings = [...table.warnings];
  const refused = new Set<number>();
  const results = models.map((model, index) => {
    const columns = predictPart(model, tables[index], options[index], (predicted) => {
      warnings.push(...predicted.warnings);
      for (const row of predicted.notes.refusals.keys()) refused.add(row);
    });
    const { flag } = columns;
    if (flag && lastFlag) flag.push([flag.pop(), lastFlag].filter(Boolean).join("; "));
    return [model.predictor.response, columns] as const;
  });
  const { id = [] } = table.layout;
  const names = carriedColumns(table, id.length > 0 ? id : rowNamesFor(models, table).columns);
  const headers = Object.keys(table.columns);
  const kept = keep.map((name) => {
    const [[, cells]] = carriedColumns(table, [matchName(name, headers) ?? name]);
    return [name, cells] as const;
  });
  const leading: NamedColumns = [
    ["file", rows.map(() => file)],
    ["row", rows.map((row) => row + 1)],
    ["id", rows.map((row) => names.map(([, cells]) => cells[row]).join(", "))],
    ...kept,
  ];
  return {
    columns: predictionColumns(leading, results, areNamed ? byResponse : byKey),
    flags: rows.map((row) => results.map(([, { flag }]) => flag?.[row]).find(Boolean) ?? ""),
    refused,
    warnings,
  };
}
