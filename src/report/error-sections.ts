// How good the model is.

import { say } from "../core/remedies";
import { counted, percent, rounded } from "../core/wording";
import { type ErrorScores, SCORE_NAMES } from "../metrics/regression";
import { describeLab } from "../model/describe-lab";
import { describeCensored, describeDetection } from "../model/describe-limits";
import type { AnyOpenModel, OpenModel, TrainingRecord } from "../model/format/model";
import { hasUsualIntervals, sizeAtLevel, USUAL_LEVEL } from "../model/intervals";
import { LINKS } from "../model/links";
import {
  agreementChart,
  type Bar,
  figure,
  figures,
  keyOf,
  type Point,
  residualChart,
} from "./charts";
import { type Content, type Html, html, section, tiles } from "./html";
import { describeScoredTestRows } from "./scored-rows";
import type { AnyTestRows, TestRows } from "./test-rows";
import { listOfWarnings } from "./voice";

function halfWidthOf(model: OpenModel): number | undefined {
  return hasUsualIntervals(model.uncertainty)
    ? sizeAtLevel(model.uncertainty.errors, model.uncertainty.rows, USUAL_LEVEL)
    : undefined;
}

function describeHalfWidth({ uncertainty: { link }, support }: OpenModel, halfWidth: number): Html {
  if (link === "identity") return html`<b>±${rounded(halfWidth, 3)}</b> of their predictions`;
  if (link === "log")
    return html`a factor of <b>${rounded(Math.exp(halfWidth), 3)}</b> of their predictions`;
  const { toLink, toResponse } = LINKS[link];
  const { low = 1, high = 1 } = support.response ?? {};
  const middle = (toLink(low) + toLink(high)) / 2;
  const [from, at, to] = [-1, 0, 1].map((side) =>
    rounded(toResponse(middle + side * halfWidth), 3),
  );
  return html`an interval that grows with the prediction, such as <b>${from} to ${to}</b> for ${at}`;
}

function scoreTiles(scores: ErrorScores): Html {
  const written = (key: keyof ErrorScores): string | undefined =>
    key === "r2" ? scores[key]?.toFixed(3) : rounded(scores[key], 3);
  return tiles(SCORE_NAMES.map(([key, name]) => [name, written(key) ?? "n/a"]));
}

/** At the top of the report, since any of them may make the figures below untrue. */
export function warningList({ summary }: AnyOpenModel, test?: AnyTestRows): Html {
  const warnings = [
    ...(test?.scores.warnings ?? []).map((warning) => say`In the test rows: ${warning}`),
    ...summary.warnings,
    ...(summary.transfers ?? []).flatMap((one) =>
      one.warnings.map((warning) => say`In the transfer: ${warning}`),
    ),
  ];
  return listOfWarnings(warnings) || html`<p class="quiet">There were no warnings.</p>`;
}

export function errorSection(model: OpenModel, test?: TestRows): Html {
  const { response, rows, error, batch, errorWithAll, setAside = [] } = model.summary;
  const halfWidth = halfWidthOf(model);
  const coverage = test?.scores.coverage;
  return section(
    "Error",
    test &&
      test.scores.rows > 0 &&
      html`<p>On ${describeScoredTestRows(test.scores)}:</p>${scoreTiles(test.scores)}`,
    test && describeCensored(test.scores).map((line) => html`<p>${line}</p>`),
    html`<p>On the ${counted(rows, "training row")}, by ${error.method}:</p>${scoreTiles(error)}`,
    batch &&
      html`<p>That is the error to expect on a new batch. Within the ${batch.levels} known batches:</p>${scoreTiles(batch.errorWithin)}`,
    errorWithAll &&
      html`<p>With the ${counted(setAside.length, "row")} set aside, too:</p>${scoreTiles(errorWithAll)}`,
    model.summary.sel !== undefined && html`<p>${describeLab(model.summary).join(" ")}</p>`,
    [...describeCensored(model.summary), ...describeDetection(model)].map(
      (line) => html`<p>${line}</p>`,
    ),
    halfWidth !== undefined &&
      html`<p>Expect nine in ten new values of ${response} within ${describeHalfWidth(model, halfWidth)}, if the new
        samples are like the training ones${batch ? " but of a new batch" : ""}.${model.uncertainty.law && " Each sample's own interval is narrower or wider."}${coverage !== undefined && !Number.isNaN(coverage) && ` Of the test rows, ${percent(coverage)} are within their intervals.`}</p>`,
    html`<p class="quiet">${SCORE_NAMES.map(([, name, meaning]) => `${name}: ${meaning}. `)}</p>`,
  );
}

export function pointsOf(
  model: AnyOpenModel,
  test: AnyTestRows | undefined,
  place: (record: TrainingRecord, i: number) => number[],
): (Point & { measured: number })[] {
  const points = [model.training, test?.record].flatMap((record, isTest) =>
    (record?.rows ?? []).flatMap((row, i) => {
      const [x, y] = record ? place(record, i) : [];
      return {
        name: `row ${row}${record?.ids ? `: ${record.ids[i]}` : ""}${record?.sides?.[i] ? ", at its limit" : ""}`,
        isTest: isTest === 1,
        measured: record?.measured[i] ?? NaN,
        x,
        y,
      };
    }),
  );
  return points.filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
}

/** As ranges of the prediction less the truth. */
function intervalsIn({ heldOut = [], lower, upper }: Partial<TrainingRecord> = {}): Bar[] {
  if (!lower || !upper) return [];
  return heldOut.map((x, i) => ({ x, y1: x - upper[i], y2: x - lower[i] }));
}

export function predictionSection(model: OpenModel, test?: TestRows): Content {
  const { response } = model.summary;
  const agreement = pointsOf(model, test, ({ measured, heldOut }, i) => [measured[i], heldOut[i]]);
  if (agreement.length === 0) return false;
  const residuals = agreement.map((point) => ({ ...point, x: point.y, y: point.y - point.x }));
  const intervals = [model.training, test?.record].flatMap((record) => intervalsIn(record));
  const isConstant = intervals.length === 0 && model.uncertainty.link === "identity";
  const halfWidth = isConstant ? halfWidthOf(model) : undefined;
  return section(
    "Predictions",
    figures(
      figure("Predicted against measured", keyOf(agreement), agreementChart(agreement, response)),
      figure(
        "Residuals",
        intervals.length > 0
          ? "Each grey bar is a row's 90% interval, which holds the row if its dot is on it."
          : halfWidth !== undefined && "The dashed lines are the 90% interval.",
        residualChart(residuals, response, halfWidth, intervals),
      ),
    ),
  );
}
