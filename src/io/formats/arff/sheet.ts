// An ARFF file's first rows are held, and the rest streams.

import type { Warning } from "../../../core/errors";
import type { CellRow } from "../../cells/cell-row";
import { HEAD_ROWS, type Sheet } from "../../cells/sheet";
import type { HeldLines } from "../delimited/head";
import { noData } from "./refusals";
import { ArffRows } from "./rows";

/** Characters. Very wide rows make a shorter head. */
const LONGEST_HEAD = 2 ** 23;
const FEWEST_ROWS = 4;

async function* batchesOf({ head, rest }: HeldLines): AsyncGenerator<string[]> {
  yield head;
  yield* rest;
}

export async function sheetOfArff(
  lines: HeldLines,
  size: number | undefined,
  warnings: Warning[],
): Promise<Sheet> {
  const batches = batchesOf(lines);
  const reader = new ArffRows(warnings);
  const head: CellRow[] = [];
  let length = 0;
  let later: string[] = [];
  const isEnough = (): boolean =>
    head.length >= HEAD_ROWS || (head.length >= FEWEST_ROWS && length > LONGEST_HEAD);
  while (!isEnough()) {
    const { done, value: batch } = await batches.next();
    if (done) break;
    let taken = 0;
    for (; taken < batch.length && !isEnough(); taken++) {
      const row = reader.read(batch[taken]);
      if (!row) continue;
      head.push(row);
      length += batch[taken].length + 1;
    }
    later = batch.slice(taken);
  }
  if (head.length === 0) throw noData();

  function* rowsOf(batch: readonly string[]): Generator<CellRow> {
    for (const line of batch) {
      const row = reader.read(line);
      if (row) yield row;
    }
  }
  async function* rest(): AsyncGenerator<Iterable<CellRow>> {
    yield rowsOf(later);
    for await (const batch of batches) yield rowsOf(batch);
  }
  return {
    head,
    rest,
    marks: { decimal: ".", groups: false },
    expectedRows: size && head.length === HEAD_ROWS ? (size * (HEAD_ROWS - 1)) / length : undefined,
    notes: [],
  };
}
