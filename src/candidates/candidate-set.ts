// What a set of candidates stands for.

import type { Kernels } from "../../bindings/kernels";
import type { Learner } from "../averaging/learner";
import type { Warning } from "../core/errors";
import type { Rows } from "../dataset/rows";
import type { Settings } from "../options/fit-options";
import type { Preprocessing } from "../pca/scores";
import type { Training } from "../pca/training";
import type { UsableCurves } from "../pca/usable-curves";

const MOST_CANDIDATES = 20_000;
/** Rows times candidates: 800 MB of held-out errors. */
const MOST_ERRORS = 1e8;

export interface CandidateSet {
  /** How to look at the curves. It must not look at the response. */
  preprocessings(
    kernels: Kernels,
    rows: Rows,
    usable: UsableCurves,
    settings: Settings,
    warnings: Warning[],
  ): Preprocessing[];
  /** A worker calls this again, so the same arguments must give the same learners. */
  learners(
    kernels: Kernels,
    training: Training,
    settings: Settings,
    warnings: Warning[],
  ): Learner[];
}

export function mostCandidates(rows: number): number {
  return Math.min(MOST_CANDIDATES, Math.floor(MOST_ERRORS / rows));
}
