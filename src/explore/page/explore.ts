import { counted } from "../../core/wording";
import type { Data } from "../../dataset/data";
import { html } from "../../report/html";
import { describeCurve, htmlPage } from "../../report/page";
import { listOfWarnings } from "../../report/voice";
import { survey } from "../survey";
import type { Survey, SurveyOptions } from "../types";
import { curveSection } from "./curve-section";
import { replicateSection } from "./replicate-section";
import { scoreSection } from "./score-section";
import { type Shown, shownOf } from "./shown";
import { unusualSection } from "./unusual-section";

export type ExploreOptions = SurveyOptions;

function titleOf({ rows }: Survey): string {
  return `A look at ${counted(rows.length, "row")}`;
}

function describeData({ survey: { curves, preprocess }, curves: drawn }: Shown): string {
  const others = curves.length - drawn.length;
  const described = drawn.map(({ name, kind, raw, processed }) =>
    describeCurve({ name, kind, grid: (kind === "sparse" ? processed : raw)[0].x }),
  );
  const sentences = [
    `Each has ${described.join("; ")}.`,
    others > 0 &&
      `Not drawn: ${counted(others, "other curve")}. The setting “curves” chooses among them.`,
    preprocess.length > 0 && `Preprocessed by ${preprocess.join(", then ")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function surveyPage(found: Survey): string {
  const shown = shownOf(found);
  const sections = [
    listOfWarnings(found.warnings),
    curveSection(shown),
    unusualSection(shown),
    replicateSection(shown),
    scoreSection(shown),
  ];
  const body = html`<article class="cvma-report">
<h1>${titleOf(found)}</h1>
<p class="quiet">${describeData(shown)}</p>
${sections}</article>`;
  return htmlPage(titleOf(found), body.text);
}

/** One page of HTML about data, which needs no model and no response. It makes no outside requests. */
export function explore(data: Data, options: ExploreOptions = {}): string {
  return surveyPage(survey(data, options));
}
