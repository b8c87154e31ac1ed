// What the model is made of, and how it uses the data.

import { toRows } from "../core/matrix";
import { sum } from "../core/statistics";
import { counted, listed, percent, rounded } from "../core/wording";
import type { Explanation, SmoothEffect } from "../explain/explanation";
import type { Sensitivity } from "../explain/sensitivity";
import {
  basesOf,
  describeForm,
  describeGain,
  describeInput,
  describePreprocessing,
  describeScores,
  errorAlone,
  TRANSFORM_NAMES,
  weightedCandidates,
} from "../model/describe";
import type { AnyOpenModel, OpenModel } from "../model/format/model";
import type { Summary } from "../model/summary";
import type { Predictor, ScalarTerm } from "../model/types";
import { describeSteps } from "../preprocess/steps";
import { bandChart, curveAxes, figure, figures, type Line, lineChart } from "./charts";
import { type Content, type Html, html, section, table } from "./html";
import { COLOURS, GREY } from "./palette";

const MOST_CANDIDATES = 12;
const MOST_SCALARS = 30;
const COMPONENTS_DRAWN = 3;

export function weightSection({ summary }: AnyOpenModel, { weights }: Explanation): Html {
  const weighted = weightedCandidates(summary);
  const rows = weighted.slice(0, MOST_CANDIDATES).map((candidate) => {
    const views = basesOf(candidate, summary).map((basis) => describePreprocessing(basis, summary));
    const ofCurves =
      views.length > 0
        ? `in ${describeScores(candidate, summary)}, ${views.join(" and ")}`
        : "without the curve";
    const ofScalars = candidate.scalars.length > 0 && `, with ${listed(candidate.scalars, 5)}`;
    return [
      percent(candidate.weight),
      rounded(errorAlone(candidate), 3),
      html`${describeForm(candidate)} <span class="quiet">${ofCurves}${ofScalars}</span>`,
    ];
  });
  const hasPls = summary.bases.some(({ kind }) => kind === "pls");
  const rest = weighted.slice(MOST_CANDIDATES);
  return section(
    "Weights",
    html`<p>The model is an average of ${weighted.length} of the ${counted(summary.candidates.length, "candidate")} that were
      tried. PC stands for principal components${hasPls && ", and PLS for partial least squares scores"}.</p>`,
    html`<ul>${weights.forms.map(({ name, weight, meaning }) => html`<li><b>${name}</b>, ${percent(weight)}. ${meaning}</li>`)}</ul>`,
    table(
      ["weight", summary.options.classes ? "Brier score alone" : "RMSE alone", "candidate"],
      rows,
      "rr",
    ),
    rest.length > 0 &&
      html`<p class="quiet">And ${rest.length} more, with ${percent(sum(rest.map(({ weight }) => weight)))} in all.</p>`,
  );
}

function scalarRows(term: ScalarTerm): Content[][] {
  const missing = term.missing !== 0 ? [["missing", term.missing] as const] : [];
  const effects =
    term.kind === "numeric"
      ? [["for each unit", term.coefficient] as const]
      : term.levels.map((level, k) => [level, term.effects[k]] as const);
  return [...effects, ...missing].map(([what, value], index) => [
    index === 0 && term.name,
    what,
    rounded(value, 3),
  ]);
}

function scalarTable({ coefficients, weights }: Explanation): Content {
  const rows = weights.scalars.slice(0, MOST_SCALARS).flatMap(({ name }) => {
    const term = coefficients.find((scalar) => scalar.name === name);
    return term ? scalarRows(term) : [[name, "", "none"]];
  });
  return rows.length > 0 && table(["scalar", "", "effect"], rows, "llr");
}

export function importanceTable({ importance }: Explanation): Content {
  const rows = importance.map((input) => [describeInput(input), describeGain(input.gain)]);
  return rows.length > 0 && table(["input", "beside the others, lowers the error by"], rows, "lr");
}

function componentKey(count: number): Content {
  return Array.from(
    { length: count },
    (_, k) => html`<span class="key${k}">▬&nbsp;component&nbsp;${k + 1}</span> `,
  );
}

