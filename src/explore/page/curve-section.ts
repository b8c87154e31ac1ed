// The curves themselves, as they were read and after preprocessing.

import * as Plot from "@observablehq/plot";
import { between } from "../../core/statistics";
import { inBatches } from "../../core/tasks";
import { segmentsOf } from "../../preprocess/grid";
import { axes, curveAxes, figure, figures, SIZE } from "../../report/charts";
import { type Content, type Html, html, section } from "../../report/html";
import { BLUE, ORANGE } from "../../report/palette";
import type { CurveSurvey, Trace } from "../types";
import { describeShare, type Shown } from "./shown";

const MOST_BINS = 250;

/** Of a long curve, each short run's lowest and highest points, so that a spike still shows. */
function thinned(points: number[][], binSize: number): number[][] {
  if (binSize <= 2) return points;
  return inBatches(points, binSize).flatMap((bin) => {
    const seen = bin.filter(([, y]) => !Number.isNaN(y)).sort((a, b) => a[1] - b[1]);
    if (seen.length === 0) return [bin[0]];
    return [seen[0], seen[seen.length - 1]].sort((a, b) => a[0] - b[0]);
  });
}

/** A point of NaN breaks the line at each gap in the grid. */
export function linePoints(x: Float64Array, y: Float64Array): number[][] {
  const binSize = Math.ceil(x.length / MOST_BINS);
  return segmentsOf(x).flatMap(([from, to]) => {
    const points = between(from, to).map((t) => [x[t], y[t]]);
    return [...thinned(points, binSize), [NaN, NaN]];
  });
}

function traceMark({ position, x, y }: Trace, areVisits: boolean, shown: Shown): Plot.Markish {
  const isUnusual = shown.isUnusual(position);
  const style = {
    stroke: isUnusual ? ORANGE : BLUE,
    strokeWidth: isUnusual ? 1.1 : 0.7,
    strokeOpacity: isUnusual ? 0.9 : 0.45,
    title: () => shown.nameOf(position),
  };
  const points = areVisits ? Array.from(x, (time, i) => [time, y[i]]) : linePoints(x, y);
  return Plot.line(points, style);
}

function curveFigure(curve: CurveSurvey, stage: "raw" | "processed", shown: Shown): Html {
  const { preprocess } = shown.survey;
  const isRaw = stage === "raw";
  const isSparse = curve.kind === "sparse";
  // Unusual rows come last, and so lie on top.
  const traces = curve[stage].toSorted(
    (a, b) => Number(shown.isUnusual(a.position)) - Number(shown.isUnusual(b.position)),
  );
  const { x, y } = curveAxes(curve.units);
  const isChanged = !isRaw && preprocess.length > 0;
  const title = isRaw ? "As read" : isChanged ? "Preprocessed" : "Estimated";
  const hasUnusual = traces.some(({ position }) => shown.isUnusual(position));
  const caption: Content = [
    isChanged && `After ${preprocess.join(", then ")}. `,
    describeShare(traces.length, shown),
    hasUnusual && html`<span class="key1">— unusual rows</span>`,
  ];
  return figure(shown.titled(title, curve), caption, {
    ...SIZE,
    ...axes(isSparse ? "time" : x, isChanged ? `${y}, preprocessed` : y),
    marks: traces.map((trace) => traceMark(trace, isRaw && isSparse, shown)),
  });
}

export function curveSection(shown: Shown): Html {
  const isPreprocessed = shown.survey.preprocess.length > 0;
  const drawn = shown.curves.map((curve) => [
    curveFigure(curve, "raw", shown),
    (isPreprocessed || curve.kind === "sparse") && curveFigure(curve, "processed", shown),
  ]);
  return section("Curves", figures(drawn));
}
