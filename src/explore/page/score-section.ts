// The rows on their principal components.

import { range } from "../../core/statistics";
import { percent } from "../../core/wording";
import { axes, figure, figures, SIZE } from "../../report/charts";
import { type Content, type Html, html, section, table } from "../../report/html";
import type { Colouring, CurveSurvey } from "../types";
import { coloured } from "./colours";
import { describeShare, type Shown } from "./shown";

/** Component `first`, from 0, against the next. Curves of one component are drawn against the row. */
function scoreFigure(shown: Shown, curve: CurveSurvey, first: number, colouring?: Colouring): Html {
  const { scores, explained } = curve;
  const hasNext = first + 1 < scores.length;
  const points = shown.positions.map((position) => ({
    position,
    name: shown.nameOf(position),
    isTest: false,
    x: scores[first][position],
    y: hasNext ? scores[first + 1][position] : shown.survey.rows[position].row,
  }));
  const label = (k: number): string => `component ${k + 1} (${percent(explained[k])})`;
  const { marks, key } = coloured(points, colouring);
  const which = hasNext ? `Scores ${first + 1} and ${first + 2}` : `Score ${first + 1}`;
  const title = colouring ? `${which}, by ${colouring.name}` : which;
  return figure(shown.titled(title, curve), key, {
    ...SIZE,
    ...axes(label(first), hasNext ? label(first + 1) : "row"),
    marks,
  });
}

function scoreFigures(shown: Shown, curve: CurveSurvey): Content {
  const { colourings } = shown.survey;
  // The first two are often scatter alone, and the chemistry comes after them.
  const firsts = curve.scores.length >= 4 ? [0, 2] : [0];
  const pairOf = (colouring?: Colouring): Content =>
    firsts.map((first) => scoreFigure(shown, curve, first, colouring));
  return figures(colourings.length > 0 ? colourings.map(pairOf) : pairOf());
}

function varianceTable({ survey: { curves } }: Shown): Html {
  const most = Math.max(...curves.map(({ explained }) => explained.length));
  const rows = curves.map(({ name, explained }) => [
    curves.length > 1 ? name : "share of the variance",
    ...range(most).map((k) => k < explained.length && percent(explained[k])),
  ]);
  const header = ["component", ...range(most).map((k) => String(k + 1))];
  return table(header, rows, `l${"r".repeat(most)}`);
}

export function scoreSection(shown: Shown): Html {
  return section(
    "Scores",
    html`<p>Rows that lie close together have like curves. ${describeShare(shown.positions.length, shown)}Point at one for its name.</p>`,
    varianceTable(shown),
    shown.curves.map((curve) => scoreFigures(shown, curve)),
  );
}
