// Collects rows of cells into columns and curves.

import { CvmaError } from "../../base/errors";
import { unusableValue } from "../../base/numbers";
import { quote } from "../../base/wording";
import { type Cell, CellReader } from "../cells/cell-reader";
import type { CellRow } from "../cells/cell-row";
import { cleanText } from "../cells/text";
import type { Samples } from "../samples/types";
import type { ColumnRoles } from "./column-roles";

export function describeRow(row: CellRow, number: number): string {
  return `Row ${number} (${row.column ? `the file's column ${row.column}` : `line ${row.line}`})`;
}

export class ChunkBuilder {
  rows = 0;
  private readonly roles: ColumnRoles;
  private readonly ofCurves: CellReader;
  private readonly others: { name: string; place: number; reader?: CellReader; cells: Cell[] }[];
  private readonly curves: Float64Array[];

  constructor(roles: ColumnRoles, capacity: number) {
    const { sheet, missing, names, id } = roles;
    this.roles = roles;
    this.ofCurves = new CellReader(sheet.marks, missing);
    this.others = roles.otherPlaces.map((place) => {
      const name = names[place];
      return {
        name,
        place,
        reader: id.includes(name) ? undefined : new CellReader(sheet.marks, missing, name),
        cells: [],
      };
    });
    this.curves = roles.curves.map(({ places }) => new Float64Array(capacity * places.length));
  }

  private readPoints(
    row: CellRow,
    number: number,
    places: readonly number[],
    target: Float64Array,
  ): void {
    const isQuick = this.roles.missing.length === 0;
    for (let point = 0, at = this.rows * places.length; point < places.length; point++, at++) {
      target[at] = isQuick ? row.quickNumber(places[point]) : NaN;
      if (!Number.isNaN(target[at])) continue;
      const cell = this.ofCurves.read(row, places[point]);
      if (typeof cell === "string") {
        const { code, message } = unusableValue(
          cell,
          `${describeRow(row, number)} of the column ${quote(this.roles.names[places[point]])}`,
        );
        const flag = /^[-+\d.,]+$/.test(cell)
          ? "If it is one, check --decimal and --thousands."
          : "If it stands for a missing value, add it to --missing.";
        throw new CvmaError(code, `${message} ${flag}`);
      }
      target[at] = cell ?? NaN;
    }
  }

  add(row: CellRow, number: number): void {
    for (const [index, { places }] of this.roles.curves.entries())
      this.readPoints(row, number, places, this.curves[index]);
    // A slice of a line would keep the whole line in memory, so the text is copied.
    for (const { place, reader, cells } of this.others) {
      const cell = reader ? reader.read(row, place) : cleanText(row.text(place));
      cells.push(typeof cell === "string" && cell.length > 12 ? [...cell].join("") : cell);
    }
    this.rows++;
  }

  finish(): Samples {
    const { rows, roles } = this;
    return {
      rows,
      columns: new Map(
        this.others.map(({ name, reader, cells }) => [name, reader ? reader.finish(cells) : cells]),
      ),
      curves: roles.curves.map(({ name, grid }, index) => ({
        name,
        grid,
        values: this.curves[index].subarray(0, rows * grid.length),
      })),
    };
  }
}
