// Every slot's candidate, fitted on some rows.

import type { Kernels } from "../../../bindings/kernels";
import type { Candidate } from "./candidate";
import type { FitFigures, FittedDesign, Material } from "./shared-designs";
import { figuresOf, fitDesigns, sourcesOn } from "./shared-designs";
import type { SlotList } from "./slots";
import { chooseCandidates } from "./slots";
import type { Sources } from "./terms";

export interface SlotFits extends Material {
  readonly slotList: SlotList;
  /** Whether τ is chosen again in each fold. */
  readonly retune: boolean;
  /** The candidates as chosen on these rows, and their scores and fits there. */
  readonly candidates: readonly Candidate[];
  readonly sources: Sources;
  readonly designs: readonly FittedDesign[];
  readonly fits: FitFigures;
}

export function fitSlots(
  kernels: Kernels,
  given: Material & Pick<SlotFits, "slotList" | "retune">,
  rows: Int32Array,
): SlotFits {
  const sources = sourcesOn(kernels, given, rows);
  const candidates = chooseCandidates(kernels, sources, given.slotList, rows);
  const designs = fitDesigns(kernels, sources, candidates, rows);
  return { ...given, candidates, sources, designs, fits: figuresOf(designs) };
}
