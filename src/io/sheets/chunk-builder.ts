// Collects rows of cells into columns and curves.

import { CvmaError, reworded } from "../../core/errors";
import { unusableValue } from "../../core/numbers";
import { messageOf, option, say } from "../../core/remedies";
import { between } from "../../core/statistics";
import { counted, quote } from "../../core/wording";
import { matchName, WITH_RULE } from "../../dataset/columns";
import type { RowFault } from "../../dataset/data";
import { type Cell, CellReader } from "../cells/cell-reader";
import { type CellRow, cellsOf } from "../cells/cell-row";
import { cleanText, withoutGuard } from "../cells/text";
import { brokenQuote } from "../errors";
import type { Samples } from "../samples/types";
import type { ColumnRoles, CurveColumns } from "./column-roles";
import { meanOfCells } from "./repeats";
import { RevisedCells } from "./revised";

export function describeRow(row: CellRow, number: number): string {
  return `Row ${number} (${row.column ? `the file's column ${row.column}` : `line ${row.line}`})`;
}

export class ChunkBuilder {
  rows = 0;
  private room: number;
  private readonly capacity: number;
  private readonly roles: ColumnRoles;
  private readonly ofCurves: CellReader;
  private readonly others: { name: string; place: number; reader?: CellReader; cells: Cell[] }[];
  private readonly curves: Float64Array[];
  private readonly faults: RowFault[] = [];
  private readonly places: string[] = [];
  private readonly lines: number[] = [];
  private readonly revised?: RevisedCells;

  /** It starts with `room` for that many rows, and grows to `capacity` at most. */
  constructor(roles: ColumnRoles, room: number, capacity: number) {
    const { sheet, missing, metMissing, names, id, layout, asFormat1 } = roles;
    const categorical = (layout.categorical ?? []).map((name) =>
      matchName(name.replace(WITH_RULE, "$1"), names),
    );
    this.roles = roles;
    this.ofCurves = new CellReader(sheet.marks, missing, metMissing);
    this.others = roles.otherPlaces.map((place) => {
      const name = names[place];
      return {
        name,
        place,
        reader: id.includes(name)
          ? undefined
          : new CellReader(sheet.marks, missing, metMissing, {
              name,
              asFormat1,
              hasLevels: categorical.includes(name),
            }),
        cells: [],
      };
    });
    this.curves = roles.curves.map(({ places }) => new Float64Array(room * places.length));
    if (!asFormat1) this.revised = new RevisedCells(this.ofCurves, this.others);
    this.room = room;
    this.capacity = capacity;
  }

  private grow(): void {
    this.room = Math.min(4 * this.room, this.capacity);
    for (const [index, { places }] of this.roles.curves.entries()) {
      const larger = new Float64Array(this.room * places.length);
      larger.set(this.curves[index]);
      this.curves[index] = larger;
    }
  }

  private readPoint(row: CellRow, place: number, twin?: number): Cell {
    const cell = this.ofCurves.read(row, place);
    return twin === undefined ? cell : meanOfCells([cell, this.ofCurves.read(row, twin)]);
  }

  private readPoints(
    row: CellRow,
    number: number,
    { places, twins }: CurveColumns,
    target: Float64Array,
  ): void {
    const isQuick = this.roles.missing.length === 0 && twins.size === 0;
    for (let point = 0, at = this.rows * places.length; point < places.length; point++, at++) {
      const quick = isQuick ? row.quickNumber(places[point]) : NaN;
      target[at] = quick;
      if (!Number.isNaN(quick)) continue;
      const cell = this.readPoint(row, places[point], twins.get(places[point]));
      if (typeof cell === "string") {
        this.refuse(
          `${quote(cell)} at ${this.roles.names[places[point]]} is no number`,
          this.unusable(row, number, places[point], cell),
        );
        target.fill(NaN, at, at + places.length - point);
        return;
      }
      target[at] = cell ?? NaN;
    }
  }

  private unusable(row: CellRow, number: number, place: number, cell: string): CvmaError {
    const where = `${describeRow(row, number)} of the column ${quote(this.roles.names[place])}`;
    const error = unusableValue(cell, where, number);
    const hint = /^[-+\d.,]+$/.test(cell)
      ? say`If it is one, check ${option("decimal")} and ${option("thousands")}.`
      : say`If it stands for a missing value, add it to ${option("missing")}.`;
    return reworded(error, say`${error} ${hint}`);
  }

  /** Of the row that is being added. */
  private refuse(cause: string, error: CvmaError): void {
    if (!this.roles.keepBadRows) throw error;
    const row = this.rows + 1;
    if (this.faults.at(-1)?.row === row) return;
    this.faults.push({ row, cause, code: error.code, ...messageOf(error) });
  }

  private checkLength(row: CellRow, number: number): void {
    const { names } = this.roles;
    if (row.length === names.length) return;
    const needed = names.findLastIndex((name) => name !== "") + 1;
    const isLong =
      row.length > names.length &&
      between(names.length, row.length).some((place) => row.text(place).trim() !== "");
    if (row.length >= needed && !isLong) return;
    const how = isLong
      ? `runs past the last column, ${quote(names[needed - 1])}`
      : `stops before the column ${quote(names[row.length])}`;
    const message = `${describeRow(row, number)} ${how}: it has ${counted(row.length, "cell")}, and the header has ${names.length}. Mend the row, or remove it.`;
    this.refuse(
      `the row is too ${isLong ? "long" : "short"}: it ${how}`,
      new CvmaError("invalid-table", message, number),
    );
  }

  add(row: CellRow, number: number): void {
    if (row.isBroken) {
      // A stream goes on, unless the quote has taken in other rows.
      if (!this.roles.stream || cellsOf(row).join().includes("\n")) throw brokenQuote(row.line);
      this.refuse("a quote does not close its cell", brokenQuote(row.line));
    }
    this.checkLength(row, number);
    if (this.rows === this.room) this.grow();
    for (const [index, curve] of this.roles.curves.entries())
      this.readPoints(row, number, curve, this.curves[index]);
    // A slice of a line would keep the whole line in memory, so the text is copied.
    for (const { place, reader, cells } of this.others) {
      const read = reader ? reader.read(row, place) : cleanText(row.text(place));
      const cell = typeof read === "string" && !this.roles.asFormat1 ? withoutGuard(read) : read;
      this.revised?.addCell(row, place, this.rows, read, cell);
      cells.push(typeof cell === "string" && cell.length > 12 ? [...cell].join("") : cell);
    }
    this.revised?.addCurves(row, this.rows, this.roles);
    if (this.roles.keepsPlaces)
      this.places.push(row.column ? `Column ${row.column}` : `Line ${row.line}`);
    if (this.roles.stream) this.lines.push(row.line);
    this.rows++;
  }

  finish(): Samples {
    const { rows, roles } = this;
    const columns = new Map(
      this.others.map(({ name, reader, cells }) => [name, reader ? reader.finish(cells) : cells]),
    );
    return {
      rows,
      faults: this.faults,
      places: this.places,
      lines: this.lines,
      revisions: this.revised?.finish(columns),
      columns,
      curves: roles.curves.map(({ places, twins: _, ...curve }, index) => ({
        ...curve,
        values: this.curves[index].subarray(0, rows * places.length),
      })),
    };
  }
}
