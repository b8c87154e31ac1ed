// The value of a cell, given the file's marks and the user's spellings of a missing value.

import { quote } from "../../base/wording";
import type { Column } from "../../data/data";
import { invalidTable } from "../errors";
import type { CellRow } from "./cell-row";
import { MissingValues, spellsMissing } from "./missing";
import { AMBIGUOUS, type Marks, numberAt, parseNumber } from "./numbers";
import { cleanText } from "./text";

export type Cell = number | string | null;

/** A sign that every cell of a column of numbers may carry. */
const SIGNED = /^([$€£]\s?)?([^$€£%]+?)(\s?[%€])?$/;

export class CellReader {
  private readonly marks: Marks;
  private readonly name?: string;
  private readonly missing: MissingValues;

  /** `name` is the column's, unless the cells are a curve's. */
  constructor(marks: Marks, missing: readonly string[], name?: string) {
    this.marks = marks;
    this.name = name;
    this.missing = new MissingValues(missing, name);
  }

  /** A number, `null` for a missing value, or else the text. */
  read(row: CellRow, place: number): Cell {
    const value = numberAt(row, place, this.marks);
    if (Number.isFinite(value)) return this.missing.hasNumber(value) ? null : value;
    const text = cleanText(row.text(place));
    // Beside low and high, none is a level. Python's missing value has a capital.
    const isLevel = this.name !== undefined && text === "none";
    if ((spellsMissing(text) && !isLevel) || this.missing.hasText(text)) return null;
    const inner = parseNumber(text, this.marks);
    if (Number.isFinite(inner)) return inner;
    // As text, a fit would take the point for a decimal one.
    if (this.name !== undefined && text.includes(".") && AMBIGUOUS.test(text)) {
      throw invalidTable(
        `Line ${row.line} has ${quote(text)} in the column ${quote(this.name)}, but the decimal mark is a comma. ` +
          "If the point sets thousands apart, add --thousands '.'. If not, make it a comma.",
      );
    }
    // R, pandas and Excel each spell these their own way.
    return /^(true|false)$/i.test(text) ? text.toLowerCase() : text;
  }

  /** A column of percentages or of money becomes its numbers, as written. */
  finish(cells: Cell[]): Column {
    const first = cells.find((cell) => cell !== null);
    const signOf = (cell: Cell): string | undefined => {
      const match = typeof cell === "string" ? cell.match(SIGNED) : null;
      return match && Number.isFinite(parseNumber(match[2], this.marks))
        ? `${match[1] ?? ""}${match[3] ?? ""}`.trim()
        : undefined;
    };
    const sign = signOf(first ?? null);
    if (!sign || cells.some((cell) => cell !== null && signOf(cell) !== sign)) return cells;
    return cells.map((cell) =>
      cell === null ? null : parseNumber(String(cell).replace(sign, ""), this.marks),
    );
  }
}
