// An xlsx workbook: which sheet is meant, and its cells.

import { listed, quote } from "../../../base/wording";
import type { Dialect } from "../../../data/layout";
import { startsWith } from "../../bytes/pieces";
import { type CellRow, countFilled, rowOfCells } from "../../cells/cell-row";
import { guessMarks, sampleOfCells } from "../../cells/guess-marks";
import { HEAD_ROWS, type Sheet } from "../../cells/sheet";
import { invalidTable } from "../../errors";
import type { FileFormat } from "../format";
import { type Page, readPages } from "./pages";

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

function sheetOf(pages: readonly Page[], dialect: Dialect): Sheet {
  const { sheet, data } = choosePage(pages, dialect.sheet);
  const all = data.map((cells, index) => rowOfValues(index + 1, cells));
  const rows = all.slice(dialect.skip).filter((row) => countFilled(row, 1) > 0);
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
    marks: guessMarks(sampleOfCells(texts), dialect),
    notes: [`Read the sheet ${quote(sheet)} (--sheet).`],
  };
}

export const workbook: FileFormat = {
  name: "xlsx",
  // Any zip archive, so that one that is no workbook is refused as such.
  matches: (opening) => startsWith(opening, 0x50, 0x4b, 3, 4),
  async read(bytes) {
    const pages = await readPages(bytes);
    return { cells: (dialect) => sheetOf(pages, dialect) };
  },
};
