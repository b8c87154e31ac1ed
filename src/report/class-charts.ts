// Charts of classes.

import * as Plot from "@observablehq/plot";
import { mean } from "../core/statistics";
import { inBatches } from "../core/tasks";
import { counted } from "../core/wording";
import { axes, type Point, SIZE } from "./charts";
import { type Content, html } from "./html";
import { BLUE, COLOURS, GREY, PAPER } from "./palette";
import type { Drawing } from "./svg";

const MOST_BINS = 6;
const ROWS_PER_BIN = 15;

/** A class is told by its colour and, past the colours, by its symbol too. */
const SYMBOLS = ["circle", "square", "triangle", "diamond"] as const;
const SIGNS = "●■▲◆";

export function colourOfClass(c: number): string {
  return COLOURS[c % COLOURS.length];
}

function symbolOfClass(c: number): number {
  return Math.floor(c / COLOURS.length) % SYMBOLS.length;
}

export function classKey(names: readonly string[]): Content {
  if (names.length > COLOURS.length * SYMBOLS.length)
    return "There are too many classes for a key.";
  return names.map(
    (name, c) =>
      html`<span><b class="key${c % COLOURS.length}">${SIGNS[symbolOfClass(c)]}</b>&nbsp;${name}</span> `,
  );
}

export interface ClassPoint extends Point {
  readonly own: number;
}

export function classChart(points: readonly ClassPoint[], x: string, y: string): Drawing {
  const mark = Plot.dot(points, {
    x: "x",
    y: "y",
    r: points.length > 600 ? 2 : 3,
    title: "name",
    symbol: ({ own }: ClassPoint) => SYMBOLS[symbolOfClass(own)],
    stroke: ({ own }: ClassPoint) => colourOfClass(own),
    fill: ({ own, isTest }: ClassPoint) => (isTest ? PAPER : colourOfClass(own)),
    strokeWidth: 1,
    opacity: 0.75,
  });
  return { ...SIZE, ...axes(x, y), marks: [mark] };
}

/** `points` have a row's confidence as `x`, and whether it was right as `y`. */
function reliabilityBins(points: readonly Point[]): { x: number; y: number; rows: number }[] {
  const sorted = points.toSorted((a, b) => a.x - b.x);
  const count = Math.max(1, Math.min(MOST_BINS, Math.floor(sorted.length / ROWS_PER_BIN)));
  return inBatches(sorted, Math.max(1, Math.ceil(sorted.length / count))).map((bin) => ({
    x: mean(bin.map(({ x }) => x)),
    y: mean(bin.map(({ y }) => y)),
    rows: bin.length,
  }));
}

export function reliabilityChart(points: readonly Point[]): Drawing {
  const sets = [false, true].map((isTest) =>
    reliabilityBins(points.filter((point) => point.isTest === isTest)),
  );
  const lowest = Math.min(0.5, ...sets.flat().flatMap(({ x, y }) => [x, y]));
  const diagonal = [lowest, 1].map((value) => [value, value]);
  const marks = sets.flatMap((bins, isTest) => {
    const common = { x: "x", y: "y", stroke: COLOURS[isTest] };
    const title = ({ rows }: { rows: number }): string => counted(rows, "row");
    return [
      Plot.line(bins, common),
      Plot.dot(bins, { ...common, r: 3.5, fill: isTest ? PAPER : BLUE, title }),
    ];
  });
  return {
    ...SIZE,
    ...axes("probability of the likeliest class", "share that were right"),
    marks: [Plot.line(diagonal, { stroke: GREY }), ...marks],
  };
}
