import { FORMULA } from "../cells/text";

const NEEDS_QUOTES = /[",\r\n\ufeff]|^ | $/;

/** A list is one cell, with a bar between its items. */
export type OutputColumn = ArrayLike<number | string | null | readonly string[]>;
export type NamedColumns = readonly (readonly [string, OutputColumn])[];

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Numbers keep every digit. Text that looks like a formula gets a leading quote. */
function csvCell(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (value === null || value === undefined || value === "") return "";
  const text = String(value);
  if (FORMULA.test(text)) return quoted(`'${text}`);
  return NEEDS_QUOTES.test(text) ? quoted(text) : text;
}

function cellOf(value: OutputColumn[number]): string {
  if (Array.isArray(value)) return csvCell(value.join("|"));
  return Number.isNaN(value) ? "" : csvCell(value);
}

export function csvLine(cells: readonly unknown[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

export function* csvRows(columns: NamedColumns): Generator<string> {
  const [first, ...others] = columns.map(([, column]) => column);
  for (let row = 0; row < first.length; row++) {
    let line = cellOf(first[row]);
    for (const column of others) line += `,${cellOf(column[row])}`;
    yield `${line}\n`;
  }
}
