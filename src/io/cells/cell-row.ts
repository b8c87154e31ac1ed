export interface CellRow {
  /** Its first line in the file, from 1. */
  readonly line: number;
  /** In a file that was turned, the column that it was, from 1. */
  readonly column?: number;
  readonly length: number;
  /** Whether it has a quote that does not close its cell. */
  readonly isBroken?: boolean;
  text(place: number): string;
  /** NaN unless the cell is a plain short decimal. Then `text` decides. */
  quickNumber(place: number): number;
  /** Whether the format says that the cell is text as it stands. */
  isText?(place: number): boolean;
  /** What the cell holds under the rules of format 1, where that may be something else. */
  inFormat1?(place: number): number | string | undefined;
}

export function rowOfCells(line: number, cells: readonly string[], isBroken = false): CellRow {
  return {
    line,
    length: cells.length,
    isBroken,
    text: (place) => cells[place] ?? "",
    quickNumber: () => NaN,
  };
}

export function cellsOf(row: CellRow): string[] {
  return Array.from({ length: row.length }, (_, place) => row.text(place));
}

/** How many cells are not empty, counting no further than `most`. */
export function countFilled(row: CellRow, most = Infinity): number {
  let count = 0;
  for (let place = 0; place < row.length && count < most; place++) {
    if (!Number.isNaN(row.quickNumber(place)) || row.text(place).trim() !== "") count++;
  }
  return count;
}

/** A copy that outlasts the reading of the next row. */
export function keptRow(row: CellRow): CellRow {
  const numbers = new Float64Array(row.length).map((_, place) => row.quickNumber(place));
  const texts: string[] = [];
  const areText = row.isText && Array.from(numbers, (_, place) => row.isText?.(place));
  numbers.forEach((value, place) => {
    if (Number.isNaN(value)) texts[place] = row.text(place);
  });
  const { line, column, length, isBroken, inFormat1 } = row;
  return {
    line,
    column,
    length,
    isBroken,
    inFormat1,
    text: (place) => texts[place] ?? String(numbers[place] ?? ""),
    quickNumber: (place) => numbers[place] ?? NaN,
    isText: (place) => areText?.[place] ?? false,
  };
}
