// How a file is laid out: the options of `readTable`, which a model remembers.
import {
  type Checks,
  checkOptions,
  distinct,
  integer,
  oneOf,
  satisfying,
  text,
  trueOrFalse,
} from "../core/checks";

/** What the data mean. These apply to every later file. */
export interface Meaning {
  /** The columns that name a sample, and so stay text. Default: one called id, sample or name. */
  id?: readonly string[];
  /** Which families of columns are curves or, with `time`, which columns. */
  curves?: readonly string[];
  /** The file has one row per observation, made at the time in this column. */
  time?: string;
  /** Only observations from and to these times count. */
  window?: readonly [number, number];
  /** Further spellings of a missing value. `column:value` is for one column alone. */
  missing?: readonly string[];
  /** Columns of levels, which stay as they are written: 1.1 is then not 1.10. */
  categorical?: readonly string[];
  /** The columns that name a sample in a joined table. Default: the one that matches the ids. */
  joinId?: readonly string[];
  /** Match a joined table's rows by their order, where there are no ids to match. */
  joinByRow?: boolean;
}

/** How the file was saved. Each is guessed unless it is given. */
export interface Dialect {
  /** One character, `tab` or `space`. */
  separator?: string;
  decimal?: "." | ",";
  /** The mark between thousands. */
  thousands?: "." | ",";
  /** A label that `TextDecoder` knows. */
  encoding?: string;
  /** Lines before the header. */
  skip?: number;
  /** Whether each sample is one of the rows, or one of the columns. */
  samples?: "rows" | "columns";
  /** A workbook's sheet, by name. */
  sheet?: string;
  /** The array that holds the curves, in a .mat or .npz file. A dot steps into a struct. */
  variable?: string;
  /** The array that holds their grid. */
  grid?: string;
}

export const READING_RULES = 2;

export interface Layout extends Meaning, Dialect {
  /** The names of the joined tables' curves, in order. */
  joined?: readonly string[];
  /** The sheet or variable that was named for each of them, for the report to repeat. */
  joinedParts?: readonly string[];
  /** The edition of the rules by which cells are read. A model of format 1 has none, and keeps its own. */
  rules?: number;
}

// These tables are made on demand, so that a bundle which only predicts can leave them out.
export const meaningChecks = (): Checks<Meaning> => ({
  id: distinct(text),
  curves: distinct(text),
  categorical: distinct(text),
  joinId: distinct(text),
  joinByRow: trueOrFalse,
  time: text,
  window: (value, name) => {
    const isWindow = (span: unknown): boolean =>
      Array.isArray(span) && span.length === 2 && span.every(Number.isFinite) && span[0] < span[1];
    const [from, to] = satisfying<number[]>("two times, the earlier first, as in 0:730", isWindow)(
      value,
      name,
    );
    return [from, to];
  },
  missing: distinct((value, name) =>
    typeof value === "number" ? String(value) : text(value, name),
  ),
});

export const dialectChecks = (): Checks<Dialect> => ({
  separator: satisfying(
    "one character, tab or space",
    (value) => typeof value === "string" && /^([^\d"\r\n]|tab|space)$/.test(value),
  ),
  decimal: oneOf([".", ","]),
  thousands: oneOf([".", ","]),
  encoding: text,
  skip: integer(0),
  samples: oneOf(["rows", "columns"]),
  sheet: text,
  variable: text,
  grid: text,
});

export function checkLayout(layout: unknown): Layout {
  const joined = satisfying<string[]>(
    "a list of names",
    (value) => Array.isArray(value) && value.every((name) => typeof name === "string"),
  );
  const copied = (value: unknown, name: string): string[] => [...joined(value, name)];
  return checkOptions<Layout>(
    layout,
    {
      ...meaningChecks(),
      ...dialectChecks(),
      rules: integer(1),
      joined: copied,
      joinedParts: copied,
    },
    " of the layout",
  );
}
