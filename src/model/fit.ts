import { kernelsFor } from "../../bindings/kernels";
import { usesCriterion } from "../averaging/criteria";
import { crossValidate } from "../averaging/cross-validate";
import { cutFolds } from "../averaging/folds";
import { planFit } from "../averaging/plan";
import { chooseWeights } from "../averaging/weights";
import type { Data } from "../input/data";
import type { Warning } from "../input/errors";
import { type FitOptions, readSettings } from "../input/options";
import { readTraining } from "../input/training";
import { usableBackend } from "./backend";
import { buildPredictor } from "./build-predictor";
import { buildSummary } from "./build-summary";
import { FORMAT, FORMAT_VERSION, type Model } from "./types";

/** Fits every candidate, weights them by their held-out errors, and returns their average. */
export function fit(data: Data, options: FitOptions): Model {
  const warnings: Warning[] = [];
  const settings = readSettings(options);
  const training = readTraining(data, settings, warnings);
  const backend = usableBackend(settings.backend, warnings);
  const kernels = kernelsFor(backend);

  const folds = cutFolds(training.rows, settings);
  const plan = planFit(kernels, training, settings, warnings);
  const heldOut = crossValidate(kernels, plan, folds, {
    needsGoodness: usesCriterion(settings.weighting),
    onProgress: settings.onProgress,
  });
  const weighted = chooseWeights(kernels, settings.weighting, plan.fits, heldOut);

  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    layout: training.layout,
    predictor: buildPredictor(kernels, plan, weighted.weights),
    summary: buildSummary({ ...settings, backend }, plan, heldOut, weighted, warnings),
  };
}
