// An xlsx workbook, through read-excel-file. It is unpacked here first, so that a small file cannot
// swell past the limits, and so that the library starts no workers to unpack it.
import { CvmaError } from "../../base/errors";
import { listed, quote } from "../../base/wording";
import type { Dialect } from "../../data/layout";
import { LARGEST_WORKBOOK, MOST_WORKBOOK_CELLS } from "../../data/limits";
import { type Bytes, concatenated, inPieces, PACKED_PIECE } from "./bytes";
import { type CellRow, countFilled, rowOfCells } from "./cell-row";
import { checkLimit, invalidTable } from "./errors";
import { guessMarks } from "./numbers";
import { HEAD_ROWS, type OpenFile, type Sheet, sampleOfCells } from "./sheet";

const NEEDED = /\.(xml|rels)$/;
const CELL_REFERENCE = /["':]([A-Z]{1,7})(\d+)["']|<(?:\w+:)?row\b[^<>]{0,200}?\br=["'](\d+)/g;

interface Page {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

function checkSize(size: number): void {
  checkLimit(
    size,
    LARGEST_WORKBOOK,
    "Unpacked, the workbook has",
    "byte",
    "Save its sheet as CSV.",
  );
}

async function unpack(archive: Uint8Array): Promise<Record<string, Uint8Array>> {
  const { Unzip, UnzipInflate, unzipSync } = await import("fflate");
  let declared = 0;
  unzipSync(archive, {
    filter({ name, originalSize }) {
      declared += NEEDED.test(name) ? originalSize : 0;
      return false;
    },
  });
  checkSize(declared);

  // A file may be larger than it says, so its real size is counted too.
  const files = new Map<string, Uint8Array[]>();
  let size = 0;
  const stream = new Unzip((file) => {
    if (!NEEDED.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    files.set(file.name, pieces);
    file.ondata = (error, piece) => {
      if (error) throw error;
      size += piece.length;
      checkSize(size);
      pieces.push(piece);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  for (const piece of inPieces(archive, PACKED_PIECE)) stream.push(piece);
  stream.push(new Uint8Array(0), true);
  return Object.fromEntries([...files].map(([name, pieces]) => [name, concatenated(pieces)]));
}

/** The library fills the whole rectangle up to a sheet's farthest cell. */
function cellsSpanned(sheet: Uint8Array): number {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", row, ownRow] of new TextDecoder()
    .decode(sheet)
    .replace(/<\/(\w+:)?sheetData>.*/s, "")
    .replace(/^.*?<(\w+:)?sheetData>/s, "")
    .matchAll(CELL_REFERENCE)) {
    rows = Math.max(rows, Number(row ?? ownRow));
    columns = Math.max(
      columns,
      [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

async function readPages(bytes: Bytes): Promise<Page[]> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of bytes.pieces) {
    size += piece.length;
    checkSize(size);
    pieces.push(piece);
  }
  // Loaded only now, since most files are no workbooks.
  const { zipSync } = await import("fflate");
  const { default: readWorkbook } = await import("read-excel-file/universal");
  try {
    const files = await unpack(concatenated(pieces));
    const sheets = Object.keys(files).filter((name) => name.includes("worksheets/"));
    const cells = sheets.reduce((total, name) => total + cellsSpanned(files[name]), 0);
    checkLimit(
      cells,
      MOST_WORKBOOK_CELLS,
      "The workbook spans",
      "cell",
      "Clear stray cells, or save its sheet as CSV.",
    );
    return await readWorkbook(zipSync(files, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof CvmaError) throw error;
    throw invalidTable(
      "The file is a zip archive, but not a whole xlsx workbook. Unpack it, or save it as xlsx or CSV.",
    );
  }
}

function textOf(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  return Number.isNaN(cell.getTime()) ? "" : cell.toISOString().replace(/(T00:00:00)?\.\d+Z$/, "");
}

function rowOfValues(line: number, cells: readonly unknown[]): CellRow {
  return {
    line,
    length: cells.length,
    text: (place) => textOf(cells[place]),
    quickNumber: (place) => (typeof cells[place] === "number" ? cells[place] : NaN),
  };
}

function choosePage(pages: readonly Page[], name?: string): Page {
  const sizeOf = ({ data }: Page): number =>
    data.reduce((total, row) => total + row.filter((cell) => cell !== null).length, 0);
  const names = listed(pages.map(({ sheet }) => quote(sheet)));
  if (name !== undefined) {
    const page = pages.find(({ sheet }) => sheet === name);
    if (!page)
      throw invalidTable(`The workbook has no sheet ${quote(name)}. Its sheets are ${names}.`);
    return page;
  }
  const [largest = { sheet: "", data: [] }, next] = pages.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  if (next && sizeOf(next) > sizeOf(largest) / 10) {
    throw invalidTable(`Several sheets hold data: ${names}. Pick one with --sheet.`);
  }
  return largest;
}

function sheetOf(pages: readonly Page[], form: Dialect): Sheet {
  const { sheet, data } = choosePage(pages, form.sheet);
  const all = data.map((cells, index) => rowOfValues(index + 1, cells));
  const rows = all.slice(form.skip).filter((row) => countFilled(row, 1) > 0);
  const head = rows.slice(0, HEAD_ROWS);
  // Only numbers that were stored as text have marks of the user's own.
  const texts = head.map(({ line }) =>
    rowOfCells(
      line,
      data[line - 1].map((cell) => (typeof cell === "string" ? cell : "")),
    ),
  );
  return {
    head,
    rest: () => [rows.slice(HEAD_ROWS)],
    marks: guessMarks(sampleOfCells(texts), form),
    notes: [`Read the sheet ${quote(sheet)} (--sheet).`],
  };
}

export async function openWorkbook(bytes: Bytes): Promise<OpenFile> {
  const pages = await readPages(bytes);
  return (form) => sheetOf(pages, form);
}
