import type { Warning } from "../../base/errors";
import type { Column, Data, SparseCurve } from "../../data/data";
import type { Dialect, Layout, Meaning } from "../../data/layout";
import type { Source } from "./bytes";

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
}

export interface GridCurve {
  name: string;
  /** Ascending. */
  grid: number[];
  values: Float64Array;
}

export type TableCurve = GridCurve | (SparseCurve & { name: string });

/** Some rows of a file. */
export interface Part {
  readonly rows: number;
  readonly columns: ReadonlyMap<string, Column>;
  readonly curves: readonly TableCurve[];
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
