// The app's worker: all that could hold the page up, done by the library's own code.

import workerpool from "workerpool";
import { rounded } from "../base/wording";
import type { Data } from "../data/data";
import type { Model } from "../format/model";
import { parseModel } from "../format/parse";
import { serializeModel } from "../format/serialize";
import { predictionColumns } from "../io/tables/predictions";
import { readTable } from "../io/tables/read-table";
import type { Table } from "../io/tables/types";
import type { OutputColumn } from "../io/writing/csv";
import { csvLine, csvRows } from "../io/writing/csv";
import { METHODS } from "../pool/methods";
import { type PredictOptions, predict } from "../prediction/predict";
import { table as htmlTable } from "../report/html";
import { reportBody, reportPage } from "../report/report";

const MOST_SHOWN = 200;

export interface Predicted {
  readonly csv: string;
  /** The first rows, as HTML. */
  readonly preview: string;
  readonly shown: number;
  readonly flagged: number;
  readonly warnings: string[];
}

function shownCell(cell: OutputColumn[number]): string {
  if (typeof cell !== "number") return String(cell ?? "");
  return Number.isNaN(cell) ? "" : rounded(cell);
}

function predictTable(model: Model, table: Table, options: PredictOptions): Predicted {
  const result = predict(model, table, options);
  const columns = predictionColumns(table, table.layout.id ?? [], [
    [model.predictor.response, result],
  ]);
  const names = columns.map(([name]) => name);
  const shown = Math.min(table.rows, MOST_SHOWN);
  const rows = Array.from({ length: shown }, (_, row) => [
    row + 1,
    ...columns.map(([, { [row]: cell }]) => shownCell(cell)),
  ]);
  const alignment = columns
    .map(([, column]) => (typeof column[0] === "number" ? "r" : "l"))
    .join("");
  return {
    csv: csvLine(names) + [...csvRows(columns)].join(""),
    preview: htmlTable(["row", ...names], rows, `r${alignment}`).text,
    shown,
    flagged: result.flag?.filter(Boolean).length ?? 0,
    warnings: [...table.warnings, ...result.warnings].map(({ message }) => message),
  };
}

function reportOf(model: Model, data?: Data): { body: string; page: string } {
  const body = reportBody(model, data);
  return { body, page: reportPage(model.summary.response, body) };
}

const APP_METHODS = {
  fit: METHODS.fit,
  readTable,
  parseModel,
  serializeModel,
  predictTable,
  reportOf,
};

export type AppMethods = typeof APP_METHODS;

workerpool.worker(APP_METHODS);
