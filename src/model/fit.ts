import { usesCriterion } from "../averaging/criteria";
import type { HeldOut } from "../averaging/cross-validate";
import { inRowOrder } from "../averaging/folds";
import { chooseWeights } from "../averaging/weights";
import { oneOrMore, text } from "../base/checks";
import type { Progress } from "../base/tasks";
import { heldOutShape } from "../curves/held-out-shape";
import { type Data, readLayout } from "../data/data";
import type { FitOptions, Settings } from "../data/options";
import { readSettings } from "../data/settings";
import { buildPredictor, savedCurves } from "./build-predictor";
import { buildSummary } from "./build-summary";
import { calibrate } from "./calibrate";
import { dataWarnings, errorWarnings, findOutliers } from "./diagnose";
import { type Decompositions, type Fitting, heldOutErrors, startFit } from "./fitting";
import { recordTraining } from "./record-training";
import { FORMAT, FORMAT_VERSION, type Model } from "./types";

/** From the held-out errors to the weights, and to all that a model says of itself. */
export function finishFit(data: Data, fitting: Fitting, heldOut: HeldOut): Model {
  const { kernels, settings, plan } = fitting;
  const { training } = plan;
  const { weights, honestErrors } = chooseWeights(kernels, settings, plan, heldOut);
  const errors = inRowOrder(heldOut.folds, honestErrors);

  const shapes = training.curves.map((curve) => heldOutShape(kernels, curve, training.groups));
  const curves = savedCurves(
    training,
    shapes.map(({ shape }) => shape),
  );
  const predictor = buildPredictor(kernels, plan, weights, curves);
  const findings = {
    warnings: [
      ...fitting.warnings,
      ...dataWarnings(data, training),
      ...errorWarnings(training, settings, errors),
    ],
    outliers: settings.slim ? [] : findOutliers(data, training, shapes, errors),
  };
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    layout: readLayout(data),
    predictor,
    calibration: calibrate(training, predictor, shapes, errors),
    summary: buildSummary(fitting, heldOut, weights, errors, findings),
    ...(!settings.slim && { training: recordTraining(data, training, shapes, errors) }),
  };
}

export interface SeveralFitOptions extends Omit<FitOptions, "response"> {
  /** Each gets the model that it would get alone. */
  response: readonly string[];
}

export type AnyFitOptions = Omit<FitOptions, "response"> & { response: string | readonly string[] };

export function settingsOfEach(options: AnyFitOptions): Settings[] {
  if (!Array.isArray(options?.response)) return [readSettings(options)];
  return oneOrMore(text)(options.response, "response").map((response) =>
    readSettings({ ...options, response }),
  );
}

/** Fits every candidate, weights them by their held-out errors, and returns their average. */
export function fit(data: Data, options: FitOptions): Model;
export function fit(data: Data, options: SeveralFitOptions): Model[];
export function fit(data: Data, options: AnyFitOptions): Model | Model[];
export function fit(data: Data, options: AnyFitOptions): Model | Model[] {
  const known: Decompositions = [];
  const models = settingsOfEach(options).map((settings, index, all) => {
    const onProgress = ({ done, total }: Progress): void =>
      settings.onProgress?.({ done: index * total + done, total: all.length * total });
    const fitting = startFit(data, settings, undefined, known);
    const heldOut = heldOutErrors(
      fitting,
      {},
      { needsGoodness: usesCriterion(settings.weighting), onProgress },
    );
    return finishFit(data, fitting, heldOut);
  });
  return Array.isArray(options.response) ? models : models[0];
}
