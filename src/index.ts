export { CvmaError, type ErrorCode, type Warning } from "./base/errors";
export type { Progress } from "./base/tasks";
export type { Column, Data, DenseCurve, SparseCurve } from "./data/data";
export type { FitOptions, ListedCandidate } from "./data/options";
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
