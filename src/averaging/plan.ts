// The first stage of a fit: all that the folds share, as plain data.
import type { Kernels } from "../../bindings/kernels";
import type { Candidate } from "../additive/candidate";
import type { Warning } from "../base/errors";
import { permutation, randomStream } from "../base/random";
import type { Scores } from "../curves/scores";
import type { View } from "../curves/views";
import type { Training } from "../curves/whole-curve";
import type { Settings } from "../data/options";
import { autoLibrary } from "./auto-candidates";
import {
  type FitFigures,
  type FittedFamily,
  figuresOf,
  fitFamilies,
  type Material,
  sourcesOn,
} from "./families";
import { rowsOutside } from "./folds";
import { chooseCandidates, type Library } from "./library";
import { paperLibrary } from "./paper-candidates";

/** Keeps the landmarks' shuffle apart from the folds'. */
const LANDMARK_STREAM = 1;

export interface Plan extends Material {
  readonly library: Library;
  /** The candidates as chosen on all rows, and their scores and fits there. */
  readonly candidates: readonly Candidate[];
  readonly scores: Scores[];
  readonly families: readonly FittedFamily[];
  readonly fits: FitFigures;
  readonly retune: boolean;
}

export function planFit(
  kernels: Kernels,
  training: Training,
  views: readonly View[],
  settings: Settings,
  warnings: Warning[],
): Plan {
  const library =
    settings.candidates === "auto"
      ? autoLibrary(training, views, settings)
      : paperLibrary(training, views, settings, warnings);
  const shuffled = permutation(training.rows, randomStream(settings.seed, LANDMARK_STREAM));
  const material = { training, views, bases: library.bases, shuffled };

  const rows = rowsOutside(training.rows);
  const scores: Scores[] = [];
  const sources = sourcesOn(kernels, material, rows, scores);
  const candidates = chooseCandidates(kernels, sources, library, rows);
  const families = fitFamilies(kernels, sources, candidates, rows);
  return {
    ...material,
    library,
    candidates,
    scores,
    families,
    fits: figuresOf(families),
    retune: settings.retune,
  };
}
