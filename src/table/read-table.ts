import Papa from "papaparse";
import { checkOptions, distinct, text } from "../input/checks";
import type { Column, Data, Layout } from "../input/data";
import { unusableValue } from "../input/numbers";
import { counted, quote } from "../input/wording";
import { readCell } from "./cells";
import { type Header, invalidTable, readHeader } from "./header";

export interface ReadOptions {
  /** The columns that name a sample, and so stay text. Default: one called id, sample or name. */
  id?: readonly string[];
}

export interface Table extends Data {
  columns: Record<string, Column>;
  curves: { grid: readonly number[]; values: Float64Array };
  layout: Layout;
}

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
}

function decode(bytes: unknown): string {
  if (typeof bytes === "string") return bytes;
  if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
    throw invalidTable(`readTable takes a file's bytes, and got ${quote(bytes)}.`);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes as ArrayBuffer);
  } catch {
    throw invalidTable("The file is not UTF-8 text. Save it as CSV in UTF-8.");
  }
}

function splitLines(content: string): Line[] {
  const { data, errors } = Papa.parse<string[]>(content, { delimiter: "," });
  if (errors.length > 0) {
    const line = (errors[0].row ?? 0) + 1;
    throw invalidTable(`Line ${line} has a quote that does not close its cell. Mend the quotes.`);
  }
  return data
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ cells }) => cells.some((cell) => cell.trim() !== ""));
}

function checkLength({ number, cells }: Line, row: number, { names }: Header): void {
  if (cells.length === names.length) return;
  const where =
    cells.length < names.length
      ? `stops before the column ${quote(names[cells.length])}`
      : `runs past the last column, ${quote(names.at(-1))}`;
  throw invalidTable(
    `Row ${row + 1} (line ${number}) ${where}: it has ${counted(cells.length, "cell")}, ` +
      `and the header has ${names.length}. Mend the row, or remove it.`,
  );
}

function readCurves(lines: readonly Line[], { names, curvePlaces }: Header): Float64Array {
  const values = new Float64Array(lines.length * curvePlaces.length);
  let at = 0;
  for (const [row, { number, cells }] of lines.entries()) {
    for (const place of curvePlaces) {
      const cell = readCell(cells[place]);
      if (typeof cell === "string") {
        const where = `Row ${row + 1} (line ${number}) of the column ${quote(names[place])}`;
        throw unusableValue(cell, where);
      }
      values[at++] = cell ?? NaN;
    }
  }
  return values;
}

/** Reads a CSV file with one row per sample. Columns whose header is a number are the curve. */
export async function readTable(
  bytes: Uint8Array | ArrayBuffer | string,
  options: ReadOptions = {},
): Promise<Table> {
  const { id } = checkOptions<ReadOptions>(options, { id: distinct(text) });
  const [first, ...lines] = splitLines(decode(bytes));
  if (!first)
    throw invalidTable("The file is empty. Give a header line and a row for each sample.");
  const header = readHeader(first.cells, id);
  for (const [row, line] of lines.entries()) checkLength(line, row, header);

  const columns = header.otherPlaces.map((place): [string, Column] => {
    const name = header.names[place];
    const cells = lines.map((line) => line.cells[place]);
    return [name, header.id.includes(name) ? cells : cells.map(readCell)];
  });
  return {
    columns: Object.fromEntries(columns),
    curves: { grid: header.grid, values: readCurves(lines, header) },
    layout: header.id.length > 0 ? { id: header.id } : {},
  };
}
