// From lines to rows of cells. Lines with quotes go through Papa Parse.

import { type CellRow, rowOfCells } from "../../cells/cell-row";
import { COMMENT } from "../../cells/text";
import { PlainRow } from "./plain-row";

/** A quoted cell that has not closed by then never will. */
const MOST_LINES_IN_A_CELL = 100;
/** A line of prose within a cell may have fewer separators than this by chance. */
const LEAST_WIDE = 10;
let papa: typeof import("papaparse") | undefined;

/** Most files have no quotes, and need not wait for the library. */
export async function prepareFor(lines: readonly string[]): Promise<void> {
  if (!papa && lines.some((line) => line.includes('"'))) papa = (await import("papaparse")).default;
}

/** The place after the quote that closes the one at `start`, or the text's end. */
function endOfQuoted(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at + 1;
}

/** A quote only opens a cell at its very start, so padding before it must go. */
function unpadded(text: string, delimiter: string): string {
  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    let first = start;
    while (text[first] === " ") first++;
    const isQuoted = text[first] === '"';
    const next = text.indexOf(delimiter, isQuoted ? endOfQuoted(text, first) : start);
    const end = next < 0 ? text.length : next;
    cells.push(text.slice(isQuoted ? first : start, end));
    start = end + delimiter.length;
  }
  return cells.join(delimiter);
}

/** Models of format 1 have levels that lost such spaces inside their quotes as well. */
function unpaddedAsFormat1(text: string, delimiter: string): string {
  return text
    .split(delimiter)
    .map((cell) => cell.replace(/^ +(?=")/, ""))
    .join(delimiter);
}

function parseLine(
  text: string,
  delimiter: string,
): { cells: string[]; errors: { code: string }[] } {
  const { data = [], errors = [] } =
    papa?.parse<string[]>(text.replace(/" +$/, '"'), { delimiter, newline: "\n" }) ?? {};
  return { cells: data[0] ?? [], errors };
}

/** Splits lines in turn. It holds a line back while a quote in it is open. */
export class Splitter {
  private readonly separator: string;
  private readonly decimal: string;
  private readonly asFormat1: boolean;
  /** The cells in the latest wide row. */
  private width = 0;
  private open: { line: number; texts: string[] } | undefined;

  constructor(separator: string, decimal = ".", asFormat1 = false) {
    this.separator = separator;
    this.decimal = decimal;
    this.asFormat1 = asFormat1;
  }

  /** Runs of spaces become one tab each. */
  private get delimiter(): string {
    return this.separator === " " ? "\t" : this.separator;
  }

  private splitQuoted(line: number, texts: string[], mayGoOn: boolean): CellRow | undefined {
    const { delimiter } = this;
    const whole = texts.join("\n");
    // Only padding before a quote is read in two ways.
    const isPadded = whole.includes(' "');
    const ofFormat1 = isPadded ? unpaddedAsFormat1(whole, delimiter) : whole;
    const text = isPadded && !this.asFormat1 ? unpadded(whole, delimiter) : ofFormat1;
    const { cells, errors } = parseLine(text, delimiter);
    const isOpen = errors.length > 0 && errors.every(({ code }) => code === "MissingQuotes");
    this.open =
      isOpen && mayGoOn && texts.length < MOST_LINES_IN_A_CELL ? { line, texts } : undefined;
    if (this.open) return undefined;
    const row = rowOfCells(line, cells, errors.length > 0);
    if (text === ofFormat1) return row;
    const others = parseLine(ofFormat1, delimiter).cells;
    return { ...row, inFormat1: (place) => others[place] };
  }

  /** The line with an open quote, if the `next` is a row of its own and so no part of that cell. */
  brokenBefore(next: string): CellRow | undefined {
    if (this.open?.texts.length !== 1 || this.width < LEAST_WIDE) return undefined;
    const row = new Splitter(this.separator).split(0, next);
    const isRow = row?.length === this.width && !row.isBroken && next.split('"').length % 2 === 1;
    return isRow ? this.finish() : undefined;
  }

  /** `reused` may be overwritten and returned, which saves making a row. */
  split(line: number, given: string, reused?: PlainRow): CellRow | undefined {
    const row = this.rowOf(line, given, reused);
    if (row && row.length >= LEAST_WIDE && !row.isBroken) this.width = row.length;
    return row;
  }

  private rowOf(line: number, given: string, reused?: PlainRow): CellRow | undefined {
    if (this.open) return this.splitQuoted(this.open.line, [...this.open.texts, given], true);
    const bare = given[0] === "\ufeff" ? given.slice(1) : given;
    const text =
      this.separator === " "
        ? bare.trim().replace(/("[^"]*")|\s+/g, (_, quoted) => quoted ?? "\t")
        : bare;
    if (text.includes('"')) return this.splitQuoted(line, [text], !COMMENT.test(text));
    return (reused ?? this.newRow()).read(line, text);
  }

  newRow(): PlainRow {
    return new PlainRow(this.delimiter, this.decimal);
  }

  /** The row whose quote never closed, if there is one. */
  finish(): CellRow | undefined {
    return this.open && this.splitQuoted(this.open.line, this.open.texts, false);
  }
}
