import type { Warning } from "../../core/errors";
import type { Words } from "../../core/remedies";
import type { CellOrigin, Column, RowFault, SparseCurve, Units } from "../../dataset/data";
import type { Cells } from "../../dataset/repeats";
import type { Layout } from "../../options/layout";

export interface GridCurve {
  name: string;
  units?: Units;
  /** Ascending. */
  grid: number[];
  values: Float64Array;
}

export type TableCurve = GridCurve | (SparseCurve & { name: string });

/** A cell of a column, or a row of a curve, that the rules of format 1 read otherwise. */
export interface Revision {
  /** From 0. */
  readonly row: number;
  readonly column?: string;
  /** What those rules give in that column. */
  readonly cell?: Column[number];
  /** Its place among the curves. */
  readonly curve?: number;
}

export interface Aliases {
  /** The ends of a scan's path that are no other scan's. */
  readonly ends: readonly string[];
  readonly folder?: string;
}

/** Some rows of a file. */
export interface Samples {
  readonly rows: number;
  readonly columns: ReadonlyMap<string, Column>;
  readonly curves: readonly TableCurve[];
  readonly faults?: readonly RowFault[];
  readonly revisions?: readonly Revision[];
  /** How many rows each file gave, where there are several. */
  readonly fileRows?: readonly number[];
  /** Each row's file, by the name that it was given under. */
  readonly rowFiles?: readonly string[];
  /** For each row that is a file of its own, that file's name without its folders. */
  readonly files?: readonly (string | undefined)[];
  /** For the same rows, what else a lab sheet may call them. */
  readonly aliases?: readonly (Aliases | undefined)[];
  /** In a table to be joined, where each row is, as in "Line 4". */
  readonly places?: readonly (string | undefined)[];
  /** In a stream, each row's line. */
  readonly lines?: readonly number[];
  /** After a join, as in `Data`. */
  readonly origins?: ReadonlyMap<string, readonly (CellOrigin | null)[]>;
  readonly determinations?: ReadonlyMap<string, readonly (Cells | null)[]>;
  readonly scanOf?: readonly (string | null)[];
}

/** Text that is still being written. Its rows are given as they arrive, and none waits for a full chunk. */
export interface Stream {
  /** The rows up to this line have been given before, and get chunks of their own. */
  readonly lastLine: number;
}

/** What a curve with no name, such as one headed by plain numbers, is called where it needs one. */
export const PLAIN = "curve";

/** A file whose layout is settled. Its samples can be read once, in either of two ways. */
export interface SampleReader {
  readonly id: readonly string[];
  /** Whether the id is no more than a count of the rows. */
  readonly hasOnlyIndex: boolean;
  /** Whether the id is a first column with no header. */
  readonly isIdUnnamed?: boolean;
  /** Whether its rows start at once, so that their points are merely numbered. */
  readonly lacksHeader?: boolean;
  /** Whether the format gave samples, as an instrument's or an array's does, and not cells. */
  readonly isReady?: boolean;
  /** None for a long table, whose curves are known only once it is read. */
  readonly curveNames: readonly string[];
  /** The layout that it is read with. */
  readonly layout: Layout;
  /** Those of several files are complete only once all are read. */
  readonly notes: Iterable<Words>;
  /** Whether these rows, for a model with these grids, stand whatever lines may follow. */
  showsRows?(grids: readonly (readonly number[])[]): boolean;
  whole(warnings: Warning[]): Promise<Samples>;
  /** At least one, though it may have no rows. */
  chunks(warnings: Warning[]): AsyncIterable<Samples>;
}
