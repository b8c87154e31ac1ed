import { counted, describeSpan } from "../../core/wording";
import type { Data } from "../../dataset/data";
import { html } from "../../report/html";
import { htmlPage } from "../../report/page";
import { listOfWarnings } from "../../report/voice";
import { survey } from "../survey";
import type { CurveSurvey, Survey, SurveyOptions } from "../types";
import { curveSection } from "./curve-section";
import { replicateSection } from "./replicate-section";
import { scoreSection } from "./score-section";
import { type Shown, shownOf } from "./shown";
import { unusualSection } from "./unusual-section";

export type ExploreOptions = SurveyOptions;

function titleOf({ rows }: Survey): string {
  return `A look at ${counted(rows.length, "row")}`;
}

function describeCurve({ name, kind, raw, processed }: CurveSurvey): string {
  const [{ x: grid }] = kind === "sparse" ? processed : raw;
  const what = kind === "sparse" ? "a sparse curve" : `a curve of ${counted(grid.length, "point")}`;
  return `${name ? `${name}, ` : ""}${what} ${describeSpan(grid)}`;
}

function describeData({ survey: { curves, preprocess }, curves: drawn }: Shown): string {
  const others = curves.length - drawn.length;
  const sentences = [
    `Each has ${drawn.map(describeCurve).join("; ")}.`,
    others > 0 &&
      `Not drawn: ${counted(others, "other curve")}. The setting “curves” chooses among them.`,
    preprocess.length > 0 && `Preprocessed by ${preprocess.join(", then ")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** The page's content alone, to be shown under `REPORT_STYLE`. */
export function surveyBody(found: Survey): string {
  const shown = shownOf(found);

  const sections = [
    listOfWarnings(found.warnings),
    curveSection(shown),
    unusualSection(shown),
    replicateSection(shown),
    scoreSection(shown),
  ];
  return html`<article class="cvma-report">
<h1>${titleOf(found)}</h1>
<p class="quiet">${describeData(shown)}</p>
${sections}</article>`.text;
}

export function surveyPage(found: Survey): string {
  return htmlPage(titleOf(found), surveyBody(found));
}

/** One page of HTML about data, which needs no model and no response. It makes no outside requests. */
export function explore(data: Data, options: ExploreOptions = {}): string {
  return surveyPage(survey(data, options));
}
