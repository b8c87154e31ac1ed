// From formats 1 and 2 to today's model. Every number and every stored text is carried over as it is.

import { matrixFromRows } from "../../core/matrix";
import type { Summary } from "../summary";
import type { CurveTerm } from "../terms/kinds";
import type { ModelCurve, ModelPreprocessing, Predictor } from "../types";
import type { OpenModel, TrainingRecord } from "./model";
import type { TrainingV1 } from "./v1/calibration";
import type { CurveV1, PredictorV1, TermV1, ViewV1 } from "./v1/predictor";
import type { ModelV1 } from "./v1/schema";
import type { ModelV2 } from "./v2/schema";

function upgradeCurve({ shape, ...curve }: CurveV1): ModelCurve {
  return {
    ...curve,
    shape: {
      mean: Float64Array.from(shape.mean),
      components: matrixFromRows(shape.components, curve.grid.length),
      variances: Float64Array.from(shape.variances),
      noise: shape.noise,
    },
  };
}

function upgradePreprocessing({ terms: _, ...view }: ViewV1): ModelPreprocessing {
  const { mean, directions } = view;
  return {
    ...view,
    mean: Float64Array.from(mean),
    directions: matrixFromRows(directions, mean.length),
  };
}

function upgradeTerm(term: TermV1, view: number): CurveTerm {
  if (term.kind !== "kernel") return { ...term, view };
  return {
    ...term,
    kind: "surface",
    view,
    decay: "gaussian",
    landmarks: matrixFromRows(term.landmarks, term.scores.length),
    coefficients: Float64Array.from(term.coefficients),
  };
}

function upgradePredictor({ response, intercept, scalars, curves, views }: PredictorV1): Predictor {
  const terms = views.flatMap((view, index) => view.terms.map((term) => upgradeTerm(term, index)));
  return {
    response,
    curves: curves.map(upgradeCurve),
    views: views.map(upgradePreprocessing),
    members: [{ weight: 1, link: "identity", intercept, scalars, terms }],
  };
}

function upgradeRecord(record: TrainingV1, predictor: PredictorV1): TrainingRecord {
  const curves = record.curves.map(({ sample, t2, q }, index) => ({
    sample: matrixFromRows(sample, predictor.curves[index].grid.length),
    t2: Float64Array.from(t2),
    q: Float64Array.from(q),
  }));
  return { ...record, curves };
}

export function upgradeV1({
  layout,
  predictor,
  calibration,
  summary,
  training,
}: ModelV1): OpenModel {
  const { scalars, curves, ...uncertainty } = calibration;
  return {
    layout,
    predictor: upgradePredictor(predictor),
    uncertainty: { ...uncertainty, link: "identity" },
    support: {
      scalars,
      curves: curves.map(({ spreads, limits }) => ({
        spreads: Float64Array.from(spreads),
        limits,
      })),
    },
    summary: summary as object as Summary,
    ...(training && { training: upgradeRecord(training, predictor) }),
  };
}

export function upgradeV2({ format: _, formatVersion: _version, ...model }: ModelV2): OpenModel {
  return { ...model, summary: model.summary as object as Summary };
}
