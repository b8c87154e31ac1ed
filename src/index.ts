export type { Column, Data, DenseCurve, SparseCurve } from "./input/data";
export { CvmaError, type ErrorCode, type Warning } from "./input/errors";
export type { FitOptions, ListedCandidate, Progress } from "./input/options";
export { type Evaluation, evaluate } from "./model/evaluate";
export { type Explanation, explain } from "./model/explain";
export { fit, type SeveralFitOptions } from "./model/fit";
export {
  type IntervalOptions,
  type Predictions,
  type PredictOptions,
  predict,
} from "./model/predict";
export { parseModel, serializeModel } from "./model/save";
export { summarize } from "./model/summarize";
export type { Model, Summary } from "./model/types";
export type { ValidateOptions } from "./validation/options";
export { type Validation, validate } from "./validation/validate";
