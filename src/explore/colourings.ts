// Columns, as what points are coloured by.

import { findColumn, levelOf, nameIn, numberIn } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { idColumnsOf } from "../dataset/ids";
import type { Colouring } from "./types";

const MOST_BY_DEFAULT = 6;
/** More levels than this cannot be told apart at a glance. */
const MOST_LEVELS_BY_DEFAULT = 14;

export function colouringOf(data: Data, wanted: string, kept: Int32Array): Colouring {
  const name = nameIn(data, wanted);
  const column = findColumn(data, name, findCurves(data)[0].rows);
  const numbers = Array.from(kept, (row) => numberIn(column[row]));
  const areNumbers = numbers.every((value) => value !== undefined);
  if (areNumbers && !data.layout?.categorical?.includes(name)) {
    return { kind: "numbers", name, values: Float64Array.from(numbers) };
  }
  const cells = Array.from(kept, (row) => levelOf(column, name, row));
  const levels = [...new Set(cells.filter((cell) => cell !== null))].sort();
  const places = new Map<string | null, number>(levels.map((level, place) => [level, place]));
  const values = Int32Array.from(cells, (cell) => places.get(cell) ?? -1);
  return { kind: "levels", name, levels, values };
}

function tellsRowsApart(colouring: Colouring): boolean {
  if (colouring.kind === "numbers") {
    return new Set(colouring.values.filter((value) => !Number.isNaN(value))).size > 1;
  }
  const { length } = colouring.levels;
  return length > 1 && length <= MOST_LEVELS_BY_DEFAULT && length < colouring.values.length;
}

export function colouringsOf(data: Data, kept: Int32Array, names?: readonly string[]): Colouring[] {
  if (names) return names.map((name) => colouringOf(data, name, kept));
  const ids = idColumnsOf(data);
  const found: Colouring[] = [];
  for (const name of Object.keys(data.columns ?? {})) {
    if (ids.includes(name)) continue;
    const colouring = colouringOf(data, name, kept);
    if (tellsRowsApart(colouring)) found.push(colouring);
    if (found.length === MOST_BY_DEFAULT) break;
  }
  return found;
}
