// One penalized least-squares fit, from a sub-block of the cross-products of [columns | y].
// `columns` lists the free columns, then the penalized ones, then y's. `floors` holds, for each
// column of the cross-products, the squared pivot at which it counts as dependent; y's entry is
// the least loss that may enter a logarithm.
import { addCombination, clear, dot, heap, indexAt } from "primitives";
import { factorRows, substituteBack } from "./cholesky";
import { FREEDOM, factorForm, formLength, LOSS, SCAN_LENGTH, scanForm, solveForm } from "./shifted";
import { searchScratch, searchTau } from "./tau-search";
import { tridiagonalize, tridiagonalScratch, undoReflections } from "./tridiagonal";

/** Passed in place of τ, to have it searched for. */
export const SEARCH: f64 = -1;
/** Passed in place of a determinant, to search by REML. */
export const NO_DETERMINANT: i32 = -1;

/** A fit's output: these three, and then the coefficients in the order of `columns`. */
export const TAU: i32 = 0;
export const EDF: i32 = 1;
export const RSS: i32 = 2;
export const COEFFICIENTS: i32 = 3;

/** A τ below this share of a column's sum of squares would drown in rounding. */
const LEAST_RIDGE: f64 = 1e-10;

// The equations in hand, set by `useEquations`.
let gram: i32 = 0;
let gramSize: i32 = 0;
let floors: i32 = 0;
let rows: i32 = 0;
let columns: i32 = 0;
let scratch: i32 = 0;

/** The other calls work on these, and on whichever columns are listed at `selected` by then. */
export function useEquations(
  products: i32,
  size: i32,
  pivotFloors: i32,
  rowCount: i32,
  selected: i32,
  work: i32,
): void {
  gram = products;
  gramSize = size;
  floors = pivotFloors;
  rows = rowCount;
  columns = selected;
  scratch = work;
}

export function penalizedScratch(free: i32, penalized: i32): i32 {
  const width = free + penalized + 1;
  const reduction = formLength(penalized) + tridiagonalScratch(width);
  return width * width + width + reduction + searchScratch(penalized);
}

export function determinantLength(penalized: i32): i32 {
  return formLength(penalized) + SCAN_LENGTH;
}

function gather(target: i32, source: i32, listed: i32, from: i32, to: i32): void {
  for (let j = from; j < to; j++) heap[target + j] = heap[source + indexAt(listed + j)];
}

function gramRow(position: i32): i32 {
  return gram + indexAt(columns + position) * gramSize;
}

function usableTau(tau: f64, penalizedColumns: i32, count: i32): f64 {
  let usable = Math.max(tau, 1e-200);
  for (let k = 0; k < count; k++) {
    const squares = heap[gram + indexAt(penalizedColumns + k) * (gramSize + 1)];
    if (usable < LEAST_RIDGE * squares) usable = LEAST_RIDGE * squares;
  }
  return usable;
}

/** Prepares ML's determinant, which all fits with these penalized columns can share. */
export function prepareDeterminant(free: i32, size: i32, taus: i32, determinant: i32): void {
  const work = scratch + size * size;
  for (let i = 0; i < size; i++) {
    gather(scratch + i * size, gramRow(free + i), columns + free, 0, i + 1);
  }
  clear(determinant, formLength(size));
  tridiagonalize(scratch, size, size, determinant, determinant + size + 1, work);
  scanForm(determinant, size, taus, work, determinant + formLength(size), work + SCAN_LENGTH);
}

/** Fits with τ given or searched for, and reports τ, edf, RSS and the coefficients. */
export function fitPenalized(
  free: i32,
  penalized: i32,
  givenTau: f64,
  determinant: i32,
  taus: i32,
  output: i32,
): void {
  const width = free + penalized + 1;
  const matrix = scratch;
  const selectedFloors = matrix + width * width;
  const form = selectedFloors + width;
  const work = form + formLength(penalized);
  const remainder = matrix + free * width + free;

  // Cholesky on the free block, and its Schur complement in the lower triangle of the rest.
  gather(selectedFloors, floors, columns, 0, width);
  for (let i = 0; i < free; i++) {
    gather(matrix + i * width, gramRow(i), columns, i, width);
  }
  const rank = factorRows(matrix, width, 0, free, selectedFloors, rows);
  for (let i = free; i < width; i++) {
    const row = matrix + i * width;
    gather(row, gramRow(i), columns, free, i + 1);
    addCombination(row + free, -1, matrix + i, width, matrix + free, width, free, i + 1 - free);
  }

  let tau = givenTau;
  let loss = heap[matrix + width * width - 1];
  const lossFloor = heap[selectedFloors + width - 1];
  if (penalized === 0 || (tau === SEARCH && rows - rank <= 1)) tau = Infinity;
  if (tau !== Infinity) {
    tridiagonalize(remainder, width, penalized + 1, form, form + penalized + 1, work);
  }
  if (tau === SEARCH) {
    // With as many columns as rows, ML can fall without bound as τ goes to zero.
    const byMl = determinant !== NO_DETERMINANT && rank + penalized < rows;
    const count = byMl ? rows : rows - rank;
    tau = searchTau(form, byMl ? determinant : form, penalized, count, lossFloor, taus, work);
  }

  const smooth = output + COEFFICIENTS + free;
  let edf = rank as f64;
  if (tau === Infinity) {
    clear(smooth, penalized);
  } else {
    const ridge = usableTau(tau, columns + free, penalized);
    factorForm(form, penalized, ridge, work);
    solveForm(form, penalized, work, smooth);
    loss = heap[work + LOSS] - ridge * dot(smooth, smooth, penalized);
    edf += heap[work + FREEDOM];
    undoReflections(remainder, width, penalized + 1, smooth);
  }
  substituteBack(matrix, width, free, width - 1, output + COEFFICIENTS);
  heap[output + TAU] = tau;
  heap[output + EDF] = edf;
  heap[output + RSS] = Math.max(loss, lossFloor);
}

/**
 * Factors the system for a known, finite τ by Cholesky alone, into rows of `width` entries.
 * Entries past y's column are the caller's further right-hand sides.
 */
export function factorPenalized(
  free: i32,
  penalized: i32,
  tau: f64,
  factor: i32,
  width: i32,
): void {
  const size = free + penalized;
  const ridge = usableTau(tau, columns + free, penalized);
  gather(scratch, floors, columns, 0, free);
  clear(scratch + free, penalized);
  for (let i = 0; i < size; i++) {
    gather(factor + i * width, gramRow(i), columns, i, size + 1);
    if (i >= free) heap[factor + i * width + i] += ridge;
  }
  factorRows(factor, width, 0, free, scratch, rows);
  factorRows(factor, width, free, size, scratch, penalized);
}
