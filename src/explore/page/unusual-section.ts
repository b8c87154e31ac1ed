// T² against Q, and the rows that stand out.

import * as Plot from "@observablehq/plot";
import { counted } from "../../core/wording";
import { distanceChart, figure, figures } from "../../report/charts";
import { type Html, html, section } from "../../report/html";
import { BLUE, DASHED, ORANGE } from "../../report/palette";
import { rowTable } from "../../report/row-sections";
import type { CurveSurvey, Distance } from "../types";
import { dots, type RowPoint } from "./colours";
import type { Shown } from "./shown";

const MOST_LISTED = 50;
/** A scale of logarithms has no 0. */
const LEAST_SHARE = 1e-3;

function distanceFigure(shown: Shown, curve: CurveSurvey): Html {
  const relative = ({ values, limit }: Distance, position: number): number =>
    Math.max(values[position] / limit, LEAST_SHARE);
  const points = shown.positions.map((position) => ({
    position,
    name: shown.nameOf(position),
    isTest: false,
    x: relative(curve.t2, position),
    y: relative(curve.q, position),
  }));
  const fill = ({ position }: RowPoint): string => (shown.isUnusual(position) ? ORANGE : BLUE);
  const caption = html`To the right are extreme curves of a familiar shape, and above are unfamiliar
    shapes. ${shown.survey.unusual.length > 0 && html`<span class="key1">● unusual rows</span>`}`;
  return figure(shown.titled("T² against Q", curve), caption, {
    ...distanceChart(points, { t2: 1, q: 1, spike: 1 }),
    marks: [Plot.ruleX([1], DASHED), Plot.ruleY([1], DASHED), dots(points, { fill })],
  });
}

export function unusualSection(shown: Shown): Html {
  const { unusual } = shown.survey;
  const finding =
    unusual.length > 0
      ? `Unlike the others: ${counted(unusual.length, "row")}. Scan such a sample again. If it still stands out, it may be a rare sample and no fault.`
      : "No row is past a limit, or looks like a failed scan.";
  return section(
    "Unusual rows",
    figures(shown.curves.map((curve) => distanceFigure(shown, curve))),
    html`<p>${finding}</p>`,
    rowTable(unusual, MOST_LISTED, ", which the findings in JSON list"),
  );
}
