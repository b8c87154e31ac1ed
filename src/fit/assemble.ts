// The last stage of a fit: from the weights to a model.

import { findDomain } from "../diagnostics/domain";
import type { AnyModel } from "../model/format/model";
import { packModel } from "../model/format/open";
import { slimmed } from "../model/format/slim";
import { scalarNamesOf } from "../model/members";
import { buildPredictor, modelCurves } from "./build-predictor";
import { buildSummary } from "./build-summary";
import { recordTraining } from "./record-training";
import type { Vetted } from "./set-aside";

export function assemble(vetted: Vetted): AnyModel {
  const { last } = vetted;
  const { settings, training, outcome, errors } = last;
  const pcaModels = last.pcaModels();
  const curves = modelCurves(
    training,
    pcaModels.map(({ shape }) => shape),
  );
  const predictor = buildPredictor(last, outcome.sums(last), curves);
  const used = scalarNamesOf(predictor);
  const numeric = training.scalars.filter(({ name, levels }) => used.includes(name) && !levels);
  const common = {
    support: findDomain(training, numeric, pcaModels),
    training: recordTraining(training, pcaModels, outcome.predictions(errors)),
  };
  const model = {
    ...training.origin,
    predictor,
    uncertainty: outcome.uncertainty(errors, numeric),
    ...outcome.complete(common, last),
    summary: buildSummary(vetted),
  };
  return packModel(settings.slim ? slimmed(model) : model);
}
