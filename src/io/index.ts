import type { Source } from "./bytes/source";
import { readTable as readWithFormats } from "./tables/read-table";
import type { ReadOptions, Table } from "./tables/types";

export type { ReadOptions, Table };

/** Reads a table from a file's bytes: delimited text, xlsx or ARFF, perhaps in gzip. */
export function readTable(source: Source, options: ReadOptions = {}): Promise<Table> {
  return readWithFormats(source, options);
}
