// A table that is still being written, whose rows are given as their lines arrive.
//
// A file's layout is judged on its head. So until a stream has that many lines, all that has come is
// read anew as a file, and only the new rows are given. That way there is one set of rules for both.

import { CvmaError, type Warning } from "../../core/errors";
import { option, say } from "../../core/remedies";
import { linesOf } from "../bytes/lines";
import { concatenated } from "../bytes/pieces";
import { OPENING } from "../bytes/source";
import { invalidTable } from "../errors";
import { arff } from "../formats/arff";
import { holdHead } from "../formats/delimited/head";
import { delimitedText } from "../formats/delimited/index";
import { isGzip } from "../formats/gzip";
import { FORMATS } from "../formats/list";
import type { Samples } from "../samples/types";
import { type Reading, startReading, tableOf } from "./read-table";
import type { ReadOptions, Table } from "./types";

/** Bytes that are read again with each arrival, at most. */
const MOST_HELD = 2 ** 25;

export interface Arrival {
  /** All that has come since the last one. */
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

async function* only<T>(item: T, onEnd?: () => void): AsyncGenerator<T> {
  yield item;
  onEnd?.();
}

/** The finished lines of text that is too short to be read as a file is. Otherwise nothing. */
async function shortText(bytes: Uint8Array, options: ReadOptions): Promise<string | undefined> {
  const { encoding, skip = 0 } = { ...options.layout, ...options };
  const opening = bytes.subarray(0, OPENING);
  const format = FORMATS.find((tried) => tried.matches(opening));
  if (bytes.length > MOST_HELD || isGzip(opening) || (format !== delimitedText && format !== arff))
    return undefined;
  try {
    const { value: lines } = await linesOf({ opening, pieces: only(bytes) }, encoding, []).next();
    let isShort = bytes.length < OPENING;
    await holdHead(
      only(lines, () => {
        isShort = true;
      }),
      skip,
    );
    return isShort ? `${lines.join("\n")}\n` : undefined;
  } catch (error) {
    if (error instanceof CvmaError) return undefined;
    throw error;
  }
}

/** Of one row, for each curve. */
type Points = readonly Float64Array[];

/** Of the rows that could be read, by their lines. */
function pointsOf({ lines = [], curves, faults = [] }: Samples): [number, Points][] {
  return lines.flatMap((line, row): [number, Points][] => {
    const points = curves.flatMap((curve) =>
      "grid" in curve
        ? [curve.values.subarray(row * curve.grid.length, (row + 1) * curve.grid.length)]
        : [],
    );
    const hasValues = points.some((values) => values.some(Number.isFinite));
    return hasValues && !faults.some((fault) => fault.row === row + 1) ? [[line, points]] : [];
  });
}

function areSame(a: Points, b: Points): boolean {
  const isSame = (values: Float64Array, curve: number): boolean =>
    values.length === b[curve].length && values.every((value, t) => Object.is(value, b[curve][t]));
  return a.length === b.length && a.every(isSame);
}

/** The rows that have been given, which each later reading must bear out. */
class Given {
  lastLine = 0;
  private readonly points = new Map<number, Points>();
  private readonly warn: (warnings: Warning[]) => void;

  constructor(warn: (warnings: Warning[]) => void) {
    this.warn = warn;
  }

  add(samples: Samples): void {
    for (const [line, points] of pointsOf(samples)) this.points.set(line, points);
    this.lastLine = samples.lines?.at(-1) ?? this.lastLine;
  }

  /** The chunks after those that were given. */
  async *after(chunks: AsyncIterable<Samples> | Samples[]): AsyncGenerator<Samples> {
    const { lastLine } = this;
    let again: Map<number, Points> | undefined = new Map();
    for await (const chunk of chunks) {
      if (again && (chunk.lines?.[0] ?? Infinity) <= lastLine) {
        for (const [line, points] of pointsOf(chunk)) again.set(line, points);
        continue;
      }
      if (again) this.check(again);
      again = undefined;
      yield chunk;
    }
    if (again) this.check(again);
  }

  /** A row that is only judged otherwise, as a sample or as bad, says nothing against the rest. */
  private check(again: ReadonlyMap<number, Points>): void {
    for (const line of new Set([...this.points.keys(), ...again.keys()])) {
      const [before, now] = [this.points.get(line), again.get(line)];
      const message = `Later lines show that line ${line} was misread, so discard its answer.`;
      if (!before || !now) this.warn([{ code: "misread-line", message }]);
      else if (!areSame(before, now))
        throw invalidTable(
          say`${message} Say how the table is laid out, with ${option("skip")}, ${option("samples")}, ${option("separator")} or ${option("decimal")}.`,
        );
    }
  }
}

/** Like `readTableInParts`, with no join. What is not text with a row for each sample comes at the end. */
export async function* readStream(
  arrivals: AsyncIterable<Arrival>,
  options: ReadOptions,
  onWarning: (warning: Warning) => void,
): AsyncGenerator<Table> {
  const coming = arrivals[Symbol.asyncIterator]();
  const given = new Given(warn);
  const said = new Set<string>();
  function warn(warnings: readonly Warning[]): void {
    for (const warning of warnings) {
      if (!said.has(warning.message)) onWarning(warning);
      said.add(warning.message);
    }
  }
  const manner = () => ({ formats: FORMATS, stream: { lastLine: given.lastLine } });

  async function* newRowsIn(text: string): AsyncGenerator<Table> {
    let reading: Reading | undefined;
    const chunks: Samples[] = [];
    try {
      reading = await startReading(text, { ...options, encoding: "utf-8" }, manner());
      if (!reading.main.showsRows?.(options.grids ?? [])) return;
      for await (const chunk of reading.main.chunks(reading.warnings)) chunks.push(chunk);
    } catch (error) {
      if (!(error instanceof CvmaError)) throw error;
      // A fault in a row is there to stay, unless a quoted cell goes on in the next line.
      if (reading && text.split('"').length % 2 === 1) throw error;
      // More lines may settle it, and if not, the last reading throws it again.
      if (error.choices && said.size === 0)
        warn([{ code: "waiting", ...say`Waiting for more lines. ${error}` }]);
      return;
    }
    warn(reading.warnings.filter(({ code }) => code === "no-header"));
    for await (const chunk of given.after(chunks)) {
      if (chunk.rows === 0) continue;
      given.add(chunk);
      yield tableOf(reading, chunk, false);
    }
    warn(reading.warnings.filter(({ code }) => code === "skipped-line"));
  }

  let start: Uint8Array = new Uint8Array(0);
  for (let tried = ""; ; ) {
    const { done, value } = await coming.next();
    if (done) break;
    start = concatenated([start, value.bytes]);
    const text = value.isLast ? undefined : await shortText(start, options);
    if (text === undefined) break;
    if (text !== tried) yield* newRowsIn(text);
    tried = text;
  }

  async function* all(): AsyncGenerator<Uint8Array> {
    yield start;
    for (let next = await coming.next(); !next.done; next = await coming.next())
      yield next.value.bytes;
  }
  const reading = await startReading(all(), options, manner());
  let last: Samples | undefined;
  for await (const chunk of given.after(reading.main.chunks(reading.warnings))) {
    warn(reading.warnings);
    // A table with no rows still has a header.
    if (chunk.rows > 0 || (!last && given.lastLine === 0)) yield tableOf(reading, chunk, false);
    last = chunk;
  }
  warn(last ? tableOf(reading, last, true).warnings : reading.warnings);
}
