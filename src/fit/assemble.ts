// The last stage of a fit: from the weights to a model, and to all that it says of itself.

import { weightedTerms } from "../averaging/ensemble";
import { inRowOrder } from "../averaging/folds";
import type { HeldOut } from "../averaging/learner";
import type { Weighted } from "../averaging/weightings";
import { heldOutShape } from "../curves/held-out-shape";
import type { Data } from "../data/data";
import { readLayout } from "../data/data";
import type { Model } from "../format/model";
import { packModel } from "../format/open";
import { scalarNamesOf } from "../predictor/members";
import { buildPredictor, modelCurves } from "./build-predictor";
import { buildSummary } from "./build-summary";
import { dataWarnings, errorWarnings, findOutliers } from "./diagnose";
import type { Fitting } from "./fitting";
import { recordTraining } from "./record-training";
import { findSupport } from "./support";

export function assemble(
  data: Data,
  fitting: Fitting,
  heldOut: HeldOut,
  weighted: Weighted,
): Model {
  const { kernels, settings, training, outcome, ensemble } = fitting;
  const { weights } = weighted;
  const errors = inRowOrder(heldOut.folds, weighted.honestErrors);

  const shapes = training.curves.map((curve) => heldOutShape(kernels, curve, training.groups));
  const curves = modelCurves(
    training,
    shapes.map(({ shape }) => shape),
  );
  const predictor = buildPredictor(fitting, weightedTerms(ensemble, weights), curves);
  const used = scalarNamesOf(predictor);
  const numeric = training.scalars.filter(({ name, levels }) => used.includes(name) && !levels);
  const findings = {
    warnings: [
      ...fitting.warnings,
      ...dataWarnings(data, training),
      ...errorWarnings(fitting, errors),
    ],
    outliers: settings.slim ? [] : findOutliers(data, fitting, shapes, errors),
  };
  return packModel({
    layout: readLayout(data),
    predictor,
    uncertainty: outcome.uncertainty(errors, numeric),
    support: findSupport(numeric, shapes),
    summary: buildSummary(fitting, heldOut, { weights, honestErrors: errors }, findings),
    ...(!settings.slim && {
      training: recordTraining(data, training, shapes, errors.map(outcome.responseError)),
    }),
  });
}
