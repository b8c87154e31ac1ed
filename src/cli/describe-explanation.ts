// What `cvma explain` tells a person.

import { sum } from "../core/statistics";
import { counted, percent, rounded, shortPosition } from "../core/wording";
import { theCurve } from "../dataset/curves";
import type { Coefficient, Explanation, SmoothEffect } from "../explain/explanation";
import type { Sensitivity } from "../explain/sensitivity";
import { describeGain, describeInput, TRANSFORM_NAMES } from "../model/describe";
import type { AnySummary } from "../model/summary";
import { describeSteps } from "../preprocess/steps";
import { aligned } from "./output";

const MOST_BANDS = 10;
/** Where a smooth effect is tabled, in standard deviations of its score. */
const SCORES = [-2, -1, 0, 1, 2];

function withSe(value: number, se?: number): string {
  return rounded(value, 3) + (se === undefined ? "" : ` ± ${rounded(se, 2)}`);
}

function titled(title: string, rows: readonly string[][], alignment: string): string[] {
  return rows.length > 1 ? [`${title}:\n${aligned(rows, alignment)}`] : [];
}

function bandTable({ curve, grid, slope, bands, classSlopes }: Sensitivity): string[] {
  const rows = bands
    .toSorted((a, b) => b.share - a.share)
    .slice(0, MOST_BANDS)
    .map(({ from, to, share, se }) => [
      `${shortPosition(from)} to ${shortPosition(to)}`,
      percent(share) + (se === undefined ? "" : ` ± ${percent(se)}`),
      classSlopes ? "" : rounded(sum(slope.filter((_, t) => grid[t] >= from && grid[t] <= to)), 3),
    ]);
  const header = ["band", "share of the influence", classSlopes ? "" : "effect of a unit rise"];
  return titled(`The bands of ${theCurve(curve)} that matter most`, [header, ...rows], "lrr");
}

function coefficientRows(term: Coefficient): string[][] {
  const band = (lower?: number, upper?: number): string =>
    lower === undefined || upper === undefined
      ? ""
      : `${rounded(lower, 3)} to ${rounded(upper, 3)}`;
  if (term.kind === "numeric")
    return [
      [term.name, "for each unit", withSe(term.coefficient, term.se), band(term.lower, term.upper)],
    ];
  return term.levels.map((level, k) => [
    term.name,
    level,
    withSe(term.effects[k], term.se?.[k]),
    band(term.lower?.[k], term.upper?.[k]),
  ]);
}

function effectRow({ curve, preprocess, score, x, y, se }: SmoothEffect): string[] {
  const name = [curve, score, preprocess.length > 0 && describeSteps(preprocess)]
    .filter(Boolean)
    .join(", ");
  return [name, ...SCORES.map((at) => x.indexOf(at)).map((i) => withSe(y[i], se?.[i]))];
}

export function describeExplanation(explanation: Explanation, { options }: AnySummary): string {
  const { importance, coefficients, effects, curves, bootstrap } = explanation;
  const scale = options.transform ? `, on the ${TRANSFORM_NAMES[options.transform]}` : "";
  const gains = importance.map((input) => [describeInput(input), describeGain(input.gain)]);
  const scalarHeader = [
    "scalar",
    "level",
    "effect",
    bootstrap ? `${percent(bootstrap.level)} band` : "",
  ];
  return [
    ...titled("Inputs", [["input", "beside the others, lowers the error by"], ...gains], "lr"),
    ...curves.flatMap(bandTable),
    ...titled(
      `Coefficients${scale}`,
      [scalarHeader, ...coefficients.flatMap(coefficientRows)],
      "llrl",
    ),
    ...titled(
      `Smooth effects${scale}, at each score's standard deviations`,
      [["score", ...SCORES.map(String)], ...effects.map(effectRow)],
      "lrrrrr",
    ),
    ...(bootstrap
      ? [
          `After ± is the standard error, from ${counted(bootstrap.resamples, "resample")} of ${counted(bootstrap.samples, "sample")}.`,
        ]
      : []),
    "These show how the model uses the data, and need not be causes.",
  ].join("\n\n");
}
