// The report's charts. Each is narrow enough to read on a phone.

import * as Plot from "@observablehq/plot";
import type { Units } from "../dataset/data";
import type { Band } from "../explain/sensitivity";
import type { Distances } from "../pca/distances";
import { type Content, Html, html } from "./html";
import { BLUE, COLOURS, DASHED, GREY, ORANGE } from "./palette";
import { type Chart, chartSvg, type Drawing } from "./svg";

export const SIZE = {
  width: 420,
  height: 290,
  marginTop: 28,
  marginLeft: 54,
  marginBottom: 42,
  marginRight: 14,
};
const LOW = { ...SIZE, height: 210 };

/** One row, from training (held out) or from the test data. */
export interface Point {
  readonly name: string;
  readonly isTest: boolean;
  readonly x: number;
  readonly y: number;
}

export interface Bar {
  readonly x: number;
  readonly y1: number;
  readonly y2: number;
}

export interface Line {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly colour?: string;
  readonly isFaint?: boolean;
}

/** Short at any size, and with no comma in a wavelength. */
function tick(value: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(6));
  return (
    size !== 0 && (size < 1e-3 || size >= 1e6) ? short.toExponential() : String(short)
  ).replace("-", "−");
}

export function axes(x: string, y: string, more: Plot.ScaleOptions = {}): Pick<Chart, "x" | "y"> {
  const common = { labelArrow: false, tickFormat: tick, ticks: 5, inset: 6, ...more } as const;
  return {
    x: { ...common, label: x, labelAnchor: "center" },
    y: { ...common, label: y, grid: true },
  };
}

export function figure(title: string, caption: Content, chart: Drawing): Html {
  const svg = new Html(chartSvg({ ...chart, ariaLabel: title.replace(/[<>&"]/g, " ") }));
  return html`<figure><h3>${title}</h3>${svg}<figcaption>${caption}</figcaption></figure>`;
}

export function figures(...contents: Content[]): Html {
  return html`<div class="figures">${contents}</div>`;
}

export function keyOf(points: readonly Point[]): Html {
  const has = (isTest: boolean): boolean => points.some((point) => point.isTest === isTest);
  return html`${has(false) && html`<span class="key0">● training rows, held out</span> `}${has(true) && html`<span class="key1">○ test rows</span>`}`;
}

function dots(points: readonly Point[]): Plot.Markish[] {
  const isCrowded = points.length > 600;
  const common = {
    x: "x",
    y: "y",
    r: isCrowded ? 1.6 : 2.8,
    title: "name",
  };
  const opacity = isCrowded ? 0.45 : 0.75;
  return [
    Plot.dot(
      points.filter(({ isTest }) => !isTest),
      { ...common, fill: BLUE, fillOpacity: opacity },
    ),
    Plot.dot(
      points.filter(({ isTest }) => isTest),
      { ...common, stroke: ORANGE, strokeWidth: 1.2, strokeOpacity: opacity },
    ),
  ];
}

export function agreementChart(points: readonly Point[], response: string): Drawing {
  const all = Float64Array.from(points.flatMap(({ x, y }) => [x, y])).sort();
  const ends = [all[0], all[all.length - 1]];
  const diagonal = Plot.line(
    ends.map((value) => [value, value]),
    { stroke: GREY },
  );
  return {
    ...SIZE,
    ...axes(`measured ${response}`, "predicted"),
    marks: [diagonal, ...dots(points)],
  };
}

export function residualChart(
  points: readonly Point[],
  response: string,
  halfWidth?: number,
  intervals: readonly Bar[] = [],
): Drawing {
  const limits = Plot.ruleY(halfWidth === undefined ? [] : [-halfWidth, halfWidth], DASHED);
  return {
    ...SIZE,
    ...axes(`predicted ${response}`, "predicted minus measured"),
    marks: [
      Plot.ruleY([0], { stroke: GREY }),
      limits,
      Plot.ruleX(intervals, { x: "x", y1: "y1", y2: "y2", stroke: GREY, strokeOpacity: 0.3 }),
      ...dots(points),
    ],
  };
}

export function distanceChart(points: readonly Point[], limits: Distances<number>): Drawing {
  const relative = points.map((point) => ({
    ...point,
    x: Math.max(point.x / limits.t2, 1e-3),
    y: Math.max(point.y / limits.q, 1e-3),
  }));
  const ticks = [1e-3, 0.01, 0.1, 1, 10, 100, 1e3, 1e4, 1e6, 1e9];
  const within = (key: "x" | "y"): number[] =>
    ticks.filter(
      (value) =>
        value === 1 ||
        (relative.some((point) => point[key] <= value) &&
          relative.some((point) => point[key] >= value)),
    );
  const { x, y } = axes("T² over its limit", "Q over its limit", { type: "log" });
  return {
    ...SIZE,
    x: { ...x, ticks: within("x") },
    y: { ...y, ticks: within("y") },
    marks: [Plot.ruleX([1], DASHED), Plot.ruleY([1], DASHED), ...dots(relative)],
  };
}

/** With a dashed line at the limit of T². */
export function t2Chart(points: readonly Point[], y: string): Drawing {
  return {
    ...SIZE,
    ...axes("T² over its limit", y),
    marks: [Plot.ruleX([1], DASHED), ...dots(points)],
  };
}

export function lineChart(
  lines: readonly Line[],
  x: string,
  y: string,
  domain?: number[],
): Drawing {
  const marks = lines.map((line) =>
    Plot.line(
      line.x.map((position, i) => [position, line.y[i]]),
      {
        stroke: line.colour ?? BLUE,
        strokeWidth: line.isFaint ? 0.7 : 1.5,
        strokeOpacity: line.isFaint ? 0.5 : 1,
      },
    ),
  );
  const scales = axes(x, y);
  return { ...LOW, x: scales.x, y: { ...scales.y, domain }, marks };
}

export function bandChart(bands: readonly Band[], x: string): Drawing {
  // Each bar reaches half way to its neighbours.
  const step = bands.length > 1 ? (bands[1].from - bands[0].to) / 2 : 0;
  const bars = bands.map(({ from, to, share }) => ({
    x1: from - step,
    x2: to + step,
    y: 100 * share,
  }));
  return {
    ...LOW,
    ...axes(x, "% of the influence"),
    marks: [Plot.rectY(bars, { x1: "x1", x2: "x2", y: "y", fill: COLOURS[0], insetLeft: 0.5 })],
  };
}

/** What a curve's two axes are called. */
export function curveAxes({ grid, values }: Units = {}): { x: string; y: string } {
  return {
    x: grid ? `position (${grid.replace("-1", "⁻¹")})` : "position on the curve",
    y: values ?? "value",
  };
}
