// From a sheet's rows to columns and curves, a chunk at a time.

import type { Warning } from "../../core/errors";
import type { RowFault } from "../../dataset/data";
import type { Cell } from "../cells/cell-reader";
import type { CellRow } from "../cells/cell-row";
import { checkTableSize } from "../samples/checks";
import { stackRevisions } from "../samples/revisions";
import type { Samples } from "../samples/types";
import { ChunkBuilder } from "./chunk-builder";
import type { ColumnRoles } from "./column-roles";
import { Sieve } from "./skipped-rows";

/** Cells in a chunk. */
const CHUNK = 2 ** 19;

/** At least one chunk, though it may have no rows. Rows that are no samples go into `warnings`. */
export async function* readChunks(
  roles: ColumnRoles,
  warnings: Warning[],
): AsyncGenerator<Samples> {
  const known = roles.header.axisName === undefined ? Infinity : roles.header.below.length;
  const capacity = Math.max(1, Math.min(known, Math.ceil(CHUNK / roles.names.length)));
  warnings.push(...roles.warnings);
  // A whole chunk's memory for each of many small files would keep the collector busy.
  const expected = Math.max(roles.header.below.length, 1.1 * (roles.sheet.expectedRows ?? 0), 1);
  let builder = new ChunkBuilder(roles, Math.min(Math.ceil(expected), capacity), capacity);
  let number = 0;
  const { stream } = roles;
  let given = stream?.lastLine ?? Infinity;
  function cut(room: number): Samples {
    const chunk = builder.finish();
    builder = new ChunkBuilder(roles, room, capacity);
    return chunk;
  }
  function* chunksOf(rows: Iterable<CellRow>): Generator<Samples> {
    for (const row of rows) {
      if (row.line > given) {
        given = Infinity;
        if (builder.rows > 0) yield cut(1);
      }
      if (builder.rows === capacity) yield cut(capacity);
      builder.add(row, ++number);
    }
  }
  const sieve = new Sieve(roles, warnings);
  yield* chunksOf(sieve.samplesOf(roles.header.below));
  for await (const batch of roles.sheet.rest()) {
    yield* chunksOf(sieve.samplesOf(batch));
    if (stream && builder.rows > 0) yield cut(Math.min(Math.ceil(1.1 * builder.rows), capacity));
  }
  yield* chunksOf(sieve.finish());
  yield builder.finish();
}

export async function readWhole(roles: ColumnRoles, warnings: Warning[]): Promise<Samples> {
  const checkSize = (rows: number): void =>
    checkTableSize(rows, roles.names.length, roles.otherPlaces.length);
  // The estimate is rough, so only a file well past a limit is refused by it.
  checkSize((roles.sheet.expectedRows ?? 0) / 1.5);
  const chunks: Samples[] = [];
  const faults: RowFault[] = [];
  let rows = 0;
  for await (const chunk of readChunks(roles, warnings)) {
    for (const fault of chunk.faults ?? []) faults.push({ ...fault, row: rows + fault.row });
    rows += chunk.rows;
    checkSize(rows);
    chunks.push(chunk);
  }
  const curves = roles.curves.map(({ places, twins: _, ...curve }, index) => {
    const values = new Float64Array(rows * places.length);
    let at = 0;
    for (const chunk of chunks) {
      values.set(chunk.curves[index].values as Float64Array, at);
      at += chunk.rows * places.length;
    }
    return { ...curve, values };
  });
  const joined = (name: string): Cell[] =>
    chunks.flatMap(({ columns }) => Array.from(columns.get(name) ?? []));
  return {
    rows,
    columns: new Map([...chunks[0].columns.keys()].map((name) => [name, joined(name)])),
    curves,
    faults,
    revisions: stackRevisions(chunks),
    places: chunks.flatMap(({ places = [] }) => places),
  };
}
