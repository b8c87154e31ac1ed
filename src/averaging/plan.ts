// The first stage of a fit: all that the folds share, as plain data.
import type { Kernels } from "../../bindings/kernels";
import type { NormalEquations, PenalizedFits } from "../../bindings/penalized";
import type { Candidate } from "../additive/candidate";
import { buildDesign, type Design } from "../additive/design";
import { equationsOf } from "../additive/equations";
import { redundantScalars } from "../additive/redundant-scalars";
import { type Basis, scoresOf } from "../curves/basis";
import { principalComponents } from "../curves/pca";
import type { Warning } from "../input/errors";
import type { Settings } from "../input/options";
import type { Training } from "../input/training";
import { checkSetSize, fewerComponents, listCandidates, wantedComponents } from "./candidates";

export interface Plan {
  readonly training: Training;
  readonly basis: Basis;
  readonly candidates: readonly Candidate[];
  readonly design: Design;
  readonly equations: NormalEquations;
  /** The candidates, as fitted on all rows. */
  readonly fits: PenalizedFits;
  readonly retune: boolean;
}

export function planFit(
  kernels: Kernels,
  training: Training,
  settings: Settings,
  warnings: Warning[],
): Plan {
  const { curve, rows } = training;
  const wanted = wantedComponents(settings, rows);
  checkSetSize(settings, Math.min(wanted.count, rows - 1, curve.grid.length), rows);
  const basis = principalComponents(kernels, curve.values, curve.grid, wanted, settings.smooth);
  const existing = basis.directions.rows;
  checkSetSize(settings, existing, rows);
  warnings.push(...fewerComponents(settings, wanted, existing));

  const candidates = listCandidates(settings, existing);
  const design = buildDesign(kernels, training, scoresOf(kernels, basis, curve.values), candidates);
  const equations = equationsOf(kernels, design.matrix);
  warnings.push(...redundantScalars(kernels, training.scalars, equations));
  const fits = kernels.fitPenalized(equations, design.problems);
  return { training, basis, candidates, design, equations, fits, retune: settings.retune };
}
