// The last stage of a fit: from the weights to a model, and to all that it says of itself.

import { weightedTerms } from "../averaging/ensemble";
import type { Warning } from "../core/errors";
import { rootMeanSquare } from "../core/statistics";
import { rounded } from "../core/wording";
import type { Data } from "../dataset/data";
import { filesOfData, readLayout } from "../dataset/data";
import type { Scalar } from "../dataset/scalars";
import { findSupport } from "../diagnostics/domain";
import type { Suspicion } from "../diagnostics/outliers";
import { findOutliers, largeErrors } from "../diagnostics/outliers";
import { dataWarnings, errorWarnings } from "../diagnostics/warnings";
import type { Model, OpenModel, TrainingRecord } from "../model/format/model";
import { packModel } from "../model/format/open";
import { slimmed } from "../model/format/slim";
import { scalarNamesOf } from "../model/members";
import type { AnySummary, Summary } from "../model/summary";
import type { Predictor } from "../model/types";
import type { Outcome } from "../outcomes/outcome";
import type { Training } from "../pca/training";
import { numberPredictor } from "./build-predictor";
import { commonSummary, errorMethod, summarizeCandidates } from "./build-summary";
import { describeLeftOut } from "./left-out";
import { recordTraining } from "./record-training";
import type { Round } from "./round";
import type { Vetted } from "./set-aside";
import { curvesOfModel, shapesOf } from "./shapes";

/** What the kind of response decides. */
export interface Particulars {
  readonly predictor: Predictor;
  readonly suspicion: Suspicion;
  readonly warnings: readonly Warning[];
  /** Each training row's honest prediction. */
  readonly heldOut: Float64Array;
  costOfSetAside(them: string): string;
}

export interface CommonParts extends Omit<OpenModel, "uncertainty" | "summary"> {
  readonly training: TrainingRecord;
  readonly findings: Pick<Summary, "warnings" | "outliers" | "setAside" | "excluded">;
}

/** The numeric scalars that have weight. */
function numericScalars({ scalars }: Training, predictor: Predictor): Scalar[] {
  const used = scalarNamesOf(predictor);
  return scalars.filter(({ name, levels }) => used.includes(name) && !levels);
}

export function commonParts(data: Data, vetted: Vetted<Outcome>, given: Particulars): CommonParts {
  const { problem, fitting } = vetted.last;
  const { training } = problem;
  const { predictor } = given;
  const shapes = shapesOf(problem);
  const leftOut = describeLeftOut(data, vetted, given.costOfSetAside);
  const withLevels = training.scalars.filter(({ levels }) => levels).map(({ name }) => name);
  return {
    ...filesOfData(data),
    layout: readLayout(data, training.classes ? [...withLevels, predictor.response] : withLevels),
    predictor,
    support: findSupport(training, numericScalars(training, predictor), shapes),
    training: recordTraining(data, training, shapes, given.heldOut),
    findings: {
      ...leftOut,
      warnings: [
        ...fitting.warnings,
        ...leftOut.warnings,
        ...dataWarnings(data, training),
        ...given.warnings,
      ],
      outliers: findOutliers(data, training, shapes, given.suspicion),
    },
  };
}

export function finishModel<Kind extends AnySummary>(model: OpenModel<Kind>): Model<Kind> {
  return packModel(model.summary.options.slim ? slimmed(model) : model);
}

function errorOfRound(round: Round): Summary["error"] {
  return { ...round.problem.outcome.score(round.errors), method: errorMethod(round) };
}

function costOfSetAside({ first, last, reasons }: Vetted, them: string): string {
  const { training, outcome } = first.problem;
  const ofKept = first.errors
    .map(outcome.responseError)
    .filter((_, row) => !reasons.has(training.kept[row]));
  return (
    `Without ${them} the RMSE is ${rounded(errorOfRound(last).rmse, 3)}. With ${them}, it is ` +
    `${rounded(errorOfRound(first).rmse, 3)}, and ${rounded(rootMeanSquare(ofKept), 3)} on the other rows alone.`
  );
}

export function assembleNumbers(data: Data, vetted: Vetted): Model {
  const { problem, fitting, heldOut, weights, errors } = vetted.last;
  const { training, outcome, ensemble } = fitting;
  const terms = weightedTerms(ensemble, weights);
  const predictor = numberPredictor(problem, terms, curvesOfModel(problem));
  const { findings, ...parts } = commonParts(data, vetted, {
    predictor,
    suspicion: largeErrors(outcome, errors),
    warnings: errorWarnings(fitting, errors),
    heldOut: training.response.measured.map(
      (value, row) => value - outcome.responseError(errors[row], row),
    ),
    costOfSetAside: (them) => costOfSetAside(vetted, them),
  });
  const weighed = summarizeCandidates(fitting, heldOut, weights);
  const common = commonSummary(vetted.last, weighed);
  const { classes: _, ...options } = common.options;
  return finishModel({
    ...parts,
    uncertainty: outcome.uncertainty(errors, numericScalars(training, predictor)),
    summary: {
      ...common,
      options,
      error: errorOfRound(vetted.last),
      ...(findings.setAside && { errorWithAll: errorOfRound(vetted.first) }),
      ...findings,
      ...weighed,
    },
  });
}
