// A linear model as one coefficient for each point of the curve.

import { CvmaError, type Warning } from "../core/errors";
import { asColumn, type Matrix, rowOf } from "../core/matrix";
import { option, say, type Words } from "../core/remedies";
import { dot, sum } from "../core/statistics";
import { largestSize } from "../core/vector";
import { listed, rounded } from "../core/wording";
import { theCurve } from "../dataset/curves";
import { averagedScalars } from "../explain/explanation";
import { scoresAfter } from "../model/class-space";
import { mapCurves } from "../model/curve-map";
import type { ModelCurve, ModelPreprocessing, Predictor } from "../model/types";
import { writeStep } from "../preprocess/steps";
import { type Step, transformOf } from "../preprocess/transforms";
import { inputGridOf, regridder, usualSizeOf } from "./instrument";
import { affineMapOf } from "./windows";

/** `at` is a point's position or a scalar's level, and `preprocess` what the curve goes through first. */
export type CoefficientRow = [
  input: string,
  preprocess: string,
  at: number | string,
  value: number,
];

export const COEFFICIENT_COLUMNS = ["input", "preprocess", "at", "coefficient"];

const LINEAR_STEPS: readonly Step["kind"][] = ["crop", "ranges", "bin", "sg", "detrend"];
const TERM_WORDS = { spline: "splines", surface: "Gaussian processes" };

/** The preprocessings of one curve that are linear after the same first steps. */
interface Group {
  readonly curve: ModelCurve;
  readonly first: readonly Step[];
  readonly parts: { view: ModelPreprocessing; weights: Float64Array }[];
}

const FIT_LINEAR = say`Fit again with ${option("linear")}, or take each point's average slope from the model's explanation.`;

function notLinear(
  why: Words,
  remedy: Words = "The model's explanation has each point's average slope.",
): CvmaError {
  return new CvmaError(
    "not-exportable",
    say`The model is not linear, so it has no coefficient for each point: ${why}. ${remedy}`,
  );
}

function groupsOf({ curves, views, members }: Predictor): Group[] {
  const terms = members.flatMap(({ weight, terms }) =>
    weight === 0 ? [] : terms.map((term) => ({ ...term, weight })),
  );
  const curved = terms.flatMap(({ kind }) => (kind === "linear" ? [] : TERM_WORDS[kind]));
  if (curved.length > 0) throw notLinear(`it has ${listed([...new Set(curved)])}`, FIT_LINEAR);

  const groups = new Map<string, Group>();
  views.forEach((view, index) => {
    const weights = new Float64Array(view.directions.rows);
    for (const term of terms)
      if (term.view === index && term.kind === "linear") weights[term.score] += term.weight;
    if (!weights.some(Boolean)) return;
    const count = view.steps.findLastIndex(({ kind }) => !LINEAR_STEPS.includes(kind)) + 1;
    const first = view.steps.slice(0, count);
    const key = JSON.stringify([view.curve, first]);
    const group = groups.get(key) ?? { curve: curves[view.curve], first, parts: [] };
    group.parts.push({ view: { ...view, steps: view.steps.slice(count) }, weights });
    groups.set(key, group);
  });
  return [...groups.values()];
}

function coefficientsOf({ curve, first, parts }: Group): [offset: number, CoefficientRow[]] {
  const { instrument, name, kind, shape } = curve;
  if (kind === "sparse") throw notLinear(`${theCurve(name)} is sparse, with no fixed points`);
  if (instrument && first.length > 0)
    throw notLinear(`its transfer comes before ${writeStep(first[first.length - 1])}`);
  const fitted = first.find((step) => "reference" in step);
  if (fitted) {
    throw notLinear(
      `its step ${writeStep(fitted)} needs a reference curve from the training data`,
      say`Fit again with ${option("preprocess", "snv")} in its place, or export the model as ONNX.`,
    );
  }
  const grid = first.reduce<Float64Array>(
    (own, step) => transformOf(step, own).grid,
    Float64Array.from(curve.grid),
  );
  const regrid = instrument && regridder(curve, instrument);
  function partOf(given: Matrix): Matrix {
    const curves = instrument ? mapCurves(instrument.map, regrid?.(given) ?? given) : given;
    const total = new Float64Array(curves.rows);
    for (const { view, weights } of parts) {
      const scores = scoresAfter(view, grid, curves);
      for (let row = 0; row < curves.rows; row++) total[row] += dot(rowOf(scores, row), weights);
    }
    return asColumn(total);
  }
  const positions = instrument ? inputGridOf(curve) : Array.from(grid);
  const size = first.length > 0 ? largestSize(parts[0].view.mean) || 1 : usualSizeOf(shape);
  const { offset, windows } = affineMapOf(partOf, positions.length, size);
  const [{ start, weights }, steps] = [windows[0], first.map(writeStep).join(",")];
  return [
    offset[0],
    positions.map((at, t) => [name || "curve", steps, at, weights[t - start] ?? 0]),
  ];
}

/** The prediction is the sum of each coefficient times its input, where the intercept's is 1. */
export function linearCoefficients(predictor: Predictor): CoefficientRow[] {
  const { classes, members } = predictor;
  const [{ link }] = members;
  if (classes) throw notLinear("it gives the probabilities of classes");
  if (link !== "identity") throw notLinear(say`it was fitted with ${option("transform", link)}`);
  const ofCurves = groupsOf(predictor).map(coefficientsOf);
  const scalars = averagedScalars(predictor);
  const intercept = sum([
    ...members.map(({ weight, intercept }) => weight * intercept),
    ...ofCurves.map(([offset]) => offset),
    ...scalars.map((term) => (term.kind === "numeric" ? -term.coefficient * term.centre : 0)),
  ]);
  return [
    ["intercept", "", "", intercept],
    ...scalars.flatMap((term): CoefficientRow[] =>
      term.kind === "numeric"
        ? [[term.name, "", "", term.coefficient]]
        : term.levels.map((level, k) => [term.name, "", level, term.effects[k]]),
    ),
    ...ofCurves.flatMap(([, rows]) => rows),
  ];
}

/** Where `predict` departs from the coefficients. */
export function coefficientWarnings({ handOver, bounds, batches }: Predictor): Warning[] {
  const departures = [
    handOver &&
      `may go farther out below ${rounded(handOver.low + handOver.ramp / 2)} and above ${rounded(handOver.high - handOver.ramp / 2)}`,
    bounds &&
      `stops at ${listed([bounds.low ?? [], bounds.high ?? []].flat().map((end) => Number(rounded(end))))}`,
    batches?.offsets && "adds the offset of a batch that training had",
  ].filter((departure) => typeof departure === "string");
  if (departures.length === 0) return [];
  const message = `Unlike the coefficients, the model ${departures.join(", and ")}.`;
  return [{ code: "beyond-coefficients", message }];
}
