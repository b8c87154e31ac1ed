// Points coloured by a column, and the key to those colours.

import * as Plot from "@observablehq/plot";
import { range } from "../../core/statistics";
import { rounded } from "../../core/wording";
import { type Point, SIZE } from "../../report/charts";
import { classChart, classKey } from "../../report/class-charts";
import { type Content, Html } from "../../report/html";
import { BLUE, GREY, RAMP, rampColour } from "../../report/palette";
import { chartSvg } from "../../report/svg";
import type { Colouring } from "../types";

/** A row, by its position in the survey. */
export interface RowPoint extends Point {
  readonly position: number;
}

export interface Coloured {
  readonly marks: Plot.Markish[];
  readonly key: Content;
}

export function dots(points: readonly RowPoint[], style: Plot.DotOptions): Plot.Markish {
  const r = points.length > 600 ? 2 : 3;
  return Plot.dot(points, { x: "x", y: "y", title: "name", r, fillOpacity: 0.8, ...style });
}

function rampKey(low: number, high: number): Html {
  const label = (value: number, side: "left" | "right"): Plot.Markish =>
    Plot.text([String(Number(rounded(value)))], { frameAnchor: `bottom-${side}`, dy: 15 });
  const bars = Plot.barX(range(RAMP.length), {
    x1: (step: number) => step,
    // Each runs under the next, so that no seam shows.
    x2: (step: number) => Math.min(step + 2, RAMP.length),
    fill: (step: number) => RAMP[step],
  });
  const svg = chartSvg({
    ...SIZE,
    height: 36,
    marginTop: 8,
    marginBottom: 18,
    axis: null,
    ariaLabel: `Colours from ${rounded(low)} to ${rounded(high)}`,
    marks: [bars, label(low, "left"), label(high, "right")],
  });
  return new Html(svg);
}

function byNumbers(points: readonly RowPoint[], values: Float64Array): Coloured {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  if (sorted.length === 0) return { marks: [], key: false };
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const mark = dots(points, {
    fill: ({ position }: RowPoint) => rampColour(values[position], low, high),
    title: ({ name, position }: RowPoint) => `${name}: ${Number(rounded(values[position]))}`,
  });
  return { marks: [mark], key: rampKey(low, high) };
}

function byLevels(
  points: readonly RowPoint[],
  values: Int32Array,
  levels: readonly string[],
): Coloured {
  const classed = points.map((point) => {
    const own = values[point.position];
    return { ...point, own, name: `${point.name}: ${levels[own]}` };
  });
  return { marks: classChart(classed, "", "").marks ?? [], key: classKey(levels) };
}

export function coloured(points: readonly RowPoint[], colouring?: Colouring): Coloured {
  if (!colouring) return { marks: [dots(points, { fill: BLUE })], key: false };
  const isMissing = ({ position }: RowPoint): boolean =>
    colouring.kind === "levels"
      ? colouring.values[position] < 0
      : Number.isNaN(colouring.values[position]);
  const missing = points.filter(isMissing);
  const known = points.filter((point) => !isMissing(point));
  const { marks, key } =
    colouring.kind === "levels"
      ? byLevels(known, colouring.values, colouring.levels)
      : byNumbers(known, colouring.values);
  return {
    marks: [dots(missing, { fill: GREY, fillOpacity: 0.45 }), ...marks],
    key: [key, missing.length > 0 && " Grey rows have no value."],
  };
}
