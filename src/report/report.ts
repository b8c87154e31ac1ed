import { checkOptions, conflict } from "../core/checks";
import { option, say } from "../core/remedies";
import { counted, listed } from "../core/wording";
import { type Data, dataOption } from "../dataset/data";
import { checkLimitsSuit, LIMIT_CHECKS, someLimit } from "../evaluate/limits";
import { type Explanation, explanationOf } from "../explain/explanation";
import type { Sensitivity } from "../explain/sensitivity";
import { modelChecksum } from "../model/format/checksum";
import {
  type AnyModel,
  type AnyOpenModel,
  hasClasses,
  type OpenModel,
} from "../model/format/model";
import { openModel } from "../model/format/open";
import { scalarNamesOf } from "../model/members";
import type { AcceptanceLimits } from "../outcomes/outcome";
import { checksumLine, recordSection, transferSection, verdictSection } from "./audit-sections";
import { classErrorSection, probabilitySection, separationSection } from "./class-sections";
import { type Comparison, comparisonSection } from "./comparison-section";
import { errorSection, predictionSection, warningList } from "./error-sections";
import { type Content, html } from "./html";
import { meritSection } from "./merit-section";
import { curveSection, effectSection, weightSection } from "./model-sections";
import { describeCurve, htmlPage } from "./page";
import { repeatSection } from "./repeat-section";
import { leftOutSection, unusualSection } from "./row-sections";
import { type AnyTestRows, type TestOptions, testRows } from "./test-rows";
import { listOfWarnings } from "./voice";

const MOST_CURVES = 3;

export interface ReportOptions extends AcceptanceLimits {
  /** Rows that the model has not seen, with their response. */
  data?: Data;
}

function describeInputs({ predictor, summary }: AnyOpenModel): string {
  const { preprocess = [] } = summary.options;
  const { curves } = predictor;
  const scalars = scalarNamesOf(predictor);
  const ofCurves =
    curves.length > MOST_CURVES
      ? counted(curves.length, "curve")
      : curves.map(describeCurve).join("; ");
  const ofSteps = preprocess.length > 0 ? ` Preprocessed by ${preprocess.join(", then ")}.` : "";
  return `Predicted from ${ofCurves}${scalars.length > 0 ? `, with ${listed(scalars)}` : ""}.${ofSteps}`;
}

/** The parts that differ between numbers and classes. */
interface OwnSections {
  readonly test?: AnyTestRows;
  readonly errors: Content;
  effects(explanation: Explanation, shown: readonly Sensitivity[]): Content;
}

/** Without `drawsTraining`, the plots have the test rows alone. */
function ownSections(
  model: AnyOpenModel,
  data?: Data,
  limits: TestOptions = {},
  drawsTraining = true,
): OwnSections {
  const drawn = drawsTraining ? {} : { training: undefined };
  if (hasClasses(model)) {
    const test = data && testRows(model, data, limits);
    return {
      test,
      errors: [
        test && verdictSection(test),
        classErrorSection(model, test),
        probabilitySection({ ...model, ...drawn }, test),
      ],
      effects: (...explained) => separationSection(model, ...explained),
    };
  }
  const ofNumbers = model as OpenModel;
  const test = data && testRows(ofNumbers, data, limits);
  return {
    test,
    errors: [
      verdictSection(test),
      errorSection(ofNumbers, test),
      test && meritSection(test.scores),
      predictionSection({ ...ofNumbers, ...drawn }, test),
    ],
    effects: (...explained) => effectSection(ofNumbers, ...explained),
  };
}

/** The report without its page, to be shown under `REPORT_STYLE`. */
export function reportBody(
  given: AnyModel,
  data?: Data,
  limits?: TestOptions,
  comparison?: Comparison,
): string {
  const model = openModel(given);
  const explanation = explanationOf(given);
  const heaviest = explanation.weights.curves.slice(0, MOST_CURVES);
  const sensitivities = heaviest.flatMap(({ name }) =>
    explanation.curves.filter(({ curve }) => curve === name),
  );
  const shown = sensitivities.map(({ curve }) =>
    model.predictor.curves.findIndex(({ name }) => name === curve),
  );
  const { test, errors, effects } = ownSections(model, data, limits);
  const sections = [
    warningList(model, test),
    recordSection(model, modelChecksum(given), test),
    errors,
    comparison && comparisonSection(comparison),
    transferSection(model),
    weightSection(model, explanation),
    effects(explanation, sensitivities),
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

/** Only how the model does on test rows: the verdict, the error and its plots. */
export function testBody(given: AnyModel, data: Data, options?: TestOptions): string {
  const { test, errors } = ownSections(openModel(given), data, options, false);
  const list = listOfWarnings(test?.scores.warnings ?? []);
  return html`<article class="cvma-report">${checksumLine(modelChecksum(given))}${list}${errors}</article>`
    .text;
}

export function reportPage(response: string, body: string): string {
  return htmlPage(`Model of ${response}`, body);
}

export function checkReportLimits(
  models: readonly AnyModel[],
  hasData: boolean,
  limits: AcceptanceLimits,
): void {
  const name = someLimit(limits);
  if (name && !hasData)
    throw conflict(say`${option(name)} judges test rows. Give them with ${option("data")}.`);
  checkLimitsSuit(models, limits);
}

/** One page of HTML that makes no outside requests. */
export function report(given: AnyModel | readonly AnyModel[], options: ReportOptions = {}): string {
  const { data, ...limits } = checkOptions<ReportOptions>(options, {
    data: dataOption,
    ...LIMIT_CHECKS,
  });
  const models = [given].flat();
  checkReportLimits(models, data !== undefined, limits);
  const body = models.map((model) => reportBody(model, data, limits)).join("\n");
  return reportPage(models.map(({ summary }) => summary.response).join(", "), body);
}
