// The blocks of columns that each form takes from a set of scores.

import type { GpSettings } from "../../model/summary";
import type { Candidate, ScoreSet } from "./candidate";

/** The scores that get a spline in a `bend` candidate. */
const BENT_SCORES = 6;

export type Block =
  | { readonly kind: "scalar"; readonly scalar: number }
  | { readonly kind: "linear"; readonly preprocessing: number; readonly score: number }
  /** A spline with its straight column. */
  | {
      readonly kind: "smooth";
      readonly preprocessing: number;
      readonly score: number;
      readonly knots: number;
    }
  /** A spline's penalized columns alone, for a score that also enters linearly. */
  | {
      readonly kind: "curvature";
      readonly preprocessing: number;
      readonly score: number;
      readonly knots: number;
    }
  /** The leading scores in their own sizes, all penalized. */
  | { readonly kind: "shrunk"; readonly preprocessing: number; readonly count: number }
  | { readonly kind: "gp"; readonly preprocessing: number; readonly gp: GpSettings };

export function blocksOfScores(candidate: Candidate, scoreSet: ScoreSet): Block[] {
  const { form, knots, gp } = candidate;
  const { preprocessing, components } = scoreSet;
  if (form === "paper")
    return components.map((score) => ({ kind: "smooth", preprocessing, score, knots }));
  if (form === "ridge") return [{ kind: "shrunk", preprocessing, count: components.length }];

  const linear = components.map((score): Block => ({ kind: "linear", preprocessing, score }));
  const curvature = (score: number): Block => ({ kind: "curvature", preprocessing, score, knots });
  if (form === "bend") return [...linear, ...components.slice(0, BENT_SCORES).map(curvature)];
  return gp ? [...linear, { kind: "gp", preprocessing, gp }] : linear;
}

/**
 * Candidates with the same key share one design. Forms with no penalized columns in common are
 * kept apart, since the products between those would be wasted.
 */
export function designKey({ form, scoreSets, gp }: Candidate): string {
  const preprocessings = scoreSets.map(({ preprocessing }) => preprocessing).join();
  if (gp) return `${preprocessings} ${JSON.stringify(gp)}`;
  return form === "linear" || form === "bend" ? preprocessings : `${preprocessings} ${form}`;
}
