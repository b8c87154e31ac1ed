// The samples that were scanned more than once.

import * as Plot from "@observablehq/plot";
import { counted, listed } from "../../core/wording";
import { axes, curveAxes, figure, figures, SIZE } from "../../report/charts";
import { type Content, type Html, html, section, table } from "../../report/html";
import { BLUE, GREY, ORANGE } from "../../report/palette";
import type { CurveSurvey, ReplicateSet, ReplicateSurvey } from "../types";
import { linePoints } from "./curve-section";
import type { Shown } from "./shown";

const MOST_LISTED = 15;
const SIGNS = { group: "the group column", ids: "their ids", curves: "their curves" };

function share(spread: number): string {
  return `${(100 * spread).toFixed(1)}%`;
}

function profileFigure(
  shown: Shown,
  curve: CurveSurvey,
  { within, overall }: ReplicateSurvey["profiles"][number],
): Html {
  const caption = html`<span class="key0">— over all rows</span> <span class="key1">— between scans of a sample</span>`;
  return figure(shown.titled("Spread along the curve", curve), caption, {
    ...SIZE,
    ...axes(curveAxes(curve.units).x, "standard deviation"),
    marks: [
      Plot.ruleY([0], { stroke: GREY }),
      Plot.line(linePoints(curve.grid, overall), { stroke: BLUE }),
      Plot.line(linePoints(curve.grid, within), { stroke: ORANGE }),
    ],
  });
}

function setTable(sets: readonly ReplicateSet[]): Content {
  const hasIds = sets.some(({ id }) => id !== undefined);
  const cells = sets
    .slice(0, MOST_LISTED)
    .map(({ id, rows, spread }) => [...(hasIds ? [id] : []), listed(rows), share(spread)]);
  const more = sets.length - cells.length;
  return [
    table([...(hasIds ? ["sample"] : []), "rows", "spread"], cells, hasIds ? "llr" : "lr"),
    more > 0 &&
      html`<p class="quiet">And ${more} more that spread no wider, which the findings in JSON list.</p>`,
  ];
}

export function replicateSection(shown: Shown): Content {
  const { replicates, rows } = shown.survey;
  if (!replicates) return false;
  const { by, samples, spread, sets, profiles } = replicates;
  return section(
    "Replicates",
    html`<p>By ${SIGNS[by]}, the ${counted(rows.length, "row")} are of ${counted(samples, "sample")},
      ${sets.length} with several rows. The standard deviation between a sample's scans is
      ${share(spread)} of that over all rows.</p>`,
    figures(shown.curves.map((curve, index) => profileFigure(shown, curve, profiles[index]))),
    setTable(sets),
  );
}
