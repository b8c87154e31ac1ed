// Notes, while a sheet is read, where the rules of format 1 would give something else.

import { isLevelOrMissing, numberIn } from "../../dataset/columns";
import type { Cell, CellReader } from "../cells/cell-reader";
import { type CellRow, rowOfCells } from "../cells/cell-row";
import { cleanText } from "../cells/text";
import type { Revision, Samples } from "../samples/types";
import { type HeaderSeries, seriesOf } from "./header-series";

/** Headers in which format 1 finds no such curve do not count: it has no other reading of them. */
export function revisedGrids(
  curves: readonly HeaderSeries[],
  names: readonly string[],
  header: CellRow,
): boolean[] {
  if (curves.length === 0) return [];
  const headers = names.map((name, place) => String(header.inFormat1?.(place) ?? name));
  const others = seriesOf(headers, true);
  return curves.map(({ places, positions }) =>
    others.some(
      (other) =>
        other.places.length === places.length &&
        other.places[0] === places[0] &&
        new Set(other.positions).size === new Set(positions).size &&
        other.positions.some((position, k) => position !== positions[k]),
    ),
  );
}

/** A model takes the level "1" and the number 1 alike. */
function areAlike(a: Cell, b: Cell): boolean {
  return a === b || (typeof a !== typeof b && numberIn(a) === numberIn(b));
}

/** An id has no reader. */
function readAsFormat1(row: CellRow, place: number, reader?: CellReader): Cell | undefined {
  const stored = row.inFormat1?.(place);
  if (stored === undefined) return undefined;
  if (!reader) return cleanText(String(stored));
  return typeof stored === "number" ? stored : reader.read(rowOfCells(row.line, [stored]), 0);
}

interface OtherColumn {
  readonly name: string;
  readonly place: number;
  readonly reader?: CellReader;
  readonly cells: readonly Cell[];
}

export class RevisedCells {
  private readonly ofCurves: CellReader;
  /** By place, with the cells that differ by row. */
  private readonly columns: Map<number, OtherColumn & { others: Map<number, Cell> }>;
  private readonly revisions: Revision[] = [];

  constructor(ofCurves: CellReader, columns: readonly OtherColumn[]) {
    this.ofCurves = ofCurves;
    this.columns = new Map(
      columns.map((column) => [
        column.place,
        { ...column, reader: column.reader?.inFormat1(), others: new Map() },
      ]),
    );
  }

  /** `read` still has the guard before a formula, as format 1 leaves it. `cell` does not. */
  addCell(row: CellRow, place: number, at: number, read: Cell, cell: Cell): void {
    if (!row.inFormat1 && read === cell && !isLevelOrMissing(cell)) return;
    const column = this.columns.get(place);
    let other = readAsFormat1(row, place, column?.reader);
    if (other === undefined) other = column?.reader && isLevelOrMissing(read) ? null : read;
    if (other !== cell) column?.others.set(at, other);
  }

  addCurves(
    row: CellRow,
    at: number,
    roles: { curves: readonly { places: number[] }[]; areGridsRevised: readonly boolean[] },
  ): void {
    for (const [curve, { places }] of roles.curves.entries()) {
      const isRevised =
        roles.areGridsRevised[curve] ||
        (row.inFormat1 && places.some((place) => this.isPointRevised(row, place)));
      if (isRevised) this.revisions.push({ row: at, curve });
    }
  }

  private isPointRevised(row: CellRow, place: number): boolean {
    const other = readAsFormat1(row, place, this.ofCurves);
    return other !== undefined && other !== this.ofCurves.read(row, place);
  }

  /** Whether a dash is a level depends on its whole column, so columns are compared as `finished`. */
  finish(finished: Samples["columns"]): Revision[] {
    for (const { name, reader, cells, others } of this.columns.values()) {
      if (others.size === 0) continue;
      const patched = [...cells];
      for (const [row, cell] of others) patched[row] = cell;
      const column = finished.get(name) ?? [];
      for (const [row, cell] of Array.from(reader?.finish(patched) ?? patched).entries())
        if (!areAlike(cell, column[row])) this.revisions.push({ row, column: name, cell });
    }
    return this.revisions;
  }
}
