// Every slot's candidate, fitted on some rows.

import type { Kernels } from "../../../bindings/kernels";
import type { Candidate } from "./candidate";
import { type FitFigures, type FittedDesign, figuresOf, fitDesigns } from "./shared-designs";
import { chooseCandidates, type SlotList } from "./slots";
import type { Sources } from "./terms";

export interface SlotFits extends Sources {
  readonly slotList: SlotList;
  /** Whether τ is chosen again in each fold. */
  readonly retune: boolean;
  /** The candidates as chosen on these rows, and their fits there. */
  readonly candidates: readonly Candidate[];
  readonly designs: readonly FittedDesign[];
  readonly fits: FitFigures;
}

export function fitSlots(
  kernels: Kernels,
  given: Sources & Pick<SlotFits, "slotList" | "retune">,
  rows: Int32Array,
): SlotFits {
  const candidates = chooseCandidates(kernels, given, given.slotList, rows);
  // Every fold starts from these equations.
  const designs = fitDesigns(kernels, given, candidates, rows).map((design) => ({
    ...design,
    equations: { ...design.equations, gram: kernels.keep(design.equations.gram) },
  }));
  return { ...given, candidates, designs, fits: figuresOf(designs) };
}
