import type { Form, GpSettings } from "../../model/summary";
import type { Tau } from "../../options/fit-options";

/** Some scores of one preprocessing, from 0. */
export interface ScoreSet {
  readonly preprocessing: number;
  readonly components: readonly number[];
}

/** One model to be averaged. It has a set of scores for each curve that it uses. */
export interface Candidate {
  readonly form: Form;
  readonly scalars: readonly number[];
  readonly scoreSets: readonly ScoreSet[];
  readonly knots: number;
  readonly tau: Tau;
  readonly gp?: GpSettings;
}
