// The first stage of a fit: the dataset's curves made whole, their scores, and the replicates among them.

import { usableBackend } from "../../bindings/backend";
import { type Kernels, kernelsFor } from "../../bindings/kernels";
import { cutFolds } from "../averaging/folds";
import type { CandidateSet } from "../candidates/candidate-set";
import { candidateSetFor } from "../candidates/choose";
import { LARGE_ROWS } from "../candidates/large";
import type { CvmaError, Warning } from "../core/errors";
import { selectRows } from "../core/matrix";
import { once } from "../core/remembered";
import { areEqual } from "../core/statistics";
import { type Sweep, sweepInTurn } from "../core/tasks";
import type { Data } from "../dataset/data";
import { type Dataset, readDataset, rowsWhere, subset } from "../dataset/dataset";
import type { ModelCurve } from "../model/types";
import type { Settings } from "../options/fit-options";
import { outcomeFor } from "../outcomes/choose";
import type { Outcome } from "../outcomes/outcome";
import { type HeldOutPca, heldOutPca } from "../pca/held-out-distances";
import { learnPcaModel } from "../pca/pca-model";
import type { Preprocessing } from "../pca/scores";
import type { Training, WholeRows } from "../pca/training";
import { type UsableCurves, usableCurves } from "../pca/usable-curves";
import { wholeCurves } from "../pca/whole-curve";
import { findReplicates, replicateWarning } from "../samples/replicates";
import { modelCurves } from "./build-predictor";
import { runStages, type Stages, swept } from "./stages";

/** Of a large fit's work. */
const PREPROCESSING_SHARE = 0.15;

/** What fits of several responses, on the same data and options, have found of the curves of some rows. */
export type Decompositions = {
  present: Int32Array;
  usable: UsableCurves;
  preprocessings: Preprocessing[];
}[];

export interface FitContext {
  readonly known?: Decompositions;
  /** In place of the one that the settings name. */
  readonly candidateSet?: CandidateSet;
  /** Whether a few flat curves are left out where a step cannot take them. Default: under `robust`. */
  readonly skipsFlat?: boolean;
  /** A bootstrap's model is never handed over, so an anonymous one needs no checks and no comparison. */
  readonly isResample?: boolean;
  /** With the fit's scope. Without one, nothing stays in the kernels' memory. */
  readonly kernels?: Kernels;
}

/** All that every later stage needs. */
export interface Problem {
  readonly kernels: Kernels;
  /** With the back end that really runs. */
  readonly settings: Settings;
  readonly candidateSet: CandidateSet;
  /** With no groups but those that the user named. */
  readonly dataset: Dataset;
  readonly training: Training & Dataset;
  readonly outcome: Outcome;
  /** Each curve's PCA model, with how far from it the training rows lie when they are held out. */
  pcaModels(): readonly HeldOutPca[];
  /** The curves of a predictor that is only tried, and so needs no flags. */
  trialCurves(): ModelCurve[];
}

function problemOf(
  {
    kernels,
    settings,
    candidateSet,
    dataset,
  }: Pick<Problem, "kernels" | "settings" | "candidateSet" | "dataset">,
  training: Problem["training"],
): Problem {
  const { curves, groups } = training;
  return {
    kernels,
    settings,
    candidateSet,
    dataset,
    training,
    outcome: outcomeFor(kernels, training, settings),
    pcaModels: once(() => curves.map((curve) => heldOutPca(kernels, curve, groups))),
    trialCurves: once(() =>
      modelCurves(
        training,
        curves.map(({ shape, values }) => shape ?? learnPcaModel(kernels, values)),
      ),
    ),
  };
}

/** The replicates that are found become the groups, unless the option `group` says otherwise. */
function withReplicates<Whole extends Dataset & WholeRows>(
  kernels: Kernels,
  whole: Whole,
  { group }: Settings,
): Whole {
  const replicates =
    typeof group === "string" ? undefined : findReplicates(kernels, whole, whole.links);
  if (!replicates) return whole;
  const areGrouped = group !== false;
  const warnings = [...whole.warnings, replicateWarning(replicates, whole.kept, areGrouped)];
  return { ...whole, warnings, ...(areGrouped && { groups: replicates.groups }) };
}

