import type { Warning } from "../../base/errors";
import type { Column, Data } from "../../data/data";
import type { Dialect, Layout, Meaning } from "../../data/layout";
import type { Source } from "../bytes/source";
import type { TableCurve } from "../samples/types";

export interface JoinedTable {
  /** The name of its curve. */
  name?: string;
  data: Source;
}

export interface ReadOptions extends Meaning, Dialect {
  /** Other tables, whose columns and curves are matched to this one's rows by id. */
  join?: readonly JoinedTable[];
  /** Columns that are known not to be part of a curve, such as the response and the scalars. */
  columns?: readonly string[];
  /** A model's layout. It fills in the options that are not given, where it fits the file. */
  layout?: Layout;
  /** List a row that cannot be read in `faults`, and go on. Default: true with a `layout`. */
  keepBadRows?: boolean;
}

export interface Table extends Data {
  rows: number;
  columns: Record<string, Column>;
  /** A list only where there are several. */
  curves: TableCurve | TableCurve[];
  layout: Layout;
  /** How the file was understood. */
  notes: string[];
  /** What was left out or not found. */
  warnings: Warning[];
}
