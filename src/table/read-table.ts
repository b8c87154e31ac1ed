import { matrixFromRows } from "../../bindings/matrix";
import { checkOptions, distinct, text } from "../input/checks";
import type { Column, Data, Layout } from "../input/data";
import { parseDecimal, unusableValue } from "../input/numbers";
import { counted, quote } from "../input/wording";
import { type CellRow, cellsOf, PlainRow, rowOfCells } from "./cell-row";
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

const BLANK = /^[\s,]*$/;

async function forEachRow(content: string, use: (row: CellRow) => void): Promise<void> {
  if (!content.includes('"')) {
    const row = new PlainRow(",", ".");
    for (const [index, line] of content.split(/\r\n?|\n/).entries()) {
      if (!BLANK.test(line)) use(row.read(index + 1, line));
    }
    return;
  }
  const { default: Papa } = await import("papaparse");
  let line = 0;
  Papa.parse<string[]>(content, {
    delimiter: ",",
    step({ data: cells, errors }) {
      line++;
      if (errors.length > 0) {
        throw invalidTable(
          `Line ${line} has a quote that does not close its cell. Mend the quotes.`,
        );
      }
      if (cells.some((cell) => cell.trim() !== "")) use(rowOfCells(line, cells));
    },
  });
}

function checkLength(cells: CellRow, row: number, { names }: Header): void {
  if (cells.length === names.length) return;
  const where =
    cells.length < names.length
      ? `stops before the column ${quote(names[cells.length])}`
      : `runs past the last column, ${quote(names.at(-1))}`;
  throw invalidTable(
    `Row ${row + 1} (line ${cells.line}) ${where}: it has ${counted(cells.length, "cell")}, ` +
      `and the header has ${names.length}. Mend the row, or remove it.`,
  );
}

function readCurve(cells: CellRow, row: number, header: Header): Float64Array {
  const { names, curvePlaces } = header;
  const values = new Float64Array(curvePlaces.length);
  for (let point = 0; point < values.length; point++) {
    const place = curvePlaces[point];
    values[point] = cells.quickNumber(place);
    if (!Number.isNaN(values[point])) continue;
    values[point] = parseDecimal(cells.text(place));
    if (!Number.isFinite(values[point]) && readCell(cells.text(place)) !== null) {
      const where = `Row ${row + 1} (line ${cells.line}) of the column ${quote(names[place])}`;
      throw unusableValue(cells.text(place), where);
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
  let header = undefined as Header | undefined;
  const curves: Float64Array[] = [];
  const others: string[][] = [];
  await forEachRow(decode(bytes), (line) => {
    if (!header) {
      header = readHeader(cellsOf(line), id);
      return;
    }
    checkLength(line, curves.length, header);
    curves.push(readCurve(line, curves.length, header));
    others.push(header.otherPlaces.map((place) => line.text(place)));
  });
  if (!header)
    throw invalidTable("The file is empty. Give a header line and a row for each sample.");

  const { names, id: idNames } = header;
  const columns = header.otherPlaces.map((place, index): [string, Column] => {
    const cells = others.map((row) => row[index]);
    return [names[place], idNames.includes(names[place]) ? cells : cells.map(readCell)];
  });
  return {
    columns: Object.fromEntries(columns),
    curves: { grid: header.grid, values: matrixFromRows(curves, header.grid.length).values },
    layout: header.id.length > 0 ? { id: header.id } : {},
  };
}
