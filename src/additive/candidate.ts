import type { Tau } from "../input/options";

/** One model to be averaged. Scalars and components are indexes, from 0. */
export interface Candidate {
  readonly form: "paper";
  readonly scalars: readonly number[];
  readonly components: readonly number[];
  readonly knots: number;
  readonly tau: Tau;
}
