import { readTable as readInFormats } from "./tables/read-table";
import type { Files, NamedSource, ReadOptions, Table } from "./tables/types";

export type { Dialect, Meaning } from "../options/layout";
export type { Source } from "./bytes/source";
export type { GridCurve, TableCurve } from "./samples/types";
export { denseCurve } from "./tables/dense-curve";
export type { JoinedTable } from "./tables/types";
export type { Files, NamedSource, ReadOptions, Table };

/** Reads a table, or an instrument's file, from its bytes. Several files are stacked. */
export function readTable(source: Files, options: ReadOptions = {}): Promise<Table> {
  return readInFormats(source, options);
}
