// Samples that a format gives ready-made, under the options that cells are read with.

import { CvmaError } from "../../base/errors";
import { range } from "../../base/statistics";
import { quote } from "../../base/wording";
import type { Column, Units } from "../../data/data";
import type { Layout } from "../../data/layout";
import { MOST_COLUMNS } from "../../data/limits";
import type { Cell } from "../cells/cell-reader";
import { MissingValues } from "../cells/missing";
import { checkLimit, invalidTable } from "../errors";
import { checkDistinct, checkTableSize } from "./checks";
import { chooseId, idNotes } from "./keys";
import { type GridCurve, PLAIN, type SampleReader, type Samples } from "./types";

const DEFAULT_ID = "id";

/** What a file holds whose format says which numbers are the curve. */
export interface ReadySamples {
  /** A name for each sample. They become the column id, or the one that `--id` asks for. */
  readonly ids?: readonly string[];
  /** A cell for each sample. NaN and `null` are missing. An instrument's are `title` and `time`. */
  readonly columns?: Readonly<Record<string, Column>>;
  /** None where the file, or the part that is joined, has only reference values. */
  readonly curve?: ReadyCurve;
}

export interface ReadyCurve {
  readonly units?: Units;
  /** In any order. Where a position repeats, its values are averaged. */
  readonly grid: ArrayLike<number>;
  /** One sample after another. NaN is missing. */
  readonly values: ArrayLike<number>;
}

/** The counts come from the file, so a damaged one can make them disagree. */
function countRows({ ids, columns = {} }: ReadySamples, { grid, values }: ReadyCurve): number {
  checkLimit(grid.length, MOST_COLUMNS, "The file has", "column", "Keep fewer points.");
  if (grid.length === 0 || !Array.from(grid).every(Number.isFinite)) {
    throw invalidTable("The file's grid is empty, or is not all numbers. Check that it is whole.");
  }
  const rows = values.length / grid.length;
  const lists = [...(ids ? [ids] : []), ...Object.values(columns)];
  if (!Number.isInteger(rows) || lists.some(({ length }) => length !== rows)) {
    throw invalidTable(
      "The file's curves, ids and columns differ in length. Check that it is whole.",
    );
  }
  return rows;
}

/** An option that cannot apply is refused, so that it is never dropped without a word. */
function checkApplies({ time, curves = [] }: Layout): void {
  if (time !== undefined) {
    throw invalidTable("The file has a whole curve for each sample. Leave out --time.");
  }
  const absent = curves.find((name) => name !== PLAIN);
  if (absent === undefined) return;
  throw new CvmaError(
    "missing-curve",
    `The file has one curve, and it is not called ${quote(absent)}. Leave out --curves.`,
  );
}

function ascendingCurve({ grid, values }: ReadyCurve, missing: MissingValues): GridCurve {
  const order = range(grid.length).sort((a, b) => grid[a] - grid[b]);
  const positions = order.map((point) => grid[point]);
  const repeated = positions.find((position, point) => position === positions[point - 1]);
  if (repeated !== undefined) {
    throw invalidTable(
      `The file's grid has the position ${repeated} twice. Export it as CSV, and keep one.`,
    );
  }
  const sorted = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += order.length) {
    for (let point = 0; point < order.length; point++) {
      const value = values[start + order[point]];
      sorted[start + point] = missing.hasNumber(value) ? NaN : value;
    }
  }
  return { name: "", grid: positions, values: sorted };
}

function withMissing(column: Column, missing: MissingValues): Cell[] {
  return Array.from(column, (cell) => {
    if (cell === null || Number.isNaN(cell)) return null;
    const isMissing = typeof cell === "number" ? missing.hasNumber(cell) : missing.hasText(cell);
    return isMissing ? null : cell;
  });
}

function asIds(column: Column): string[] {
  return Array.from(column, (cell) => (Number.isNaN(cell) ? "" : String(cell ?? "")));
}

export function readerOfSamples(ready: ReadySamples, layout: Layout): SampleReader {
  const { ids, columns = {}, curve = { grid: [], values: [] } } = ready;
  const { missing = [] } = layout;
  checkApplies(layout);
  const rows = countRows(ready, curve);

  // The ids have no header, so they answer to the name that is asked for.
  const idName = layout.id?.find((name) => !Object.hasOwn(columns, name)) ?? DEFAULT_ID;
  const given = Object.entries(columns);
  if (ids) given.unshift([idName, ids]);
  const names = given.map(([name]) => name);
  checkDistinct(names);
  const id = chooseId(names, layout.id);

  const cellsIn = (name: string, column: Column): Column =>
    id.includes(name) ? asIds(column) : withMissing(column, new MissingValues(missing, name));
  const samples: Samples = {
    rows,
    columns: new Map(given.map(([name, column]) => [name, cellsIn(name, column)])),
    curves: [ascendingCurve(curve, new MissingValues(missing))],
  };
  return {
    id,
    hasOnlyIndex: false,
    hasUnheadedIds: ids !== undefined && id.length === 1 && id[0] === DEFAULT_ID,
    curveNames: samples.curves.map(({ name }) => name),
    layout,
    notes: idNotes(id),
    async whole() {
      checkTableSize(rows, names.length + curve.grid.length, names.length);
      return samples;
    },
    async *chunks() {
      yield samples;
    },
  };
}
