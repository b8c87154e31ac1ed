// What averaging asks of a kind of response, and what it finds.

import type { Weighting } from "../options/fit-options";
import type { Ensemble } from "./ensemble";
import type { Folds } from "./folds";
import type { HeldOut } from "./learner";
import type { Target } from "./target";
import type { Weigher } from "./weightings";

export interface Weighable extends HeldOut {
  /** For classes: how each candidate's outputs became probabilities. */
  readonly temperings?: readonly { readonly slope: number; readonly prior: number }[];
}

export interface Objective {
  readonly target: Target;
  readonly weighers: Record<Weighting, Weigher>;
  /** From the learners' held-out errors to those whose squares the weights minimize. */
  weighable(heldOut: HeldOut): Weighable;
  /** The root of the mean loss, from such errors in the order of the training rows. */
  rootLoss(errors: Float64Array): number;
}

/** Fitted candidates, with a weight for each. */
export interface Mixture {
  readonly ensemble: Ensemble;
  readonly heldOut: Weighable;
  readonly weights: Float64Array;
}

export interface CrossValidated extends Mixture {
  readonly folds: Folds;
  /** The nested cross-validation errors, in the order of the training rows. */
  readonly errors: Float64Array;
}