/** The dataset with its replicates, for what cuts or resamples it before a fit. */
export function grouped(dataset: Dataset, settings: Settings): Dataset {
  // Refuses too many folds now, since the fits would quietly make do with fewer.
  cutFolds(dataset, settings);
  if (dataset.groups) return dataset;
  const kernels = kernelsFor(settings.backend);
  const curves = wholeCurves(kernels, dataset.sources, dataset.kept, settings.preprocess, []);
  return withReplicates(kernels, { ...dataset, curves }, settings);
}

function withoutRefused(dataset: Dataset, { kept, leftOut }: UsableCurves): Dataset {
  if (kept.length === dataset.rows) return dataset;
  const isKept = new Set(kept);
  const warnings = [...dataset.warnings, ...leftOut];
  return subset(
    { ...dataset, warnings },
    rowsWhere(dataset, (place) => isKept.has(place)),
  );
}

function* preprocessingsFrom(
  found: Preprocessing[] | Sweep<Preprocessing[]>,
  { rows }: Dataset,
): Stages<Preprocessing[]> {
  if (Array.isArray(found)) return found;
  return rows > LARGE_ROWS ? yield* swept(found, PREPROCESSING_SHARE) : sweepInTurn(found);
}

export function* settingUp(
  given: Dataset,
  wanted: Settings,
  context: FitContext = {},
): Stages<Problem> {
  const { known = [], candidateSet = candidateSetFor(wanted), skipsFlat = wanted.robust } = context;
  const ofBackend: Warning[] = [];
  const settings = { ...wanted, backend: usableBackend(wanted.backend, ofBackend) };
  const { kernels = kernelsFor(settings.backend) } = context;

  const earlier = known.find(({ present }) => areEqual(present, given.kept));
  const mayLeaveOut = ({ code }: CvmaError): boolean => skipsFlat && code === "flat-curve";
  const usable =
    earlier?.usable ??
    usableCurves(kernels, given.sources, given.kept, settings.preprocess, mayLeaveOut);
  const dataset = withoutRefused(given, usable);
  const ofCurves = [...usable.warnings];
  const preprocessings =
    earlier?.preprocessings ??
    (yield* preprocessingsFrom(
      candidateSet.preprocessings(kernels, dataset, usable, settings, ofCurves),
      dataset,
    ));
  // The preprocessed curves may be large, and only their scores are needed again.
  if (!earlier)
    known.push({
      present: given.kept,
      usable: { ...usable, processed: [], warnings: ofCurves },
      preprocessings,
    });

  const warnings = [...dataset.warnings, ...ofBackend, ...ofCurves];
  const training = { ...dataset, curves: usable.whole, preprocessings, warnings };
  return problemOf(
    { kernels, settings, candidateSet, dataset },
    withReplicates(kernels, training, settings),
  );
}

export function setUp(given: Dataset, settings: Settings, context?: FitContext): Problem {
  return runStages(settingUp(given, settings, context));
}

export function* readingProblem(
  data: Data,
  settings: Settings,
  context?: FitContext,
): Stages<Problem> {
  const dataset = readDataset(data, settings);
  // Too many folds are refused before the long work.
  cutFolds(dataset, settings);
  return yield* settingUp(dataset, settings, context);
}

export function readProblem(data: Data, settings: Settings): Problem {
  return runStages(readingProblem(data, settings));
}

/** The same problem on some of its rows. The scores never saw the response, so they stay as they are. */
export function problemWithin(problem: Problem, rows: Int32Array): Problem {
  const { curves, preprocessings } = problem.training;
  return problemOf(problem, {
    ...subset(problem.training, rows),
    curves: curves.map((curve) => ({ ...curve, values: selectRows(curve.values, rows) })),
    preprocessings: preprocessings.map((preprocessing) => ({
      ...preprocessing,
      scores: selectRows(preprocessing.scores, rows),
    })),
  });
}

/** The same problem, with other values of the response. */
export function problemWithValues(problem: Problem, measured: Float64Array): Problem {
  const response = { ...problem.training.response, measured };
  return problemOf(
    { ...problem, dataset: { ...problem.dataset, response } },
    { ...problem.training, response },
  );
}
