// One trial of classes: how wrong each method is about each row.

import { weightingsFor } from "../averaging/weightings";
import { columnSquares, createMatrix, rowOf } from "../core/matrix";
import { listed, quote } from "../core/wording";
import { findColumn, levelOf, matchLevel } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import { placesOf } from "../evaluate/known-response";
import { buildPredictor } from "../fit/build-predictor";
import { curvesForTrial, evidenceOf } from "../fit/fitting";
import { tunePlsDa } from "../learners/pls/discriminant";
import { brierOfRow } from "../metrics/classification";
import type { Weighed } from "../model/describe";
import { predictRows } from "../model/predict-rows";
import type { Predictor } from "../model/types";
import { summarizeClassCandidates } from "../outcomes/classification/assemble";
import type { ClassOutcome } from "../outcomes/classification/outcome";
import { classPredictor } from "../outcomes/classification/predictor";
import type { PredictionsByMethod, Trial, TrialResult } from "./trial";
import { fitTrial, onlyTheBest, shownWeighting } from "./trial";

export function runClassTrial(trial: Trial): TrialResult {
  const { settings, scored, repeats } = trial;
  const { fitting, pls, unseen, setAside, heldOutOf } = fitTrial<ClassOutcome>(trial);
  const { outcome, warnings } = fitting;
  const column = findColumn(unseen, settings.response, findCurves(unseen)[0].rows);
  const labels = Array.from(scored, (row) => levelOf(column, settings.response, row) ?? "");
  const lacking = [...new Set(labels)].filter((label) => !matchLevel(label, outcome.classes.names));
  if (lacking.length > 0) {
    const message = `A fit had no row of the class ${listed(lacking.map(quote))}, so every method got those rows wrong.`;
    warnings.push({ code: "unknown-class", message });
  }

  function lossesOf(predictor: Predictor): { wrong: Float64Array; brier: Float64Array } {
    const { prediction, probabilities = createMatrix(0, 0) } = predictRows(
      predictor,
      unseen,
      scored,
    );
    const own = placesOf(labels, predictor.classes ?? []);
    return {
      wrong: prediction.map((c, i) => (Number.isNaN(c) ? c : Number(c !== own[i]))),
      brier: prediction.map((_, i) => brierOfRow(rowOf(probabilities, i), own[i])),
    };
  }

  let weighed: Weighed | undefined;
  const results = repeats.map((repeat) => {
    const heldOut = heldOutOf(repeat);
    const evidence = evidenceOf(fitting, () => heldOut);
    const weights = new Map<string, Float64Array>(
      weightingsFor(fitting.ensemble).map((name) => [
        name,
        outcome.weighers[name].weights(evidence),
      ]),
    );
    weights.set("best", onlyTheBest(columnSquares(heldOut.errors)));
    const [wrong, brier]: PredictionsByMethod[] = [{}, {}];
    for (const [method, chosen] of weights) {
      if (method === shownWeighting(settings.weighting))
        weighed ??= summarizeClassCandidates(fitting, heldOut, chosen);
      const losses = lossesOf(classPredictor(fitting, heldOut, chosen, curvesForTrial(fitting)));
      [wrong[method], brier[method]] = [losses.wrong, losses.brier];
    }
    const baseline = tunePlsDa(pls, settings.seed + repeat);
    wrong.pls = lossesOf(buildPredictor(pls, baseline, curvesForTrial(pls))).wrong;
    return { wrong, brier };
  });
  return {
    byRepeat: results.map(({ wrong }) => wrong),
    briers: results.map(({ brier }) => brier),
    setAside,
    centre: 0,
    candidates: weighed?.candidates.filter(({ weight }) => weight > 0) ?? [],
    bases: weighed?.bases ?? [],
    warnings,
  };
}
