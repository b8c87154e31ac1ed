// The blocks of columns that each form takes from a scoreSet's scores.

import type { Surface } from "../../summary/types";
import { type Basis, predictionScore } from "./bases";
import type { Candidate, ScoreSet } from "./candidate";

/** The scores that get a spline in a `bend` candidate. */
const BENT_SCORES = 6;

export type Block =
  | { readonly kind: "scalar"; readonly scalar: number }
  | { readonly kind: "linear"; readonly basis: number; readonly score: number }
  /** A spline with its straight column. */
  | {
      readonly kind: "smooth";
      readonly basis: number;
      readonly score: number;
      readonly knots: number;
    }
  /** A spline's penalized columns alone, for a score that also enters linearly. */
  | {
      readonly kind: "curvature";
      readonly basis: number;
      readonly score: number;
      readonly knots: number;
    }
  /** The leading scores in their own sizes, all penalized. */
  | { readonly kind: "shrunk"; readonly basis: number; readonly count: number }
  | { readonly kind: "surface"; readonly basis: number; readonly surface: Surface };

export function blocksOfScores(
  candidate: Candidate,
  scoreSet: ScoreSet,
  bases: readonly Basis[],
): Block[] {
  const { form, knots, surface } = candidate;
  const { basis, components } = scoreSet;
  if (form === "paper") return components.map((score) => ({ kind: "smooth", basis, score, knots }));
  if (form === "ridge") return [{ kind: "shrunk", basis, count: components.length }];

  const linear = components.map((score): Block => ({ kind: "linear", basis, score }));
  const curvature = (score: number): Block => ({ kind: "curvature", basis, score, knots });
  if (form === "bend") return [...linear, ...components.slice(0, BENT_SCORES).map(curvature)];
  if (form === "index")
    return [...linear, curvature(predictionScore(bases[basis], components.length))];
  return surface ? [...linear, { kind: "surface", basis, surface }] : linear;
}

/**
 * Candidates with the same key share one design. Forms with no penalized columns in common are
 * kept apart, since the products between those would be wasted.
 */
export function designKey({ form, scoreSets, surface }: Candidate): string {
  const bases = scoreSets.map(({ basis }) => basis).join();
  if (surface) return `${bases} ${JSON.stringify(surface)}`;
  return form === "linear" || form === "bend" ? bases : `${bases} ${form}`;
}
