// From a sheet's rows to columns and curves, a chunk at a time.

import type { Warning } from "../../base/errors";
import { between } from "../../base/statistics";
import { counted, quote } from "../../base/wording";
import type { Cell } from "../cells/cell-reader";
import { type CellRow, countFilled } from "../cells/cell-row";
import { invalidTable } from "../errors";
import { checkTableSize } from "../samples/checks";
import type { Samples } from "../samples/types";
import { ChunkBuilder, describeRow } from "./chunk-builder";
import type { ColumnRoles } from "./column-roles";
import { AS_TOTALS, reasonToSkip } from "./skipped-rows";

/** Cells in a chunk. */
const CHUNK = 2 ** 19;
function checkLength(row: CellRow, number: number, { names }: ColumnRoles): void {
  if (row.isBroken)
    throw invalidTable(
      `Line ${row.line} has a quote that does not close its cell. Mend the quotes.`,
    );
  const needed = names.findLastIndex((name) => name !== "") + 1;
  const isLong =
    row.length > names.length &&
    between(names.length, row.length).some((place) => row.text(place).trim() !== "");
  if (row.length >= needed && !isLong) return;
  const how = isLong
    ? `runs past the last column, ${quote(names[needed - 1])}`
    : `stops before the column ${quote(names[row.length])}`;
  throw invalidTable(
    `${describeRow(row, number)} ${how}: it has ${counted(row.length, "cell")}, and the header has ${names.length}. Mend the row, or remove it.`,
  );
}

/** At least one chunk, though it may have no rows. Rows that are no samples go into `warnings`. */
export async function* readChunks(
  roles: ColumnRoles,
  warnings: Warning[],
): AsyncGenerator<Samples> {
  const capacity = Math.ceil(CHUNK / roles.names.length);
  warnings.push(...roles.warnings);
  const skipped = new Set<string>();
  let builder = new ChunkBuilder(roles, capacity);
  let number = 0;
  function* chunksOf(rows: Iterable<CellRow>): Generator<Samples> {
    for (const row of rows) {
      const reason =
        countFilled(row, 1) === 0 ? "" : reasonToSkip(row, roles, skipped.has(AS_TOTALS));
      if (reason && !skipped.has(reason) && reason !== "a comment") {
        warnings.push({
          code: "skipped-line",
          message: `Skipped line ${row.line} as ${reason}, and any later ones like it.`,
        });
        skipped.add(reason);
      }
      if (reason !== undefined) continue;
      checkLength(row, ++number, roles);
      if (builder.rows === capacity) {
        yield builder.finish();
        builder = new ChunkBuilder(roles, capacity);
      }
      builder.add(row, number);
    }
  }
  yield* chunksOf(roles.header.below);
  for await (const batch of roles.sheet.rest()) yield* chunksOf(batch);
  yield builder.finish();
}

export async function readWhole(roles: ColumnRoles, warnings: Warning[]): Promise<Samples> {
  const checkSize = (rows: number): void =>
    checkTableSize(rows, roles.names.length, roles.otherPlaces.length);
  // The estimate is rough, so only a file well past a limit is refused by it.
  checkSize((roles.sheet.expectedRows ?? 0) / 1.5);
  const chunks: Samples[] = [];
  let rows = 0;
  for await (const chunk of readChunks(roles, warnings)) {
    rows += chunk.rows;
    checkSize(rows);
    chunks.push(chunk);
  }
  const curves = roles.curves.map(({ name, grid }, index) => {
    const values = new Float64Array(rows * grid.length);
    let at = 0;
    for (const chunk of chunks) {
      values.set(chunk.curves[index].values as Float64Array, at);
      at += chunk.rows * grid.length;
    }
    return { name, grid, values };
  });
  const joined = (name: string): Cell[] =>
    chunks.flatMap(({ columns }) => Array.from(columns.get(name) ?? []));
  return {
    rows,
    columns: new Map([...chunks[0].columns.keys()].map((name) => [name, joined(name)])),
    curves,
  };
}
