// How good the model is, and which rows it does not suit.
import { counted, percent, rounded } from "../base/wording";
import type { OpenModel, TrainingRecord } from "../format/model";
import { sizeAtLevel } from "../predictor/intervals";
import { type ErrorScores, SCORE_NAMES } from "../summary/error-scores";
import type { Outlier } from "../summary/types";
import {
  agreementChart,
  distanceChart,
  figure,
  figures,
  keyOf,
  type Point,
  residualChart,
} from "./charts";
import { type Content, type Html, html, section, table } from "./html";
import { hasIntervals, LEVEL, type TestRows } from "./test-rows";

const MOST_LISTED = 15;

function halfWidthOf(model: OpenModel): number | undefined {
  return hasIntervals(model)
    ? sizeAtLevel(model.uncertainty.errors, model.uncertainty.rows, LEVEL)
    : undefined;
}

function describeHalfWidth({ uncertainty: { link } }: OpenModel, halfWidth: number): Html {
  if (link === "log")
    return html`a factor of <b>${rounded(Math.exp(halfWidth), 3)}</b> of their predictions`;
  return html`<b>±${rounded(halfWidth, 3)}</b> of their predictions${link === "sqrt" && " in the square root"}`;
}

function tiles(scores: ErrorScores): Html {
  const shown = SCORE_NAMES.map(([key, name, meaning]) => {
    const value =
      key === "r2" || key === "slope" ? scores[key]?.toFixed(3) : rounded(scores[key], 3);
    return html`<div title="${meaning}"><dt>${name}</dt><dd>${value ?? "n/a"}</dd></div>`;
  });
  return html`<dl class="tiles">${shown}</dl>`;
}

export function errorSection(model: OpenModel, test?: TestRows): Html {
  const { response, rows, error, warnings: ofFit } = model.summary;
  const warnings = [
    ...ofFit.map(({ message }) => message),
    ...(test?.scores.warnings ?? []).map(({ message }) => `In the test rows: ${message}`),
  ];
  const halfWidth = halfWidthOf(model);
  const coverage = test?.scores.coverage;
  return section(
    "Error",
    test && html`<p>On ${counted(test.scores.rows, "test row")}:</p>${tiles(test.scores)}`,
    html`<p>On the ${counted(rows, "training row")}, by ${error.method}:</p>${tiles(error)}`,
    halfWidth !== undefined &&
      html`<p>Expect nine in ten new values of ${response} within ${describeHalfWidth(model, halfWidth)}, if the new
        samples are like the training ones.${coverage !== undefined && ` Of the test rows, ${percent(coverage)} are.`}</p>`,
    html`<p class="quiet">${SCORE_NAMES.map(([, name, meaning]) => `${name}: ${meaning}. `)}</p>`,
    warnings.length > 0
      ? html`<ul class="warnings">${warnings.map((text) => html`<li>${text}</li>`)}</ul>`
      : html`<p class="quiet">There were no warnings.</p>`,
  );
}

function pointsOf(
  model: OpenModel,
  test: TestRows | undefined,
  place: (record: TrainingRecord, i: number) => number[],
): Point[] {
  const points = [model.training, test?.record].flatMap((record, isTest) =>
    (record?.rows ?? []).flatMap((row, i) => {
      const [x, y] = record ? place(record, i) : [];
      return {
        name: `row ${row}${record?.ids ? `: ${record.ids[i]}` : ""}`,
        isTest: isTest === 1,
        x,
        y,
      };
    }),
  );
  return points.filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
}

export function predictionSection(model: OpenModel, test?: TestRows): Html {
  const { response } = model.summary;
  const agreement = pointsOf(model, test, ({ measured, heldOut }, i) => [measured[i], heldOut[i]]);
  if (agreement.length === 0) {
    return section(
      "Predictions",
      html`<p>This model was saved without its training rows. Give test data to see its predictions.</p>`,
    );
  }
  const residuals = agreement.map((point) => ({ ...point, x: point.y, y: point.y - point.x }));
  const halfWidth = model.uncertainty.link === "identity" ? halfWidthOf(model) : undefined;
  return section(
    "Predictions",
    figures(
      figure("Predicted against measured", keyOf(agreement), agreementChart(agreement, response)),
      figure(
        "Residuals",
        halfWidth !== undefined && "The dashed lines are the 90% interval.",
        residualChart(residuals, response, halfWidth),
      ),
    ),
  );
}

function rowTable(rows: readonly Outlier[]): Content {
  const hasIds = rows.some(({ id }) => id !== undefined);
  const cells = rows
    .slice(0, MOST_LISTED)
    .map(({ row, id, reason }) => (hasIds ? [row, id, reason] : [row, reason]));
  const more =
    rows.length > MOST_LISTED && html`<p class="quiet">And ${rows.length - MOST_LISTED} more.</p>`;
  return (
    rows.length > 0 && [table(hasIds ? ["row", "id", "why"] : ["row", "why"], cells, "r"), more]
  );
}

/** `curves` are the places of those that have weight. */
export function unusualSection(model: OpenModel, curves: readonly number[], test?: TestRows): Html {
  const { predictor, support, summary, training } = model;
  const charts = curves.map((index) => {
    const points = pointsOf(model, test, (record, i) => [
      record.curves[index].t2[i],
      record.curves[index].q[i],
    ]);
    const title = `T² against Q${predictor.curves.length > 1 ? ` for ${predictor.curves[index].name}` : ""}`;
    const caption = html`To the right are extreme curves of a familiar shape, and above are unfamiliar shapes. A new
      row past a dashed line is flagged. ${keyOf(points)}`;
    return (
      points.length > 0 &&
      figure(title, caption, distanceChart(points, support.curves[index].limits))
    );
  });
  const { outliers } = summary;
  const ofTraining =
    outliers.length > 0
      ? `${counted(outliers.length, "training row")} may be wrong. All were kept in the fit.`
      : "No training row looks like an outlier.";
  return section(
    "Unusual rows",
    figures(charts),
    (training || outliers.length > 0) && [html`<p>${ofTraining}</p>`, rowTable(outliers)],
    test && [
      html`<p>Flagged as unlike the training data: ${test.flagged.length} of the ${counted(test.scores.rows, "test row")}.</p>`,
      rowTable(test.flagged),
    ],
  );
}