/** The largest first, and all on one scale. */
function effectFigures(
  effects: readonly SmoothEffect[],
  { response, options: { transform } }: Summary,
  areNamed: boolean,
): Content {
  const reach = ({ y }: SmoothEffect): number => Math.max(...y) - Math.min(...y);
  const largest = effects.toSorted((a, b) => reach(b) - reach(a));
  const all = largest.flatMap(({ y }) => y);
  const domain = [Math.min(...all), Math.max(...all)];
  return largest.map((effect) => {
    const title = `The smooth term in ${effect.score}${areNamed ? ` of ${effect.curve}` : ""}`;
    const view = `${areNamed ? `${effect.curve}: ` : "Preprocessing: "}${describeSteps(effect.preprocess)}.`;
    return figure(
      title,
      view,
      lineChart(
        [effect],
        "score, in standard deviations",
        `change in ${transform ? `${transform}(${response})` : response}`,
        domain,
      ),
    );
  });
}

function sensitivityFigures(
  { curve, grid, slope, bands, profiles }: Sensitivity,
  { response, curves }: Predictor,
): Content {
  const which = curves.length > 1 ? curve : "the curve";
  const axes = curveAxes(curves.find(({ name }) => name === curve)?.units);
  const lines = profiles
    .slice(0, COMPONENTS_DRAWN)
    .map((profile, k) => ({ ...profile, colour: COLOURS[k] }));
  return [
    figure(
      `Which parts of ${which} move the prediction`,
      "Each part's slope, times how much curves vary there.",
      bandChart(bands, axes.x),
    ),
    figure(
      `The slope along ${which}`,
      "The effect of a unit rise at one point, for typical curves.",
      lineChart([{ x: grid, y: slope }], axes.x, `change in ${response}`),
    ),
    figure(
      `The whole model along each main component of ${which}`,
      componentKey(lines.length),
      lineChart(lines, "standard deviations from the mean curve", `change in ${response}`),
    ),
  ];
}

export function effectSection(
  { predictor, summary }: OpenModel,
  explanation: Explanation,
  shown: readonly Sensitivity[],
): Html {
  const { response, curves } = predictor;
  const areNamed = curves.length > 1;
  const { transform } = summary.options;
  return section(
    "Effects",
    html`<p>These show how the model uses the data. They need not be causes. Effects are in the units of ${response}${transform && `, but those of scalars and smooth terms are of its ${TRANSFORM_NAMES[transform]}`}.</p>`,
    importanceTable(explanation),
    scalarTable(explanation),
    figures(
      shown.map((curve) => sensitivityFigures(curve, predictor)),
      effectFigures(explanation.effects, summary, areNamed),
    ),
  );
}

export function curveSection(
  { predictor, training }: AnyOpenModel,
  shown: readonly number[],
): Content {
  const pairs = shown.map((index) => {
    const { name, units, kind, grid, shape } = predictor.curves[index];
    const axes = curveAxes(units);
    const which = predictor.curves.length > 1 ? ` of ${name}` : "";
    const sample = (training ? toRows(training.curves[index].sample) : []).map(
      (y): Line => ({ x: grid, y, colour: GREY, isFaint: true }),
    );
    const components = toRows(shape.components)
      .slice(0, COMPONENTS_DRAWN)
      .map((y, k) => ({ x: grid, y, colour: COLOURS[k] }));
    const total =
      sum(shape.variances) +
      (kind === "dense" ? shape.noise * (grid.length - shape.variances.length) : 0);
    const shares = components.map((_, k) => percent(shape.variances[k] / total));
    const origin = kind === "sparse" ? ", as estimated from their few points" : "";
    return [
      figure(
        `The mean curve${which}`,
        sample.length > 0 && `In grey are ${sample.length} training curves${origin}.`,
        lineChart([...sample, { x: grid, y: Array.from(shape.mean) }], axes.x, axes.y),
      ),
      figure(
        `The main components${which}`,
        html`They hold ${shares.join(", ")} of the variance. ${componentKey(components.length)}`,
        lineChart(components, axes.x, "loading"),
      ),
    ];
  });
  return shown.length > 0 && section("Curves", figures(pairs));
}
