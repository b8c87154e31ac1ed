// Minimizes ‖Eω‖² + pricesᵀω over the simplex, by a primal active-set method after Wolfe.
// The support's factor is that of EᵀE + lift·11ᵀ, which is regular whenever the support's columns
// are affinely independent. A dependent column gets a pivot at the level of rounding. The next
// step then runs along the flat direction until a weight reaches zero, which removes the
// dependence. Steps come from the true gradient, so the objective never has a ridge.
import { addCombination, addScaled, copy, dot, heap, indexAt, scale } from "primitives";
import { appendRow, removeRow, solveFactored } from "./factor";
import { writeGramColumn } from "./gram";

/** Gradients are compared to within this share of the products that they were summed from. */
const TOLERANCE: f64 = 1e-14;
const LOOSEST_TOLERANCE: f64 = 1e-9;
const LEAST_PIVOT: f64 = 2e-15;

// The problem in hand, set by `startActiveSet`.
let count: i32 = 0;
let capacity: i32 = 0;
let prices: i32 = 0;
let norms: i32 = 0;
let gradient: i32 = 0;
// The support: its size, and for each member its index, weight and column of EᵀE.
let size: i32 = 0;
let members: i32 = 0;
let weights: i32 = 0;
let gramColumns: i32 = 0;
let factor: i32 = 0;
let lift: f64 = 0;
let direction: i32 = 0;
let correction: i32 = 0;
// Weighted means over the support, set by `updateGradient`.
let level: f64 = 0;
let meanNorm: f64 = 0;
let meanPrice: f64 = 0;

export function activeSetScratch(columns: i32, largestSupport: i32): i32 {
  return columns + largestSupport * (4 + columns + largestSupport);
}

export function startActiveSet(
  columns: i32,
  largestSupport: i32,
  columnPrices: i32,
  columnNorms: i32,
  scratch: i32,
): void {
  count = columns;
  capacity = largestSupport;
  prices = columnPrices;
  norms = columnNorms;
  gradient = scratch;
  members = gradient + count;
  weights = members + capacity;
  direction = weights + capacity;
  correction = direction + capacity;
  factor = correction + capacity;
  gramColumns = factor + capacity * capacity;
}

function member(position: i32): i32 {
  return indexAt(members + position);
}

function enter(column: i32, weight: f64): void {
  const gramColumn = gramColumns + size * count;
  writeGramColumn(gramColumn, column);
  heap[members + size] = column as f64;
  heap[weights + size] = weight;
  for (let k = 0; k <= size; k++) {
    heap[factor + size * capacity + k] = heap[gramColumn + member(k)] + lift;
  }
  const norm = heap[norms + column];
  appendRow(factor, capacity, size, LEAST_PIVOT * (norm * norm + lift));
  size++;
}

function leave(position: i32): void {
  removeRow(factor, capacity, size, position);
  size--;
  const later = size - position;
  copy(members + position, members + position + 1, later);
  copy(weights + position, weights + position + 1, later);
  copy(gramColumns + position * count, gramColumns + (position + 1) * count, later * count);
}

/** Half the objective's gradient. At the optimum it is level on the support, and no lower off it. */
function updateGradient(): void {
  copy(gradient, prices, count);
  scale(gradient, 0.5, count);
  addCombination(gradient, 1, weights, 1, gramColumns, count, size, count);
  level = 0;
  meanNorm = 0;
  meanPrice = 0;
  for (let k = 0; k < size; k++) {
    level += heap[weights + k] * heap[gradient + member(k)];
    meanNorm += heap[weights + k] * heap[norms + member(k)];
    meanPrice += heap[weights + k] * Math.abs(heap[prices + member(k)]);
  }
}

/** The size of the terms that a column's gradient and the level were summed from. */
function magnitude(column: i32): f64 {
  const price = Math.abs(heap[prices + column]) + meanPrice;
  return (heap[norms + column] + meanNorm) * meanNorm + price;
}

function isLevel(tolerance: f64): bool {
  for (let k = 0; k < size; k++) {
    const column = member(k);
    if (Math.abs(heap[gradient + column] - level) > tolerance * magnitude(column)) return false;
  }
  return true;
}

/** The column that most lowers the objective, or −1 at the optimum. */
function steepestColumn(tolerance: f64): i32 {
  let steepest = -1;
  let largestDrop: f64 = 0;
  for (let column = 0; column < count; column++) {
    const drop = level - heap[gradient + column];
    if (drop > largestDrop && drop > 2 * tolerance * magnitude(column)) {
      largestDrop = drop;
      steepest = column;
    }
  }
  return steepest;
}

function sum(values: i32): f64 {
  let total: f64 = 0;
  for (let k = 0; k < size; k++) total += heap[values + k];
  return total;
}

/** Newton's step within the support, as far as the weights stay positive. Returns its length. */
function step(): f64 {
  for (let k = 0; k < size; k++) {
    heap[direction + k] = level - heap[gradient + member(k)];
    heap[correction + k] = lift;
  }
  solveFactored(factor, capacity, size, direction);
  solveFactored(factor, capacity, size, correction);
  addScaled(direction, -sum(direction) / sum(correction), correction, size);

  let length: f64 = 1;
  let blocking = -1;
  for (let k = 0; k < size; k++) {
    if (heap[weights + k] + length * heap[direction + k] < 0) {
      length = -heap[weights + k] / heap[direction + k];
      blocking = k;
    }
  }
  addScaled(weights, length, direction, size);
  for (let k = size - 1; k >= 0; k--) {
    if (k === blocking || heap[weights + k] <= 0) leave(k);
  }
  scale(weights, 1 / sum(weights), size);
  return length;
}

/** The lift must be on the objective's scale, or it would drown the columns or drown in them. */
function liftFor(start: i32): f64 {
  const norm = dot(start, norms, count);
  const objective = norm * norm + Math.abs(dot(start, prices, count));
  return objective > 0 ? objective : 1;
}

/** Minimizes from the feasible weights `start`. Returns whether it reached the optimum. */
export function minimize(start: i32): bool {
  lift = liftFor(start);
  size = 0;
  for (let column = 0; column < count; column++) {
    if (heap[start + column] > 0) enter(column, heap[start + column]);
  }

  let tolerance = TOLERANCE;
  let lastLength: f64 = -1;
  for (let iteration = 0; iteration < 1000 + 100 * capacity; iteration++) {
    updateGradient();
    // A start with many dependent columns can overflow its first step.
    if (size === 0 || !(Math.abs(level) < Infinity)) return false;
    if (isLevel(tolerance)) {
      const column = steepestColumn(tolerance);
      if (column < 0) return true;
      if (size === capacity) return false;
      enter(column, 0);
    } else if (lastLength === 1) {
      // A full step levels the gradient, so what is left is rounding.
      tolerance *= 2;
    }
    lastLength = step();
    if (lastLength === 0) tolerance *= 2;
    if (tolerance > LOOSEST_TOLERANCE) return false;
  }
  return false;
}

/** Writes the current weights into a vector over all columns, which is zero to begin with. */
export function scatterWeights(target: i32): void {
  for (let k = 0; k < size; k++) heap[target + member(k)] = heap[weights + k];
}

/** One row of E, averaged with the current weights. */
export function averageRow(row: i32): f64 {
  for (let k = 0; k < size; k++) heap[direction + k] = heap[row + member(k)];
  return dot(direction, weights, size);
}
