export { CvmaError, type ErrorCode, type Warning } from "./base/errors";
export type { Progress } from "./base/tasks";
export type { Column, Data, DenseCurve, SparseCurve } from "./data/data";
export type { FitOptions, ListedCandidate } from "./data/options";
export { type Explanation, explain } from "./explanation/explain";
export { fit } from "./fit/fit";
export type { SeveralFitOptions } from "./fit/responses";
export type { Model } from "./format/model";
export { parseModel } from "./format/parse";
export { serializeModel } from "./format/serialize";
export { type Evaluation, evaluate } from "./prediction/evaluate";
export {
  type IntervalOptions,
  type Predictions,
  type PredictOptions,
  predict,
} from "./prediction/predict";
export { summarize } from "./prediction/summarize";
export type { Summary } from "./summary/types";
export type { ValidateOptions } from "./validation/options";
export { type Validation, validate } from "./validation/validate";
