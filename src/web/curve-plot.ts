// A table's curves on a canvas. A sample of them is drawn, so the cost does not grow with the rows.

import { range } from "../base/statistics";
import { counted, rounded } from "../base/wording";
import { evenSample } from "../curves/shape";
import type { Column } from "../data/data";
import type { TableCurve } from "../io/samples/types";
import { describeCurve, outlineCurve } from "../io/tables/describe";
import { make } from "./page";

const MOST_CURVES = 200;
const MOST_POINTS = 700;
const MARGIN = { left: 62, right: 8, top: 8, bottom: 22 };
const [LOW, HIGH] = [
  [0, 114, 178],
  [213, 94, 0],
];

type Trace = readonly (readonly [number, number])[];

function traceOf(curve: TableCurve, row: number): Trace {
  if ("times" in curve)
    return Array.from(curve.times[row], (time, i) => [time, curve.values[row][i] ?? NaN]);
  const { grid, values } = curve;
  return Array.from(evenSample(grid.length, MOST_POINTS), (point) => [
    grid[point],
    values[row * grid.length + point],
  ]);
}

function extentOf(values: readonly number[]): [number, number] {
  const known = values.filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) =>
    known.reduce((a, b) => pick(a, b), known[0] ?? 0),
  );
  return low < high ? [low, high] : [low - 1, high + 1];
}

function coloursOf(values: readonly number[]): string[] {
  const [low, high] = extentOf(values);
  return values.map((value) => {
    const share = (value - low) / (high - low) || 0;
    return `rgb(${LOW.map((low, k) => low + share * (HIGH[k] - low)).join(" ")} / 0.5)`;
  });
}

function draw(
  canvas: HTMLCanvasElement,
  traces: readonly Trace[],
  colours: readonly string[],
): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    extentOf(traces.flatMap((trace) => trace.map((point) => point[axis]))),
  );
  const across = (share: number): number =>
    MARGIN.left + share * (width - MARGIN.left - MARGIN.right);
  const up = (share: number): number =>
    height - MARGIN.bottom - share * (height - MARGIN.top - MARGIN.bottom);

  pen.font = "12px system-ui, sans-serif";
  for (const step of range(3)) {
    const share = step / 2;
    pen.fillStyle = "#e6eaef";
    pen.fillRect(across(0), up(share), across(1) - across(0), 1);
    pen.fillStyle = "#566070";
    pen.textAlign = "right";
    pen.fillText(rounded(bottom + share * (top - bottom), 3), MARGIN.left - 6, up(share) + 4);
    pen.textAlign = (["left", "center", "right"] as const)[step];
    pen.fillText(String(Number(rounded(left + share * (right - left)))), across(share), height - 4);
  }
  traces.forEach((trace, index) => {
    pen.beginPath();
    trace.forEach(([x, y], i) => {
      const move = i > 0 && Number.isFinite(trace[i - 1][1]) ? "lineTo" : "moveTo";
      pen[move](across((x - left) / (right - left)), up((y - bottom) / (top - bottom)));
    });
    pen.strokeStyle = colours[index];
    pen.stroke();
  });
}

/** `response` colours the curves, from blue at its least to orange at its most. */
export function curveFigure(
  curve: TableCurve,
  rows: number,
  response?: [string, Column],
): HTMLElement {
  const drawn = Array.from(evenSample(rows, MOST_CURVES));
  const traces = drawn.map((row) => traceOf(curve, row));
  const colours = coloursOf(drawn.map((row) => Number(response?.[1][row] ?? NaN)));
  const caption = [
    describeCurve(outlineCurve(curve)),
    drawn.length < rows ? `Drawn are ${drawn.length} of the ${counted(rows, "sample")}.` : "",
    response ? `Blue is low ${response[0]}, and orange high.` : "",
  ];
  const canvas = make("canvas");
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", "The curves");
  const observer = new ResizeObserver(() =>
    canvas.isConnected ? draw(canvas, traces, colours) : observer.disconnect(),
  );
  observer.observe(canvas);
  return make("figure", {}, canvas, make("figcaption", {}, caption.join(" ")));
}
