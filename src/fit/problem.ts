// The first stage of a fit: the rows that it can use, their curves made whole, and views of those.

import type { Kernels } from "../../bindings/kernels";
import { kernelsFor } from "../../bindings/kernels";
import { cutFolds } from "../averaging/folds";
import { usableBackend } from "../base/backend";
import type { Warning } from "../base/errors";
import type { Training } from "../curves/training";
import { wholeCurve } from "../curves/whole-curve";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import type { Settings } from "../data/options";
import { readRows } from "../data/rows";
import { libraryFor } from "../libraries/choose";
import type { Library } from "../libraries/library";
import { numberOutcome } from "../outcomes/numbers";
import type { Outcome } from "../outcomes/outcome";

interface Decomposed extends Pick<Training, "kept" | "curves" | "views"> {
  readonly warnings: readonly Warning[];
}

/** What fits of several responses, on the same data and options, have found of the curves. */
export type Decompositions = Decomposed[];

export interface FitContext {
  /** Fit on these rows alone, which must all have a response and a curve. */
  readonly only?: Int32Array;
  readonly known?: Decompositions;
  /** In place of the one that the settings name. */
  readonly library?: Library;
}

/** The data as a fit sees it, with all that every stage needs. */
export interface Problem {
  readonly kernels: Kernels;
  /** With the back end that really runs. */
  readonly settings: Settings;
  readonly library: Library;
  readonly training: Training;
  readonly outcome: Outcome;
  readonly warnings: Warning[];
}

function areSame(a: Int32Array, b: Int32Array): boolean {
  return a.length === b.length && a.every((row, i) => row === b[i]);
}

export function readProblem(data: Data, given: Settings, context: FitContext = {}): Problem {
  const { only, known = [], library = libraryFor(given) } = context;
  const warnings: Warning[] = [];
  const rows = readRows(data, given, warnings, only);
  const outcome = numberOutcome(rows, given.transform);
  const settings = { ...given, backend: usableBackend(given.backend, warnings) };
  const kernels = kernelsFor(settings.backend);
  // Too many folds are refused before the long work.
  cutFolds(rows, settings);

  let decomposed = known.find(({ kept }) => areSame(kept, rows.kept));
  if (!decomposed) {
    const ofCurves: Warning[] = [];
    const curves = findCurves(data).map((source) =>
      wholeCurve(kernels, source, rows.kept, settings.preprocess, ofCurves),
    );
    const views = library.views(kernels, { ...rows, curves }, settings, ofCurves);
    decomposed = { kept: rows.kept, curves, views, warnings: ofCurves };
    known.push(decomposed);
  }
  warnings.push(...decomposed.warnings);
  const training = { ...rows, curves: decomposed.curves, views: decomposed.views };
  return { kernels, settings, library, training, outcome, warnings };
}
