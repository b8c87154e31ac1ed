// Delimited text, and ARFF.
import type { Dialect } from "../../data/layout";
import { asDelimited, isArff } from "./arff";
import type { Bytes } from "./bytes";
import { type CellRow, countFilled } from "./cell-row";
import { linesOf } from "./lines";
import { guessMarks } from "./numbers";
import { HEAD_ROWS, type OpenFile, type Sheet, sampleOfCells } from "./sheet";
import {
  COMMENT,
  guessSeparator,
  nameOfSeparator,
  prepareFor,
  Splitter,
  separatorNamed,
} from "./split";

const LONGEST_HEAD = 2 ** 23;
const MOST_COMMENTS = 10_000;
/** Excel's way to name the separator. */
const SEPARATOR_LINE = /^\ufeff?"?sep=(.)"?\s*$/i;

interface Opening {
  readonly head: string[];
  readonly rest: AsyncIterable<string[]>;
}

function hasContent(line: string): boolean {
  return /[^\s,;|"]/.test(line) && !COMMENT.test(line);
}

async function readOpening(batches: AsyncGenerator<string[]>, skip: number): Promise<Opening> {
  const head: string[] = [];
  let [rows, length] = [0, 0];
  let later: string[] = [];
  const isEnough = (): boolean =>
    head.length > skip + 3 &&
    (rows >= HEAD_ROWS + skip || length > LONGEST_HEAD || head.length > MOST_COMMENTS + skip);
  while (!isEnough()) {
    const { done, value } = await batches.next();
    if (done) break;
    let taken = 0;
    for (; taken < value.length && !isEnough(); taken++) {
      head.push(value[taken]);
      rows += hasContent(value[taken]) ? 1 : 0;
      length += value[taken].length;
    }
    later = value.slice(taken);
  }
  async function* rest(): AsyncGenerator<string[]> {
    yield later;
    yield* batches;
  }
  return { head, rest: rest() };
}

function* splitLines(
  splitter: Splitter,
  lines: readonly string[],
  before: number,
  isReused: boolean,
): Generator<CellRow> {
  const reused = isReused ? splitter.newRow() : undefined;
  for (let index = 0; index < lines.length; index++) {
    const row = splitter.split(before + index + 1, lines[index], reused);
    if (row && countFilled(row, 1) > 0) yield row;
  }
}

function sheetOf({ head: lines, rest }: Opening, size: number | undefined, form: Dialect): Sheet {
  const { skip = 0 } = form;
  const wanted = lines.slice(skip);
  const named = form.separator ?? lines[0]?.match(SEPARATOR_LINE)?.[1];
  const content = wanted.filter(hasContent);
  const separator = named
    ? separatorNamed(named)
    : guessSeparator(content.length > 1 ? content : wanted);

  let splitter = new Splitter(separator);
  let head = [...splitLines(splitter, wanted, skip, false)];
  const marks = guessMarks(sampleOfCells(head), form, separator);
  if (marks.decimal !== ".") {
    splitter = new Splitter(separator, marks.decimal);
    head = [...splitLines(splitter, wanted, skip, false)];
  }

  async function* later(): AsyncGenerator<Iterable<CellRow>> {
    let before = lines.length;
    for await (const batch of rest) {
      await prepareFor(batch);
      yield splitLines(splitter, batch, before, true);
      before += batch.length;
    }
    yield [splitter.finish() ?? []].flat();
  }
  const meanLength = content.reduce((total, line) => total + line.length + 1, 0) / content.length;
  return {
    head,
    rest: later,
    marks,
    expectedRows: size && content.length >= HEAD_ROWS / 2 ? size / meanLength : undefined,
    notes: [
      `Cells are separated by ${nameOfSeparator(separator)} (--separator), with the decimal mark "${marks.decimal}" (--decimal).`,
    ],
  };
}

export async function openText(bytes: Bytes, form: Dialect, notes: string[]): Promise<OpenFile> {
  let opening = await readOpening(linesOf(bytes, form.encoding, notes), form.skip ?? 0);
  const fixed: Dialect = isArff(opening.head)
    ? { separator: ",", decimal: ".", skip: undefined }
    : {};
  if (fixed.separator) {
    notes.push("Read as ARFF.");
    opening = await readOpening(asDelimited(opening.head, opening.rest), 0);
  }
  await prepareFor(opening.head);
  return (own) => sheetOf(opening, bytes.size, { ...own, ...fixed });
}
