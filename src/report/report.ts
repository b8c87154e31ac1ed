import { checkOptions } from "../base/checks";
import { counted, describeSpan, listed } from "../base/wording";
import { checkData, type Data } from "../data/data";
import type { Explanation } from "../explanation/explain";
import { explain } from "../explanation/explain";
import type { Sensitivity } from "../explanation/sensitivity";
import type { AnyModel, AnyOpenModel, OpenModel } from "../format/model";
import { hasClasses } from "../format/model";
import { openModel } from "../format/open";
import { scalarNamesOf } from "../predictor/members";
import { classErrorSection, probabilitySection, separationSection } from "./class-sections";
import { errorSection, predictionSection, warningList } from "./error-sections";
import type { Content } from "./html";
import { Html, html } from "./html";
import { curveSection, effectSection, weightSection } from "./model-sections";
import { repeatSection } from "./repeat-section";
import { leftOutSection, unusualSection } from "./row-sections";
import { REPORT_STYLE } from "./style";
import type { AnyTestRows } from "./test-rows";
import { classTestRows, testRows } from "./test-rows";

const MOST_CURVES = 3;
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

export interface ReportOptions {
  /** Rows that the model has not seen, with their response. */
  data?: Data;
}

function describeInputs({ predictor, summary }: AnyOpenModel): string {
  const { preprocess = [] } = summary.options;
  const { curves } = predictor;
  const scalars = scalarNamesOf(predictor);
  const described = curves.map(({ name, kind, grid }) => {
    const what =
      kind === "sparse" ? "a sparse curve" : `a curve of ${counted(grid.length, "point")}`;
    return `${name ? `${name}, ` : ""}${what} ${describeSpan(grid)}`;
  });
  const ofCurves =
    curves.length > MOST_CURVES ? counted(curves.length, "curve") : described.join("; ");
  const ofSteps = preprocess.length > 0 ? ` Preprocessed by ${preprocess.join(", then ")}.` : "";
  return `Predicted from ${ofCurves}${scalars.length > 0 ? `, with ${listed(scalars)}` : ""}.${ofSteps}`;
}

/** The sections that differ between numbers and classes. */
interface OwnSections {
  readonly test?: AnyTestRows;
  readonly errors: Content;
  readonly effects: Content;
}

function ownSections(
  model: AnyOpenModel,
  data: Data | undefined,
  explanation: Explanation,
  shown: readonly Sensitivity[],
): OwnSections {
  if (hasClasses(model)) {
    const test = data && classTestRows(model, data);
    const errors = [classErrorSection(model, test), probabilitySection(model, test)];
    return { test, errors, effects: separationSection(model, explanation, shown) };
  }
  const ofNumbers = model as OpenModel;
  const test = data && testRows(ofNumbers, data);
  const errors = [errorSection(ofNumbers, test), predictionSection(ofNumbers, test)];
  return { test, errors, effects: effectSection(ofNumbers, explanation, shown) };
}

/** The report without its page, to be shown under `REPORT_STYLE`. */
export function reportBody(given: AnyModel, data?: Data): string {
  const model = openModel(given);
  const explanation = explain(given);
  const heaviest = explanation.weights.curves.slice(0, MOST_CURVES);
  const sensitivities = heaviest.flatMap(({ name }) =>
    explanation.curves.filter(({ curve }) => curve === name),
  );
  const shown = sensitivities.map(({ curve }) =>
    model.predictor.curves.findIndex(({ name }) => name === curve),
  );
  const { test, errors, effects } = ownSections(model, data, explanation, sensitivities);
  const sections = [
    warningList(model, test),
    errors,
    weightSection(model, explanation),
    effects,
    curveSection(model, shown),
    leftOutSection(model),
    unusualSection(model, shown, test),
    repeatSection(model),
  ];
  return html`<article class="cvma-report">
<h1>Model of ${model.summary.response}</h1>
<p class="quiet">${describeInputs(model)}</p>
${sections}</article>`.text;
}

export function reportPage(response: string, body: string): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>Model of ${response}</title>
<style>body { margin: 0 auto; padding: 1.5rem 1rem; max-width: 58rem; background: white; }${new Html(REPORT_STYLE)}</style>
</head>
<body>${new Html(body)}</body>
</html>
`.text;
}

/** One page of HTML that makes no outside requests. */
export function report(model: AnyModel, options: ReportOptions = {}): string {
  const { data } = checkOptions<ReportOptions>(options, {
    data(value) {
      checkData(value);
      return value;
    },
  });
  const body = reportBody(model, data);
  return reportPage(model.summary.response, body);
}
