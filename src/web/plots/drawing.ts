// A plot's marks on a canvas.

import { DARK_TWINS, GREY, PAPER } from "../../report/palette";
import { MARGIN, type Pixel, placeBefore, type Scales, type Trace } from "./geometry";

const [INK, QUIET, RULE, EXCLUDED] = ["#1c2430", "#566070", "#e6eaef", "#d0021b"];
const TWINS = new Map([
  ...DARK_TWINS,
  [INK, "#e4e8ee"],
  [QUIET, "#a9b3c1"],
  [RULE, "#2f3845"],
  [EXCLUDED, "#ff6b6b"],
]);
const PIXELS_PER_TICK = { x: 80, y: 50 };
const DOT_RADIUS = 3;

type Pen = CanvasRenderingContext2D;

export interface Axes {
  readonly x: string;
  readonly y: string;
  /** Whether to draw where the two are equal. */
  readonly hasDiagonal?: boolean;
}

export function shadeOf(colour: string, isDark: boolean): string {
  return (isDark && TWINS.get(colour)) || colour;
}

/** Clears the canvas, and sizes it by the scales: while the page prints, its own size is another. */
function penFor(canvas: HTMLCanvasElement, { x, y }: Scales): Pen | null {
  // Cleared at its old size, Chromium would print it as a white sheet over the canvas below.
  canvas.width = 0;
  canvas.width = (x.range()[1] + MARGIN.right) * devicePixelRatio;
  canvas.height = (y.range()[0] + MARGIN.bottom) * devicePixelRatio;
  const pen = canvas.getContext("2d");
  pen?.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

function tickText(value: number): string {
  const short = Number(value.toPrecision(10));
  const size = Math.abs(short);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? short.toExponential() : String(short);
}

function drawAxes(pen: Pen, scales: Scales, axes: Axes, isDark: boolean): void {
  const [[left, right], [bottom, top]] = [scales.x.range(), scales.y.range()];
  pen.font = "12px system-ui, sans-serif";
  pen.textAlign = "right";
  for (const tick of scales.y.ticks((bottom - top) / PIXELS_PER_TICK.y)) {
    pen.fillStyle = shadeOf(RULE, isDark);
    pen.fillRect(left, Math.round(scales.y(tick)), right - left, 1);
    pen.fillStyle = shadeOf(QUIET, isDark);
    pen.fillText(tickText(tick), left - 5, scales.y(tick) + 4, MARGIN.left - 19);
  }
  pen.textAlign = "center";
  for (const tick of scales.x.ticks((right - left) / PIXELS_PER_TICK.x)) {
    pen.fillRect(Math.round(scales.x(tick)), bottom, 1, 4);
    pen.fillText(tickText(tick), scales.x(tick), bottom + 17);
  }
  pen.fillText(axes.x, (left + right) / 2, bottom + 33);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText(axes.y, -(top + bottom) / 2, 10);
  pen.restore();
}

function clip(pen: Pen, scales: Scales): void {
  const [[left, right], [bottom, top]] = [scales.x.range(), scales.y.range()];
  pen.beginPath();
  pen.rect(left, top, right - left, bottom - top);
  pen.clip();
}

/** A point with no neighbour has no line to show it, so it is a dot. */
function drawTrace(
  pen: Pen,
  scales: Scales,
  { x, y }: Pick<Trace, "x" | "y">,
  colour: string,
  radius = DOT_RADIUS,
): void {
  const [from, to] = scales.x.domain();
  const [line, dots] = [new Path2D(), new Path2D()];
  for (let i = placeBefore(x, from); i < x.length && !(x[i - 1] > to); i++) {
    if (Number.isNaN(y[i])) continue;
    const [across, up] = [scales.x(x[i]), scales.y(y[i])];
    if (Number.isFinite(y[i - 1])) {
      line.lineTo(across, up);
    } else if (Number.isFinite(y[i + 1])) {
      line.moveTo(across, up);
    } else {
      dots.moveTo(across + radius, up);
      dots.arc(across, up, radius, 0, 2 * Math.PI);
    }
  }
  pen.strokeStyle = colour;
  pen.fillStyle = colour;
  pen.stroke(line);
  pen.fill(dots);
}

export function drawPlot(
  canvas: HTMLCanvasElement,
  scales: Scales,
  traces: readonly Trace[],
  axes: Axes,
  isDark: boolean,
): void {
  const pen = penFor(canvas, scales);
  if (!pen) return;
  drawAxes(pen, scales, axes, isDark);
  clip(pen, scales);
  if (axes.hasDiagonal)
    drawTrace(pen, scales, { x: scales.x.domain(), y: scales.x.domain() }, GREY);
  pen.globalAlpha = 0.7;
  // Samples with no value go underneath.
  for (const trace of traces.toSorted(
    (a, b) => Number(b.colour === GREY) - Number(a.colour === GREY),
  ))
    drawTrace(pen, scales, trace, shadeOf(trace.colour, isDark));
}

export interface Marked {
  readonly excluded: readonly Trace[];
  readonly current?: Trace;
  /** The corners of a box that is being dragged. */
  readonly box?: readonly [Pixel, Pixel];
}

/** What changes with the pointer lies on a canvas of its own, so that the traces are drawn once. */
export function drawMarks(
  canvas: HTMLCanvasElement,
  scales: Scales,
  { excluded, current, box }: Marked,
  isDark: boolean,
): void {
  const pen = penFor(canvas, scales);
  if (!pen) return;
  clip(pen, scales);
  pen.lineWidth = 2.5;
  if (current) drawTrace(pen, scales, current, shadeOf(INK, isDark), DOT_RADIUS + 4);
  pen.setLineDash([6, 4]);
  for (const trace of excluded) {
    drawTrace(pen, scales, trace, shadeOf(EXCLUDED, isDark), DOT_RADIUS + 2);
    // A ring, so that colour is not all that sets an excluded point apart.
    if (trace.x.length === 1) drawTrace(pen, scales, trace, shadeOf(PAPER, isDark), DOT_RADIUS - 1);
  }
  if (!box) return;
  const [from, to] = box;
  pen.lineWidth = 1;
  pen.strokeStyle = shadeOf(INK, isDark);
  pen.strokeRect(from.x, from.y, to.x - from.x, to.y - from.y);
}
