// Sizes past which data is refused. docs/data.md lists them.
export const MOST_CELLS = 250_000_000;
export const MOST_ROWS = 5_000_000;
export const MOST_COLUMNS = 200_000;
/** Cells outside the curves take more room each. */
export const MOST_OTHER_CELLS = 50_000_000;
export const LARGEST_FILE = 8e9;
export const LARGEST_WORKBOOK = 5e8;
export const MOST_WORKBOOK_CELLS = 20_000_000;
/** Characters in one row. */
export const LONGEST_ROW = 20_000_000;
/** A model, or a file of jobs, is read as one string, and V8 holds none longer. */
export const LARGEST_TEXT = 2 ** 29 - 24;
