import { readForAnyModel } from "./tables/former-reading";
import type { Files, NamedSource, ReadOptions, Table } from "./tables/types";

export { denseCurve } from "./tables/dense-curve";
export type { Files, NamedSource, ReadOptions, Table };

/** Reads a table, or an instrument's file, from its bytes. Several files are stacked. */
export function readTable(source: Files, options: ReadOptions = {}): Promise<Table> {
  return readForAnyModel(source, options);
}
