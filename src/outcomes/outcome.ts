// What a fit asks of a kind of response.

import type { Target } from "../averaging/target";
import type { Weigher } from "../averaging/weightings";
import type { Weighting } from "../data/options";
import type { Scalar } from "../data/scalars";
import type { Link, Uncertainty } from "../predictor/types";
import type { ErrorScores } from "../summary/error-scores";

export interface Outcome {
  /** The response, as learners are fitted to it. */
  readonly target: Target;
  /** What the members' sums are on. The target is the response on that scale, less `offset`. */
  readonly link: Link;
  readonly offset: number;
  readonly weighers: Record<Weighting, Weigher>;
  /** An error of the target at a training row, as one of the response. */
  responseError(error: number, row: number): number;
  /** The rest take the honest errors of the target, in the order of the training rows. */
  score(errors: Float64Array): ErrorScores;
  /** `scalars` are the numeric ones that have weight. */
  uncertainty(errors: Float64Array, scalars: readonly Scalar[]): Uncertainty;
}
