import { option, say } from "../../../core/remedies";
import type { Dialect } from "../../../options/layout";
import { type CellRow, countFilled } from "../../cells/cell-row";
import { guessMarks, sampleOfCells } from "../../cells/guess-marks";
import { HEAD_ROWS, type Sheet } from "../../cells/sheet";
import { type HeldLines, hasContent } from "./head";
import { guessSeparator, nameOfSeparator, separatorNamed } from "./separator";
import { prepareFor, Splitter } from "./splitter";

/** Excel's way to name the separator. */
const SEPARATOR_LINE = /^\ufeff?"?sep=(.)"?\s*$/i;

function* splitLines(
  splitter: Splitter,
  lines: readonly string[],
  before: number,
  isReused: boolean,
  emptyRows: Set<number>,
): Generator<CellRow> {
  const reused = isReused ? splitter.newRow() : undefined;
  for (let index = 0; index < lines.length; index++) {
    const broken = splitter.brokenBefore(lines[index]);
    if (broken) yield broken;
    const row = splitter.split(before + index + 1, lines[index], reused);
    if (row && countFilled(row, 1) > 0) yield row;
    else if (row && row.length > 1) emptyRows.add(row.line);
  }
}

export function sheetOfLines(
  { head: lines, rest }: HeldLines,
  size: number | undefined,
  dialect: Dialect,
  asFormat1 = false,
): Sheet {
  const { skip = 0 } = dialect;
  const wanted = lines.slice(skip);
  const named = dialect.separator ?? lines[0]?.match(SEPARATOR_LINE)?.[1];
  const content = wanted.filter(hasContent);
  const separator = named
    ? separatorNamed(named)
    : guessSeparator(content.length > 1 ? content : wanted);

  const emptyRows = new Set<number>();
  let splitter = new Splitter(separator, ".", asFormat1);
  let head = [...splitLines(splitter, wanted, skip, false, emptyRows)];
  const marks = guessMarks(sampleOfCells(head), dialect, separator);
  if (marks.decimal !== ".") {
    splitter = new Splitter(separator, marks.decimal, asFormat1);
    head = [...splitLines(splitter, wanted, skip, false, emptyRows)];
  }

  async function* later(): AsyncGenerator<Iterable<CellRow>> {
    let before = lines.length;
    for await (const batch of rest) {
      await prepareFor(batch);
      yield splitLines(splitter, batch, before, true, emptyRows);
      before += batch.length;
    }
    yield [splitter.finish() ?? []].flat();
  }
  const meanLength = content.reduce((total, line) => total + line.length + 1, 0) / content.length;
  const hasEnoughLines = content.length >= HEAD_ROWS / 2;
  return {
    head,
    rest: later,
    isEmptyRow: (line) => emptyRows.has(line),
    marks,
    expectedRows: size && hasEnoughLines ? size / meanLength : undefined,
    notes: [
      say`Cells are separated by ${nameOfSeparator(separator)} (${option("separator")}), with the decimal mark "${marks.decimal}" (${option("decimal")}).`,
    ],
  };
}
