// The blocks of columns that each form takes from a set of scores.

import type { Surface } from "../../model/summary";
import type { Candidate, ScoreSet } from "./candidate";

/** The scores that get a spline in a `bend` candidate. */
const BENT_SCORES = 6;

export type Block =
  | { readonly kind: "scalar"; readonly scalar: number }
  | { readonly kind: "linear"; readonly view: number; readonly score: number }
  /** A spline with its straight column. */
  | {
      readonly kind: "smooth";
      readonly view: number;
      readonly score: number;
      readonly knots: number;
    }
  /** A spline's penalized columns alone, for a score that also enters linearly. */
  | {
      readonly kind: "curvature";
      readonly view: number;
      readonly score: number;
      readonly knots: number;
    }
  /** The leading scores in their own sizes, all penalized. */
  | { readonly kind: "shrunk"; readonly view: number; readonly count: number }
  | { readonly kind: "surface"; readonly view: number; readonly surface: Surface };

export function blocksOfScores(candidate: Candidate, scoreSet: ScoreSet): Block[] {
  const { form, knots, surface } = candidate;
  const { view, components } = scoreSet;
  if (form === "paper") return components.map((score) => ({ kind: "smooth", view, score, knots }));
  if (form === "ridge") return [{ kind: "shrunk", view, count: components.length }];

  const linear = components.map((score): Block => ({ kind: "linear", view, score }));
  const curvature = (score: number): Block => ({ kind: "curvature", view, score, knots });
  if (form === "bend") return [...linear, ...components.slice(0, BENT_SCORES).map(curvature)];
  return surface ? [...linear, { kind: "surface", view, surface }] : linear;
}

/**
 * Candidates with the same key share one design. Forms with no penalized columns in common are
 * kept apart, since the products between those would be wasted.
 */
export function designKey({ form, scoreSets, surface }: Candidate): string {
  const views = scoreSets.map(({ view }) => view).join();
  if (surface) return `${views} ${JSON.stringify(surface)}`;
  return form === "linear" || form === "bend" ? views : `${views} ${form}`;
}
