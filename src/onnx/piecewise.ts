// Functions that ONNX has no operator for, as tables.

import { createMatrix } from "../core/matrix";
import { add, clamp, columns, div, isNan, mul, reshape, sub, weighted, where } from "./operators";
import { apply, doubles, type Tensor, TYPE_CODES } from "./tensors";

/** The cubic through f at 0, 1/3, 2/3 and 1, by ascending powers. */
function cubicThrough(f: (t: number) => number): number[] {
  const [a, b, c, d] = [0, 1, 2, 3].map((third) => f(third / 3));
  return [
    a,
    -5.5 * a + 9 * b - 4.5 * c + d,
    9 * a - 22.5 * b + 18 * c - 4.5 * d,
    4.5 * (d - a + 3 * (b - c)),
  ];
}

/** f of a column, by cubics on equal pieces of [0, 1]. It is level past the ends, and NaN counts as 0. */
export function piecewiseCubic(x: Tensor, pieces: number, f: (x: number) => number): Tensor {
  const table = createMatrix(pieces, 4);
  for (let piece = 0; piece < pieces; piece++) {
    const powers = cubicThrough((t) => f((piece + t) / pieces));
    table.values.set(powers, 4 * piece);
  }
  const position = mul(clamp(where(isNan(x), 0, x), 0, 1), pieces);
  const piece = clamp(apply("Floor", [position]), 0, pieces - 1);
  const places = reshape(apply("Cast", [piece], { to: TYPE_CODES.int64 }), [-1]);
  const [powers, t] = [apply("Gather", [doubles(table), places]), sub(position, piece)];
  return [2, 1, 0].reduce((total, k) => add(mul(total, t), columns(powers, k)), columns(powers, 3));
}

/** Linear between ascending knots, and level past the ends. */
export function piecewiseLinear(
  x: Tensor,
  knots: readonly number[],
  heights: readonly number[],
): Tensor {
  // One ramp for each knot, the first of which does not rise.
  const before = (values: readonly number[]): number[] => [values[0], ...values.slice(0, -1)];
  const [starts, bases] = [before(knots), before(heights)];
  const widths = knots.map((knot, k) => knot - starts[k] || 1);
  const rises = heights.map((height, k) => height - bases[k]);
  return add(weighted(clamp(div(sub(x, starts), widths), 0, 1), rises), heights[0]);
}
