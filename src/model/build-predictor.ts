// Adds the weighted candidates up into one model, with one set of terms for each view.
import type { Kernels } from "../../bindings/kernels";
import { asRow, type Matrix, toRows } from "../../bindings/matrix";
import type { Term } from "../additive/terms";
import type { Plan } from "../averaging/plan";
import { dot } from "../base/statistics";
import type { Shape } from "../curves/shape";
import type { Training } from "../curves/whole-curve";
import type { Scalar } from "../data/scalars";
import { ViewBuilder } from "./build-view";
import type { Predictor, SavedCurve, ScalarTerm } from "./types";

function weightedSum(kernels: Kernels, weights: Float64Array, rows: Matrix): Float64Array {
  return kernels.combineRows(asRow(weights), rows).values;
}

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

/** Each term that has any weight, with its coefficients averaged over its family. */
function* averagedTerms(
  kernels: Kernels,
  plan: Plan,
  weights: Float64Array,
): Generator<[Term | undefined, Float64Array]> {
  for (const { members, design, fits } of plan.families) {
    if (members.every((m) => weights[m] === 0)) continue;
    const averaged = weightedSum(
      kernels,
      Float64Array.from(members, (m) => weights[m]),
      fits.coefficients,
    );
    yield [undefined, averaged.subarray(0, 1)];
    for (const { term, firstColumn } of design.terms) {
      const own = averaged.subarray(firstColumn, firstColumn + term.width);
      if (own.some((value) => value !== 0)) yield [term, own];
    }
  }
}

export function savedCurves({ curves }: Training, shapes: readonly Shape[]): SavedCurve[] {
  return curves.map(({ name, kind, grid }, index) => {
    const { mean, components, variances, noise } = shapes[index];
    const shape = {
      mean: Array.from(mean),
      components: toRows(components),
      variances: Array.from(variances),
      noise,
    };
    return { name, kind, grid: Array.from(grid), shape };
  });
}

export function buildPredictor(
  kernels: Kernels,
  plan: Plan,
  weights: Float64Array,
  curves: SavedCurve[],
): Predictor {
  const { response, scalars } = plan.training;
  let intercept = 0;
  const ofScalars: Float64Array[] = [];
  const builders: ViewBuilder[] = [];
  for (const [term, coefficients] of averagedTerms(kernels, plan, weights)) {
    if (!term) {
      intercept += coefficients[0];
    } else if (term.kind === "scalar") {
      ofScalars[term.scalar] = coefficients.map(
        (value, k) => value + (ofScalars[term.scalar]?.[k] ?? 0),
      );
    } else {
      const { view } = plan.bases[term.basis];
      builders[view] ??= new ViewBuilder(kernels, plan, plan.views[view]);
      builders[view].add(term, coefficients);
    }
  }
  // In the fit, whether a number is missing was centred. In the model it is not.
  ofScalars.forEach((coefficients, scalar) => {
    const { columns, levels } = scalars[scalar];
    if (!levels && columns.length > 1) intercept -= coefficients[1] * columns[1].centre;
  });
  return {
    response: response.name,
    intercept: response.centre + intercept,
    scalars: ofScalars.flatMap((coefficients, scalar) => [
      scalarTerm(scalars[scalar], coefficients),
    ]),
    curves,
    views: builders.flatMap((builder) => [builder.finish()]),
  };
}
