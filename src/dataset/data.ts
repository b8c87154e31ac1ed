import { checkOptions, integer, isRecord, text } from "../core/checks";
import { CvmaError, type ErrorCode } from "../core/errors";
import type { Message } from "../core/remedies";
import { quote } from "../core/wording";
import { checkLayout, type Layout, READING_RULES } from "../options/layout";

/** NaN and `null` are missing. */
export type Column = ArrayLike<number | string | null>;

/** As an instrument's file names them, such as `nm` and `absorbance`. */
export interface Units {
  grid?: string;
  values?: string;
}

export interface DenseCurve {
  name?: string;
  units?: Units;
  /** Where the curve was sampled, in any order and at any spacing. */
  grid: ArrayLike<number>;
  /** An array of rows, or all rows one after another. */
  values: ArrayLike<ArrayLike<number | null>> | Float64Array | Float32Array;
}

/** Each row has its own times. */
export interface SparseCurve {
  name?: string;
  times: readonly ArrayLike<number>[];
  values: readonly ArrayLike<number | null>[];
}

/** A column with such a name is taken for the id. */
export const ID_NAME =
  /^(id|name|(sample|specimen|subject|patient)([ _.-]?(id|name|no|nr|number|code))?)$/i;

/** What goes into every call, and what `readTable` returns. */
export interface Data {
  columns?: Readonly<Record<string, Column>>;
  curves: DenseCurve | SparseCurve | readonly (DenseCurve | SparseCurve)[];
  /** How its file was laid out. A model keeps this, to read later files the same way. */
  layout?: Layout;
  /** Rows that `readTable` could not read, and was told to keep in their places. */
  faults?: readonly RowFault[];
  /** What `readTable` found in the paths of stacked files. They count only where an option names them. */
  pathColumns?: Readonly<Record<string, Column>>;
  /** How many rows each file gave, where `readTable` stacked several. */
  fileRows?: readonly number[];
  /** The columns and curves that a model of format 1 reads otherwise than `readTable` did here. */
  revised?: { readonly columns: readonly string[]; readonly curves: readonly string[] };
  /** For each column that `readTable` joined, where its cells are. Errors name that place. */
  origins?: Readonly<Record<string, readonly (CellOrigin | null)[]>>;
  /** For each row that `readTable` joined as one scan of a sample, that sample's id. */
  scanOf?: readonly (string | null)[];
  /** For each column that `readTable` averaged over a sample's rows, the cells behind each mean. */
  determinations?: Readonly<Record<string, readonly (readonly Column[number][] | null)[]>>;
  /** Where it came from. A model keeps this, for its report. */
  files?: readonly DataFile[];
}

export interface CellOrigin {
  /** The joined table, in words. */
  readonly table: Message;
  /** The line and the sample, in words. */
  readonly place: string;
}

export interface DataFile {
  readonly name: string;
  /** In hexadecimal. A stream that cannot be read again has none. */
  readonly sha256?: string;
  /** How many files a folder, or a long list, stands for. */
  readonly count?: number;
}

export interface RowFault extends Message {
  /** From 1. */
  readonly row: number;
  /** A few words, for a flag. */
  readonly cause: string;
  readonly code: ErrorCode;
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function invalidData(message: string, row?: number): CvmaError {
  return new CvmaError("invalid-data", message, row);
}

export function checkData(data: unknown): asserts data is Data {
  if (!isRecord(data)) {
    throw invalidData(`The data must be an object {columns, curves}, but it is ${quote(data)}.`);
  }
  if (typeof data.then === "function") throw invalidData("The data is a promise. Await it first.");
  if (data.columns !== undefined && !isRecord(data.columns)) {
    throw invalidData("data.columns must be an object that maps each name to an array.");
  }
  if (data.faults !== undefined && !(Array.isArray(data.faults) && data.faults.every(isRecord))) {
    throw invalidData("data.faults must be the list that readTable gave.");
  }
  const { columns, curves } = Object(data.revised);
  if (data.revised !== undefined && !(Array.isArray(columns) && Array.isArray(curves))) {
    throw invalidData("data.revised must be what readTable gave.");
  }
  if (data.scanOf !== undefined && !Array.isArray(data.scanOf)) {
    throw invalidData("data.scanOf must be the list that readTable gave.");
  }
  if (data.fileRows !== undefined && !Array.isArray(data.fileRows)) {
    throw invalidData("data.fileRows must be the list that readTable gave.");
  }
}

/** The check of an option that is data. */
export function dataOption(value: unknown): Data {
  checkData(value);
  return value;
}

export function filesOfData({ files }: Data): { files?: DataFile[] } {
  if (files === undefined) return {};
  if (!Array.isArray(files)) throw invalidData("data.files must be a list of {name, sha256}.");
  const checks = { name: text, sha256: text, count: integer(1) };
  return {
    files: files.map((file) => ({
      name: "",
      ...checkOptions<DataFile>(file, checks, " of a file"),
    })),
  };
}

/** The layout that a model remembers. `categorical` are its scalars that have levels. */
export function readLayout({ layout }: Data, categorical: readonly string[]): Layout {
  const checked = checkLayout(layout ?? { rules: READING_RULES });
  return categorical.length > 0 && checked.rules ? { ...checked, categorical } : checked;
}

/** The first pair that are both known, and differ. */
export function otherUnits(a: Units = {}, b: Units = {}): (string | undefined)[] | undefined {
  const pairs = [
    [a.grid, b.grid],
    [a.values, b.values],
  ];
  return pairs.find(([first, second]) => first && second && first !== second);
}

/** All that a fit or a prediction reads, without whatever else the caller's object holds. */
export function plainParts(data: Data): Data {
  checkData(data);
  const { columns, curves, layout, faults, revised, origins, scanOf } = data;
  const { files, fileRows, pathColumns, determinations } = data;
  const parts = { columns, curves, layout, faults, revised, origins, scanOf };
  return { ...parts, files, fileRows, pathColumns, determinations } satisfies Record<
    keyof Data,
    unknown
  >;
}

/** How many rows there are at most, before anything is read. */
export function longestColumn(data: Data): number {
  checkData(data);
  const lengths = Object.values(data.columns ?? {}).map((cells) => cells?.length ?? 0);
  return lengths.reduce((most, length) => Math.max(most, length), 0);
}
