// The two rows that lie farthest apart, without the matrix of all distances.
//
// Rows at radii r and s from the mean are at most r + s apart. So they are taken from the outside
// in, a block against a block, until no pair that is left can beat the best.

import type { Kernels } from "../../bindings/kernels";
import { type Matrix, rowOf, rowSquares, selectRows } from "../core/matrix";
import { range } from "../core/statistics";
import { inBatches } from "../core/tasks";
import { valuesAt } from "../core/vector";
import { squaredDistance } from "./distance";

const BLOCK_ROWS = 512;
/** Products round otherwise than differences, so a pair this near to the best is measured again. */
const NEARLY = 1 - 1e-9;

interface Pair {
  readonly first: number;
  readonly second: number;
  readonly squared: number;
}

/** Some rows less the mean, with their places and their squared radii. */
interface Block {
  readonly places: readonly number[];
  readonly centred: Matrix;
  readonly squares: Float64Array;
}

function blocksFromOutside(kernels: Kernels, points: Matrix, among: readonly number[]): Block[] {
  const mean = kernels.columnMeans(points);
  const centredRows = (places: readonly number[]): Matrix => {
    const some = selectRows(points, places);
    for (let row = 0; row < some.rows; row++) {
      const point = rowOf(some, row);
      for (let t = 0; t < point.length; t++) point[t] -= mean[t];
    }
    return some;
  };
  const squares = rowSquares(centredRows(among));
  const order = range(among.length).sort((a, b) => squares[b] - squares[a]);
  return inBatches(order, BLOCK_ROWS).map((batch) => {
    const places = batch.map((at) => among[at]);
    return {
      places,
      centred: centredRows(places),
      squares: valuesAt(squares, batch),
    };
  });
}

/** Of equally far pairs, the one that comes first in the data. */
function beats(pair: Pair, best: Pair): boolean {
  if (pair.squared !== best.squared) return pair.squared > best.squared;
  return pair.first === best.first ? pair.second < best.second : pair.first < best.first;
}

function bestBetween(kernels: Kernels, points: Matrix, a: Block, b: Block, sofar: Pair): Pair {
  const { values: products, columns } = kernels.project(a.centred, b.centred);
  const { squares } = b;
  let best = sofar;
  for (let i = 0; i < a.places.length; i++) {
    const start = i * columns;
    const least = NEARLY * best.squared - a.squares[i];
    for (let j = a === b ? i + 1 : 0; j < columns; j++) {
      // ‖a − b‖² is ‖a‖² + ‖b‖² − 2a·b.
      if (squares[j] - 2 * products[start + j] < least) continue;
      const first = Math.min(a.places[i], b.places[j]);
      const second = Math.max(a.places[i], b.places[j]);
      const pair = { first, second, squared: squaredDistance(points, first, second) };
      if (beats(pair, best)) best = pair;
    }
  }
  return best;
}

/** `among` has at least two rows. The earlier of the pair comes first. */
export function farthestPair(kernels: Kernels, points: Matrix, among: readonly number[]): number[] {
  const blocks = blocksFromOutside(kernels, points, among);
  const radii = blocks.map(({ squares }) => Math.sqrt(squares[0]));
  const [first, second] = among;
  let best: Pair = { first, second, squared: squaredDistance(points, first, second) };
  for (let i = 0; i < blocks.length; i++) {
    for (let j = i; j < blocks.length; j++) {
      if ((radii[i] + radii[j]) ** 2 < NEARLY * best.squared) break;
      best = bestBetween(kernels, points, blocks[i], blocks[j], best);
    }
  }
  return [best.first, best.second];
}
