// The last stage of a fit: from the weights to a model, and to all that it says of itself.

import { weightedTerms } from "../averaging/ensemble";
import type { Data } from "../data/data";
import { readLayout } from "../data/data";
import type { Model } from "../format/model";
import { packModel } from "../format/open";
import { slimmed } from "../format/slim";
import { scalarNamesOf } from "../predictor/members";
import { buildPredictor, modelCurves } from "./build-predictor";
import { buildSummary } from "./build-summary";
import { dataWarnings, errorWarnings } from "./diagnose";
import { describeLeftOut } from "./left-out";
import { findOutliers } from "./outliers";
import { recordTraining } from "./record-training";
import type { Vetted } from "./set-aside";
import { shapesOf } from "./shapes";
import { findSupport } from "./support";

export function assemble(data: Data, vetted: Vetted): Model {
  const { problem, fitting, weights, errors } = vetted.last;
  const { settings, training, outcome, ensemble } = fitting;
  const shapes = shapesOf(problem);
  const curves = modelCurves(
    training,
    shapes.map(({ shape }) => shape),
  );
  const predictor = buildPredictor(fitting, weightedTerms(ensemble, weights), curves);
  const used = scalarNamesOf(predictor);
  const numeric = training.scalars.filter(({ name, levels }) => used.includes(name) && !levels);
  const leftOut = describeLeftOut(data, vetted);
  const findings = {
    ...leftOut,
    warnings: [
      ...fitting.warnings,
      ...leftOut.warnings,
      ...dataWarnings(data, training),
      ...errorWarnings(fitting, errors),
    ],
    outliers: findOutliers(data, fitting, shapes, errors),
  };
  const model = {
    layout: readLayout(
      data,
      training.scalars.filter(({ levels }) => levels).map(({ name }) => name),
    ),
    predictor,
    uncertainty: outcome.uncertainty(errors, numeric),
    support: findSupport(training.response.measured, numeric, shapes),
    summary: buildSummary(vetted.last, findings),
    training: recordTraining(data, training, shapes, errors.map(outcome.responseError)),
  };
  return packModel(settings.slim ? slimmed(model) : model);
}
