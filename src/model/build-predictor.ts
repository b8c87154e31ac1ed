// Adds the weighted candidates up into one additive model.
import type { Kernels } from "../../bindings/kernels";
import { type Matrix, rowOf } from "../../bindings/matrix";
import type { Plan } from "../averaging/plan";
import type { Predictor, ScalarTerm, Term, View } from "./types";

function weightedSum(kernels: Kernels, weights: Float64Array, rows: Matrix): Float64Array {
  return kernels.combineRows({ rows: 1, columns: weights.length, values: weights }, rows).values;
}

function buildView(kernels: Kernels, { basis, design }: Plan, averaged: Float64Array): View {
  const kept: number[] = [];
  const terms: Term[] = [];
  for (const { score, firstColumn, transform } of design.terms) {
    const own = averaged.subarray(firstColumn, firstColumn + transform.rows);
    if (own.every((value) => value === 0)) continue;
    if (!kept.includes(score)) kept.push(score);
    const coefficients = Array.from(weightedSum(kernels, own, transform));
    terms.push({ kind: "spline", score: kept.indexOf(score), coefficients });
  }
  const directions = kept.map((score) => Array.from(rowOf(basis.directions, score)));
  return { curve: 0, steps: [], mean: Array.from(basis.mean), directions, terms };
}

export function buildPredictor(kernels: Kernels, plan: Plan, weights: Float64Array): Predictor {
  const { response, scalars, curve } = plan.training;
  const averaged = weightedSum(kernels, weights, plan.fits.coefficients);
  const scalarTerms = scalars.map(
    ({ name, centre }, j): ScalarTerm => ({
      kind: "numeric",
      name,
      centre,
      coefficient: averaged[1 + j],
    }),
  );
  const view = buildView(kernels, plan, averaged);
  return {
    response: response.name,
    intercept: response.centre + averaged[0],
    scalars: scalarTerms.filter(({ coefficient }) => coefficient !== 0),
    curves: [{ name: curve.name, grid: Array.from(curve.grid) }],
    views: view.terms.length > 0 ? [view] : [],
  };
}
