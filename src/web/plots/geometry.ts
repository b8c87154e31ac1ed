// Where things lie in a plot.

import { type ScaleLinear, scaleLinear } from "d3-scale";

export const MARGIN = { left: 60, right: 12, top: 8, bottom: 38 };
/** How near, in pixels, the pointer must come to a sample. */
const REACH = 12;
const PADDING = 0.03;

export interface Sample {
  /** In its table, from 0. */
  readonly place: number;
  readonly label: string;
  readonly colour: string;
}

/** A sample's points, in ascending `x`, with NaN for a missing `y`. In a scatter plot it has one. */
export interface Trace extends Sample {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

export type Span = readonly [number, number];

/** The part of the data that is in sight. */
export interface View {
  readonly x: Span;
  readonly y: Span;
}

export interface Pixel {
  readonly x: number;
  readonly y: number;
}

export interface Scales {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
}

/** With no number among them, the first end is above the second. */
export function extentOf(lists: readonly ArrayLike<number>[]): Span {
  let [low, high] = [Infinity, -Infinity];
  for (const values of new Set(lists)) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return [low, high];
}

function padded([low, high]: Span): Span {
  if (low > high) return [0, 1];
  const room = PADDING * (high - low) || Math.abs(low) / 10 || 1;
  return [low - room, high + room];
}

/** All of the traces or, given a span of `x`, all that lies within it. */
export function viewOf(traces: readonly Trace[], within?: Span): View {
  const inSight = ({ x, y }: Trace): ArrayLike<number> =>
    within ? Array.from(y).filter((_, i) => x[i] >= within[0] && x[i] <= within[1]) : y;
  return {
    x: within ?? padded(extentOf(traces.map(({ x }) => x))),
    y: padded(extentOf(traces.map(inSight))),
  };
}

function areSame(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

export function haveSamePoints(a: readonly Trace[], b: readonly Trace[]): boolean {
  return (
    a.length === b.length && a.every(({ x, y }, k) => areSame(x, b[k].x) && areSame(y, b[k].y))
  );
}

export function scalesOf(view: View, width: number, height: number): Scales {
  return {
    x: scaleLinear(view.x, [MARGIN.left, width - MARGIN.right]),
    y: scaleLinear(view.y, [height - MARGIN.bottom, MARGIN.top]),
  };
}

/** `factor` times as wide, with its middle moved by `shift` of its width. */
export function movedSpan([low, high]: Span, factor: number, shift = 0): Span {
  const [middle, half] = [(low + high) / 2 + shift * (high - low), (factor * (high - low)) / 2];
  // Closer in, a double could not tell the ends apart.
  return half > 1e-12 * Math.abs(middle) ? [middle - half, middle + half] : [low, high];
}

export function spanBetween(scale: Scales["x"], from: number, to: number): Span {
  return extentOf([[scale.invert(from), scale.invert(to)]]);
}

/** The place of the last `x` below `value`, or of the first. */
export function placeBefore(x: ArrayLike<number>, value: number): number {
  let [low, high] = [0, x.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (x[middle] < value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function distanceToSegment(at: Pixel, from: Pixel, to: Pixel): number {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = ((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy) || 0;
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(from.x + share * dx - at.x, from.y + share * dy - at.y);
}

/** The trace under the pointer, if there is one. */
export function traceAt(traces: readonly Trace[], scales: Scales, at: Pixel): Trace | undefined {
  const [from, to] = spanBetween(scales.x, at.x - REACH, at.x + REACH);
  let [nearest, least]: [Trace | undefined, number] = [undefined, REACH];
  for (const trace of traces) {
    const { x, y } = trace;
    const pixelOf = (i: number): Pixel => ({ x: scales.x(x[i]), y: scales.y(y[i]) });
    for (let i = placeBefore(x, from); x[i] <= to; i++) {
      if (Number.isNaN(y[i])) continue;
      const distance = distanceToSegment(
        at,
        pixelOf(i),
        pixelOf(Number.isFinite(y[i + 1]) ? i + 1 : i),
      );
      if (distance < least) [nearest, least] = [trace, distance];
    }
  }
  return nearest;
}
