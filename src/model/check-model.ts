import { isRecord } from "../base/checks";
import { CvmaError } from "../base/errors";
import { quote } from "../base/wording";
import { FORMAT, FORMAT_VERSION, type Model } from "./types";

/** Catches a wrong argument. A model's fields are checked once, by `parseModel`. */
export function checkModel(model: unknown): asserts model is Model {
  const isModel =
    isRecord(model) &&
    model.format === FORMAT &&
    model.formatVersion === FORMAT_VERSION &&
    isRecord(model.predictor) &&
    isRecord(model.calibration) &&
    isRecord(model.summary);
  if (isModel) return;
  throw new CvmaError(
    "not-a-model",
    `The first argument must be a model from fit or parseModel, but it is ${quote(model)}.`,
  );
}
