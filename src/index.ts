export { type Choice, CvmaError, type ErrorCode, type Warning } from "./base/errors";
export type { Progress } from "./base/tasks";
export type { Column, Data, DenseCurve, SparseCurve } from "./data/data";
export type { ClassFitOptions, FitOptions, ListedCandidate } from "./data/options";
export { type ExplainOptions, explain } from "./explanation/explain";
export type { Explanation } from "./explanation/explanation";
export { fit } from "./fit/fit";
export type { SeveralFitOptions } from "./fit/responses";
export type { ClassModel, Model } from "./format/model";
export { parseClassModel, parseModel } from "./format/parse";
export { serializeModel } from "./format/serialize";
export type { ClassPredictions } from "./prediction/class-predictions";
export { type Evaluation, evaluate } from "./prediction/evaluate";
export type { ClassEvaluation } from "./prediction/evaluate-classes";
export {
  type IntervalOptions,
  type Predictions,
  type PredictOptions,
  predict,
} from "./prediction/predict";
export { summarize } from "./prediction/summarize";
export type { ClassSummary, Summary } from "./summary/types";
export type { ClassValidateOptions, ValidateOptions } from "./validation/options";
export { type ClassValidation, type Validation, validate } from "./validation/validate";
