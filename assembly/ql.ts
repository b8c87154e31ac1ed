// Eigenpairs of a tridiagonal matrix, by implicit QL. The rotations are logged and replayed on
// the wanted vectors alone, so a few cost little, and all are orthogonal to rounding however the
// eigenvalues cluster. A large matrix tries inverse iteration first.
import { clear, copy, heap, indexAt, PANEL_WIDTH, rotatePanel } from "primitives";
import { twistedVectors } from "./twisted";

export const ROUNDING: f64 = 1.1102230246251565e-16;

/** From this size, inverse iteration gives a vector sooner than the rotations do. */
const LEAST_TWISTED: i32 = 150;

/** 1.6 GB, which fits in WebAssembly's 4 GiB beside the largest matrix that the data may give. */
const LONGEST_LOG: i32 = 200_000_000;

/** What `diagonalize` gives in place of the log's end. */
const NOT_CONVERGED: i32 = -1;
const LOG_LOST: i32 = -2;

/** QL takes about size² rotations of two numbers each. Twice that means it is not converging. */
function mostLogged(size: i32): i32 {
  return 4 * size * size + 200 * size;
}

function logLength(size: i32): i32 {
  return mostLogged(size) < LONGEST_LOG ? mostLogged(size) : LONGEST_LOG;
}

export function qlScratch(size: i32): i32 {
  return (3 + PANEL_WIDTH) * size + logLength(size);
}

export function largestMagnitude(values: i32, length: i32): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < length; i++) {
    const magnitude = Math.abs(heap[values + i]);
    if (magnitude > largest) largest = magnitude;
  }
  return largest;
}

/** One QL sweep with Wilkinson's shift over rows `first` to `last`. Logs its rotations. */
function sweep(diagonal: i32, off: i32, first: i32, last: i32, log: i32): void {
  const coupling = heap[off + first + 1];
  const gap = (heap[diagonal + first + 1] - heap[diagonal + first]) / (2 * coupling);
  const root = Math.sqrt(gap * gap + 1);
  const shift = heap[diagonal + first] - coupling / (gap < 0 ? gap - root : gap + root);

  let cosine: f64 = 1;
  let sine: f64 = 1;
  let moved: f64 = 0;
  let pivot = heap[diagonal + last] - shift;
  for (let i = last - 1; i >= first; i--) {
    const bulge = sine * heap[off + i + 1];
    const kept = cosine * heap[off + i + 1];
    const radius = Math.sqrt(bulge * bulge + pivot * pivot);
    if (i + 1 < last) heap[off + i + 2] = radius;
    sine = radius > 0 ? bulge / radius : 0;
    cosine = radius > 0 ? pivot / radius : 1;
    const below = heap[diagonal + i + 1] - moved;
    const mixed = (heap[diagonal + i] - below) * sine + 2 * cosine * kept;
    moved = sine * mixed;
    heap[diagonal + i + 1] = below + moved;
    pivot = cosine * mixed - kept;
    heap[log + 2 * (i - first)] = cosine;
    heap[log + 2 * (i - first) + 1] = sine;
  }
  heap[diagonal + first] -= moved;
  heap[off + first + 1] = pivot;
}

/**
 * Leaves the eigenvalues on the diagonal. Each sweep logs its rotations, then its first row and
 * their count. Returns the log's end. A log that is full starts again, since the eigenvalues need none.
 */
function diagonalize(diagonal: i32, off: i32, size: i32, negligible: f64, log: i32): i32 {
  let end = log;
  let logged = 0;
  let first = 0;
  while (first < size) {
    let last = first;
    while (last + 1 < size && Math.abs(heap[off + last + 1]) > negligible) last++;
    if (last === first) {
      first++;
      continue;
    }
    const count = last - first;
    logged += 2 * count + 2;
    if (logged > mostLogged(size)) return NOT_CONVERGED;
    if (end + 2 * count + 2 > log + logLength(size)) end = log;
    sweep(diagonal, off, first, last, end);
    end += 2 * count + 2;
    heap[end - 2] = first as f64;
    heap[end - 1] = count as f64;
  }
  return logged === end - log ? end : LOG_LOST;
}

/** The panel starts as zero below `lastRow`, so the sweeps that began there cannot touch it. */
function replayRotations(panel: i32, lastRow: i32, log: i32, end: i32): void {
  let at = end;
  while (at > log) {
    const first = indexAt(at - 2);
    const count = indexAt(at - 1);
    at -= 2 * count + 2;
    if (first <= lastRow) rotatePanel(panel + first * PANEL_WIDTH, at, count);
  }
}

function indexOfLargest(values: i32, length: i32): i32 {
  let best = 0;
  for (let i = 1; i < length; i++) {
    if (heap[values + i] > heap[values + best]) best = i;
  }
  return best;
}

/**
 * The `count` largest eigenvalues, and their vectors as rows that lie `stride` apart.
 * Returns whether it converged.
 */
export function tridiagonalPairs(
  givenDiagonal: i32,
  givenOff: i32,
  size: i32,
  count: i32,
  values: i32,
  vectors: i32,
  stride: i32,
  scratch: i32,
): bool {
  // The panel comes first, so that each of its rows is one cache line.
  const panel = scratch;
  const diagonal = panel + PANEL_WIDTH * size;
  const off = diagonal + size;
  const wanted = off + size;
  const log = wanted + size;
  copy(diagonal, givenDiagonal, size);
  copy(off, givenOff, size);
  const norm = Math.max(largestMagnitude(diagonal, size), largestMagnitude(off, size));
  const end = diagonalize(diagonal, off, size, ROUNDING * norm, log);
  if (end === NOT_CONVERGED) return false;

  // QL has used up the off-diagonal, whose room now holds the rank of each wanted row.
  const ranks = off;
  for (let rank = 0; rank < count; rank++) {
    const row = indexOfLargest(diagonal, size);
    heap[values + rank] = heap[diagonal + row];
    heap[diagonal + row] = -Infinity;
    heap[ranks + row] = rank as f64;
  }
  const tolerance = (size as f64) * ROUNDING;
  if (
    size >= LEAST_TWISTED &&
    twistedVectors(
      givenDiagonal,
      givenOff,
      size,
      count,
      values,
      vectors,
      stride,
      norm,
      tolerance,
      panel,
    )
  ) {
    return true;
  }
  if (end === LOG_LOST) return false;

  let listed = 0;
  for (let row = 0; row < size; row++) {
    if (heap[diagonal + row] === -Infinity) heap[wanted + listed++] = row as f64;
  }

  for (let done = 0; done < count; done += PANEL_WIDTH) {
    const rows = wanted + done;
    const width = count - done < PANEL_WIDTH ? count - done : PANEL_WIDTH;
    clear(panel, PANEL_WIDTH * size);
    for (let k = 0; k < width; k++) heap[panel + indexAt(rows + k) * PANEL_WIDTH + k] = 1;
    replayRotations(panel, indexAt(rows + width - 1), log, end);
    for (let k = 0; k < width; k++) {
      const vector = vectors + indexAt(ranks + indexAt(rows + k)) * stride;
      for (let i = 0; i < size; i++) heap[vector + i] = heap[panel + i * PANEL_WIDTH + k];
    }
  }
  return true;
}
