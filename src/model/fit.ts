import { usesCriterion } from "../averaging/criteria";
import { chooseWeights } from "../averaging/weights";
import type { Data } from "../input/data";
import type { FitOptions } from "../input/options";
import { readSettings } from "../input/settings";
import { buildPredictor } from "./build-predictor";
import { buildSummary } from "./build-summary";
import { heldOutErrors, startFit } from "./fitting";
import { FORMAT, FORMAT_VERSION, type Model } from "./types";

/** Fits every candidate, weights them by their held-out errors, and returns their average. */
export function fit(data: Data, options: FitOptions): Model {
  const fitting = startFit(data, readSettings(options));
  const { kernels, settings, plan } = fitting;
  const heldOut = heldOutErrors(
    fitting,
    {},
    {
      needsGoodness: usesCriterion(settings.weighting),
      onProgress: settings.onProgress,
    },
  );
  const weighted = chooseWeights(kernels, settings, plan, heldOut);

  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    layout: plan.training.layout,
    predictor: buildPredictor(kernels, plan, weighted.weights),
    summary: buildSummary(fitting, heldOut, weighted),
  };
}
