import type { Tau } from "../data/options";

export const FORMS = ["paper", "linear", "bend", "index", "joint", "ridge"] as const;

/** How scores become free and penalized columns. docs/auto.md describes each. */
export type Form = (typeof FORMS)[number];

/** Some scores of one basis, from 0. */
export interface Part {
  readonly basis: number;
  readonly components: readonly number[];
}

/** The Gaussian kernel of a `joint` candidate. */
export interface Surface {
  /** It spans this many of the leading scores. */
  readonly scores: number;
  readonly width: number;
  /** Each score counts as its variance to this power: 0 is all alike, 1 is as in the curve. */
  readonly power: number;
}

/** One model to be averaged. It has a part for each curve that it uses. */
export interface Candidate {
  readonly form: Form;
  readonly scalars: readonly number[];
  readonly parts: readonly Part[];
  readonly knots: number;
  readonly tau: Tau;
  readonly surface?: Surface;
}
