// Columns of EᵀE, made when they are first needed, so that the whole is never formed.
import { addCombination, clear, copy, heap } from "primitives";

/** Rows of E that one pass takes, few enough to stay in the cache. */
const ROW_BLOCK: i32 = 32;
const NOT_STORED: f64 = -1;

// The problem in hand, set by `startGram`.
let errors: i32 = 0;
let rows: i32 = 0;
let count: i32 = 0;
let places: i32 = 0;
let store: i32 = 0;
let stored: i32 = 0;
let capacity: i32 = 0;
let omittedFrom: i32 = 0;
let omittedTo: i32 = 0;

export function gramScratch(columns: i32, storedColumns: i32): i32 {
  return columns * (1 + storedColumns);
}

export function startGram(
  matrix: i32,
  rowCount: i32,
  columns: i32,
  storedColumns: i32,
  scratch: i32,
): void {
  errors = matrix;
  rows = rowCount;
  count = columns;
  capacity = storedColumns;
  places = scratch;
  store = places + count;
  stored = 0;
  omitRows(0, 0);
  for (let column = 0; column < count; column++) heap[places + column] = NOT_STORED;
}

/** From now on, columns leave out these rows of E. */
export function omitRows(from: i32, to: i32): void {
  omittedFrom = from;
  omittedTo = to;
}

function addRows(target: i32, sign: f64, column: i32, from: i32, to: i32): void {
  for (let row = from; row < to; row += ROW_BLOCK) {
    const block = errors + row * count;
    const length = to - row < ROW_BLOCK ? to - row : ROW_BLOCK;
    addCombination(target, sign, block + column, count, block, count, length, count);
  }
}

export function writeGramColumn(target: i32, column: i32): void {
  if (heap[places + column] === NOT_STORED) {
    clear(target, count);
    addRows(target, 1, column, 0, rows);
    if (stored < capacity) {
      copy(store + stored * count, target, count);
      heap[places + column] = stored as f64;
      stored++;
    }
  } else {
    copy(target, store + (heap[places + column] as i32) * count, count);
  }
  addRows(target, -1, column, omittedFrom, omittedTo);
}
