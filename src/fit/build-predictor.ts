// Adds the learners' terms up into one predictor.

import type { Kernels } from "../../bindings/kernels";
import type { FittedTerm } from "../averaging/learner";
import { dot } from "../core/statistics";
import type { Scalar } from "../dataset/scalars";
import { kindOf } from "../model/terms/kinds";
import type { Member, ModelCurve, Predictor, ScalarTerm } from "../model/types";
import type { PredictorParts, Sum } from "../outcomes/outcome";
import type { PcaModel } from "../pca/pca-model";
import type { Training } from "../pca/training";
import { ScoreBuilder } from "./build-scores";

function scalarTerm({ name, columns, levels }: Scalar, coefficients: Float64Array): ScalarTerm {
  if (!levels) {
    const [coefficient, ifMissing = 0] = coefficients;
    return { kind: "numeric", name, centre: columns[0].centre, coefficient, missing: ifMissing };
  }
  const offset = dot(
    coefficients,
    columns.map(({ centre }) => centre),
  );
  const effects = [0, ...coefficients].map((coefficient) => coefficient - offset);
  return {
    kind: "categorical",
    name,
    levels: levels.filter((level) => level !== null),
    effects: effects.filter((_, k) => levels[k] !== null),
    missing: effects[levels.indexOf(null)] ?? 0,
  };
}

export function modelCurves({ curves }: Training, pcaModels: readonly PcaModel[]): ModelCurve[] {
  return curves.map(({ name, units, kind, grid }, index) => ({
    name,
    ...(units && { units }),
    kind,
    grid: Array.from(grid),
    shape: pcaModels[index],
  }));
}

/** Passes the terms of curves on to `addToView`. */
function withoutCurves(
  { scalars }: Training,
  { weight, link, offset, terms }: Sum,
  addCurveTerm: (term: Extract<FittedTerm, { view: number }>) => void,
): Omit<Member, "terms"> {
  let intercept = 0;
  const ofScalars: Float64Array[] = [];
  for (const term of terms) {
    if (term.kind === "constant") {
      intercept += term.value;
    } else if (term.kind === "scalar") {
      const earlier = ofScalars[term.scalar];
      ofScalars[term.scalar] = term.coefficients.map((value, k) => value + (earlier?.[k] ?? 0));
    } else {
      addCurveTerm(term);
    }
  }
  // In the fit, whether a number is missing was centred. In the model it is not.
  ofScalars.forEach((coefficients, scalar) => {
    const { columns, levels } = scalars[scalar];
    if (!levels && columns.length > 1) intercept -= coefficients[1] * columns[1].centre;
  });
  return {
    weight,
    link,
    intercept: offset + intercept,
    scalars: ofScalars.flatMap((coefficients, scalar) => [
      scalarTerm(scalars[scalar], coefficients),
    ]),
  };
}

export function buildPredictor(
  { kernels, training }: { kernels: Kernels; training: Training },
  { sums, ...further }: PredictorParts,
  curves: ModelCurve[],
): Predictor {
  const builders: ScoreBuilder[] = [];
  const partial = sums.map((one, member) =>
    withoutCurves(training, one, (term) => {
      const place = 2 * term.view + (kindOf(term).hasOwnScores ? 1 : 0);
      builders[place] ??= new ScoreBuilder(training.preprocessings[term.view]);
      builders[place].add(term, member);
    }),
  );
  const used = builders.filter(Boolean);
  const members = partial.map((rest, member) => ({
    ...rest,
    terms: used.flatMap((builder, preprocessing) => builder.termsAs(preprocessing, member)),
  }));
  return {
    response: training.response.name,
    ...(training.classes && { classes: [...training.classes.names] }),
    curves,
    views: used.map((builder) => builder.finish(kernels)),
    members,
    ...further,
  };
}
