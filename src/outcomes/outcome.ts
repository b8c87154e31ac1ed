// What a fit asks of a kind of response.

import type { HeldOut } from "../averaging/learner";
import type { Target } from "../averaging/target";
import type { Weigher } from "../averaging/weightings";
import type { Weighting } from "../options/fit-options";
import type { Tempering } from "./classification/tempering";

export interface Outcome {
  /** The response, as learners are fitted to it. */
  readonly target: Target;
  readonly weighers: Record<Weighting, Weigher>;
  /** From the learners' held-out errors to those whose squares the weights minimize. */
  weighable(heldOut: HeldOut): Weighable;
  /** The root of the mean loss, from such errors in the order of the training rows. */
  rootLoss(errors: Float64Array): number;
}

export interface Weighable extends HeldOut {
  /** For classes: how each candidate's outputs became probabilities. */
  readonly temperings?: readonly Tempering[];
}
