// The first stage of a fit: the rows that it can use, their curves made whole, and views of those.

import { usableBackend } from "../../bindings/backend";
import type { Kernels } from "../../bindings/kernels";
import { kernelsFor } from "../../bindings/kernels";
import { cutFolds, renumbered } from "../averaging/folds";
import type { Library } from "../candidates/candidate-set";
import { libraryFor } from "../candidates/choose";
import type { Warning } from "../core/errors";
import { CvmaError, rowsWarning } from "../core/errors";
import { selectRows } from "../core/matrix";
import { areEqual } from "../core/statistics";
import { counted } from "../core/wording";
import type { Data } from "../dataset/data";
import { linkingIds } from "../dataset/ids";
import type { Rows } from "../dataset/rows";
import { readRows } from "../dataset/rows";
import { findReplicates, replicateWarning } from "../diagnostics/replicates/replicates";
import type { Settings } from "../options/fit-options";
import { classOutcome } from "../outcomes/classification/outcome";
import type { Outcome } from "../outcomes/outcome";
import type { NumberOutcome } from "../outcomes/regression/outcome";
import { numberOutcome } from "../outcomes/regression/outcome";
import type { Training, WholeRows } from "../pca/training";
import { wholeCurves } from "../pca/whole-curve";

/** A larger share of flat curves is no accident. */
const MOST_FLAT = 0.1;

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
  /** With the fit's scope. Without one, nothing stays in the kernels' memory. */
  readonly kernels?: Kernels;
}

/** The data as a fit sees it, with all that every stage needs. */
export interface Problem<Kind extends Outcome = NumberOutcome> {
  readonly kernels: Kernels;
  /** With the back end that really runs. */
  readonly settings: Settings;
  readonly library: Library;
  readonly training: Training;
  readonly outcome: Kind;
  readonly warnings: Warning[];
}

/** The replicates that are found become the groups, unless the option `group` says otherwise. */
export function withReplicates<Whole extends WholeRows>(
  data: Data,
  whole: Whole,
  { group, backend }: Settings,
  warnings: Warning[],
): Whole {
  if (typeof group === "string") return whole;
  const kernels = kernelsFor(usableBackend(backend, []));
  const replicates = findReplicates(kernels, whole, linkingIds(data, whole.kept));
  if (!replicates) return whole;
  const areGrouped = group !== false;
  warnings.push(replicateWarning(replicates, whole.kept, areGrouped));
  return areGrouped ? { ...whole, groups: replicates.groups } : whole;
}

/** The rows with their groups, for what cuts or resamples them before a fit. */
export function groupedRows(data: Data, fit: Settings, warnings: Warning[]): Rows {
  const rows = readRows(data, fit, warnings);
  // Refuses too many folds now, since the fits would quietly make do with fewer.
  cutFolds(rows, fit);
  if (rows.groups) return rows;
  const kernels = kernelsFor(usableBackend(fit.backend, []));
  const curves = wholeCurves(kernels, data, rows.kept, fit.preprocess, []);
  return withReplicates(data, { ...rows, curves }, fit, warnings);
}

/** `Kind` must be the one that the settings name. */
export function readProblem<Kind extends Outcome = NumberOutcome>(
  data: Data,
  given: Settings,
  context: FitContext = {},
): Problem<Kind> {
  const { only, known = [], library = libraryFor(given) } = context;
  const warnings: Warning[] = [];
  const rows = readRows(data, given, warnings, only);
  const settings = { ...given, backend: usableBackend(given.backend, warnings) };
  const { kernels = kernelsFor(settings.backend) } = context;
  // Too many folds are refused before the long work.
  if (!only) cutFolds(rows, settings);

  let decomposed = known.find(({ kept }) => areEqual(kept, rows.kept));
  if (!decomposed) {
    const ofCurves: Warning[] = [];
    const curves = wholeCurves(kernels, data, rows.kept, settings.preprocess, ofCurves);
    const views = library.views(kernels, { ...rows, curves }, settings, ofCurves);
    decomposed = { kept: rows.kept, curves, views, warnings: ofCurves };
    known.push(decomposed);
  }
  warnings.push(...decomposed.warnings);
  const { curves, views } = decomposed;
  const training = withReplicates(data, { ...rows, curves, views }, settings, warnings);
  const outcome: Outcome = rows.classes ? classOutcome(training) : numberOutcome(training, given);
  return { kernels, settings, library, training, outcome: outcome as Kind, warnings };
}

/** The same, but for the few rows whose curves the user's own steps refuse, as SNV does a flat one. */
export function readProblemPastFlat<Kind extends Outcome = NumberOutcome>(
  data: Data,
  settings: Settings,
  context: FitContext = {},
): Problem<Kind> {
  const warnings: Warning[] = [];
  const flat: number[] = [];
  let { only } = context;
  for (;;) {
    try {
      const problem = readProblem<Kind>(data, settings, { ...context, only });
      if (flat.length === 0) return problem;
      const lead = `Left out ${counted(flat.length, "row")} with a flat curve, which the preprocessing cannot take`;
      return {
        ...problem,
        warnings: [...warnings, rowsWarning("flat-curve", lead, flat), ...problem.warnings],
      };
    } catch (error) {
      if (!(error instanceof CvmaError) || error.code !== "flat-curve") throw error;
      only ??= readRows(data, settings, warnings).kept;
      flat.push((error.row ?? 0) - 1);
      only = only.filter((place) => !flat.includes(place));
      if (flat.length > MOST_FLAT * only.length) throw error;
    }
  }
}

/** The same problem on some of its rows. Views never saw the response, so they stay as they are. */
export function problemWithin(data: Data, problem: Problem, positions: Int32Array): Problem {
  const { settings, training, warnings } = problem;
  const only = positions.map((position) => training.kept[position]);
  const rows = readRows(data, settings, [], only);
  const groups = training.groups && renumbered(positions.map((at) => training.groups?.[at] ?? 0));
  const within = {
    ...rows,
    groups,
    curves: training.curves.map((curve) => ({
      ...curve,
      values: selectRows(curve.values, positions),
    })),
    views: training.views.map((view) => ({ ...view, scores: selectRows(view.scores, positions) })),
  };
  return {
    ...problem,
    training: within,
    outcome: numberOutcome(within, settings),
    warnings: [...warnings],
  };
}
