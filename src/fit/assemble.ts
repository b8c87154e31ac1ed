// The last stage of a fit: from the weights to a model, and to all that it says of itself.

import { weightedTerms } from "../averaging/ensemble";
import type { Warning } from "../base/errors";
import { rootMeanSquare } from "../base/statistics";
import { rounded } from "../base/wording";
import type { Training } from "../curves/training";
import type { Data } from "../data/data";
import { filesOfData, readLayout } from "../data/data";
import type { Scalar } from "../data/scalars";
import type { Model, OpenModel, TrainingRecord } from "../format/model";
import { packModel } from "../format/open";
import { slimmed } from "../format/slim";
import type { Outcome } from "../outcomes/outcome";
import { scalarNamesOf } from "../predictor/members";
import type { Predictor } from "../predictor/types";
import type { AnySummary, Summary } from "../summary/types";
import { numberPredictor } from "./build-predictor";
import { commonSummary, errorMethod, summarizeCandidates } from "./build-summary";
import { dataWarnings, errorWarnings } from "./diagnose";
import { describeLeftOut } from "./left-out";
import type { Suspicion } from "./outliers";
import { findOutliers, largeErrors } from "./outliers";
import { recordTraining } from "./record-training";
import type { Round } from "./round";
import type { Vetted } from "./set-aside";
import { curvesOfModel, shapesOf } from "./shapes";
import { findSupport } from "./support";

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
