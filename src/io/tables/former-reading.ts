// A table that is read with no layout may go to a model of either format. So where format 1 read
// an array otherwise, the array carries that reading too, for `src/dataset/former.ts` to pick.

import { checkOptions } from "../../core/checks";
import { CvmaError } from "../../core/errors";
import { isArrayLike } from "../../dataset/data";
import { FORMULA } from "../cells/text";
import { FORMATS } from "../formats/list";
import { curvesOf } from "./describe";
import { READ_CHECKS } from "./options";
import { readTable } from "./read-table";
import { Replay } from "./replay";
import type { Files, ReadOptions, Table } from "./types";

type Cells = ArrayLike<unknown> & { slice(): Cells; map(pick: CellMap): Cells };
type CellMap = (cell: unknown, at: number) => unknown;

/**
 * In text, format 1 took a dash for missing, kept the guard before a formula, lost spaces beside
 * quotes, and knew no `X.5` for −5.
 */
function hasRevisedText(table: Table): boolean {
  const isRevised = (cell: unknown): boolean =>
    typeof cell === "string" && (FORMULA.test(cell) || cell.includes('"'));
  return (
    Object.values(table.columns).some((column) => Array.prototype.some.call(column, isRevised)) ||
    curvesOf(table).some((curve) => "grid" in curve && curve.grid[0] < 0)
  );
}

/** A sparse curve has an array for each row. */
function areSame(a: unknown, b: unknown): boolean {
  if (!isArrayLike(a) || !isArrayLike(b)) return Object.is(a, b);
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!areSame(a[at], b[at])) return false;
  return true;
}

/** A cell that the caller has since changed keeps the caller's value. */
function attach(cells: Cells, former: ArrayLike<unknown>): void {
  const asRead = cells.slice();
  const pick: CellMap = (cell, at) =>
    at < asRead.length && Object.is(cell, asRead[at]) ? former[at] : cell;
  Object.defineProperty(cells, "former", { get: () => cells.map(pick) });
}

/** `arrays` are the columns, or a curve. */
function attachAll(arrays: object, formerArrays: object = {}): void {
  const formers = new Map(Object.entries(formerArrays));
  for (const [name, cells] of Object.entries(arrays)) {
    const former = formers.get(name);
    const isPair = isArrayLike(cells) && isArrayLike(former) && cells.length === former.length;
    if (isPair && !areSame(cells, former)) attach(cells as Cells, former);
  }
}

/** Nothing for a file that only the present rules can read. */
async function readAsFormat1(source: Files, options: ReadOptions): Promise<Table | undefined> {
  try {
    return await readTable(source, { ...options, layout: {}, onProgress: undefined });
  } catch (error) {
    if (error instanceof CvmaError) return undefined;
    throw error;
  }
}

export async function readForAnyModel(files: Files, given: ReadOptions): Promise<Table> {
  const checked = checkOptions(given, READ_CHECKS);
  if (checked.layout) return readTable(files, checked);

  const replay = new Replay();
  const source = replay.of(files);
  const join = checked.join?.map((table) => ({ ...table, data: replay.of(table.data) }));
  const options = { ...checked, join };
  let isRevised = false;
  const table = await readTable(source, options, FORMATS, () => {
    isRevised = true;
  });
  if (!replay.isPossible || !(isRevised || hasRevisedText(table))) return table;

  const former = await readAsFormat1(source, options);
  if (former?.rows !== table.rows) return table;
  attachAll(table.columns, former.columns);
  for (const [index, curve] of curvesOf(table).entries()) attachAll(curve, curvesOf(former)[index]);
  return table;
}
