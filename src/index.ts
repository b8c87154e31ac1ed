export type { Backend } from "../bindings/kernels";
export type { Matrix } from "../bindings/matrix";
export type { Decay } from "../bindings/surface";
export { type Choice, CvmaError, type ErrorCode, type Warning } from "./base/errors";
export type { Along } from "./base/shorts";
export type { Progress } from "./base/tasks";
export type { Distances } from "./curves/distances";
export type { Step, WithReference } from "./curves/preprocess";
export type { Shape } from "./curves/shape";
export type { Column, Data, DataFile, DenseCurve, RowFault, SparseCurve, Units } from "./data/data";
export type { NamedRow } from "./data/ids";
export type { Layout } from "./data/layout";
export type {
  CandidateSet,
  ClassFitOptions,
  EitherFitOptions,
  FitOptions,
  ListedCandidate,
  Split,
  Tau,
  Weighting,
} from "./data/options";
export type { StepRequest } from "./data/steps";
export { type ExplainOptions, explain } from "./explanation/explain";
export type {
  Coefficient,
  ComponentWeight,
  Explanation,
  SmoothEffect,
} from "./explanation/explanation";
export type { Band, Profile, Sensitivity, Spread } from "./explanation/sensitivity";
export { fit } from "./fit/fit";
export type { OneOrSeveral, Several, SeveralFitOptions } from "./fit/responses";
export type { AnyModel, ClassModel, ClassRecord, Model, TrainingRecord } from "./format/model";
export { parseClassModel, parseModel } from "./format/parse";
export { serializeModel } from "./format/serialize";
export type { Packed, PackedArray } from "./format/v2/packing";
export { type WithLists, withLists } from "./prediction/as-json";
export type { Averaged, FurtherColumns } from "./prediction/average";
export type { ClassPredictions } from "./prediction/class-predictions";
export { type EvaluateOptions, type Evaluation, evaluate } from "./prediction/evaluate";
export type { ClassEvaluation } from "./prediction/evaluate-classes";
export {
  type IntervalOptions,
  type Predictions,
  type PredictOptions,
  predict,
} from "./prediction/predict";
export { summarize } from "./prediction/summarize";
export type { BasicVerdict, Fault, Tests, Verdict } from "./prediction/verdict";
export type {
  ClassSpace,
  CurveLimits,
  CurveMap,
  CurveTerm,
  ErrorScale,
  Instrument,
  LinearTerm,
  Link,
  Member,
  ModelCurve,
  ModelView,
  Predictor,
  ScalarTerm,
  Span,
  SplineTerm,
  Support,
  SurfaceTerm,
  Uncertainty,
} from "./predictor/types";
export type { ClassScore, ClassScores } from "./summary/class-scores";
export type { Share } from "./summary/describe";
export type { ErrorScores } from "./summary/error-scores";
export type {
  AnySummary,
  BasisSummary,
  CandidateSummary,
  ClassCandidateSummary,
  ClassSummary,
  Form,
  Importance,
  Outlier,
  Summary,
  Surface,
  Transfer,
} from "./summary/types";
export type { ClassMethodError, MethodError } from "./validation/method-errors";
export type { ClassValidateOptions, ValidateOptions } from "./validation/options";
export { type ClassValidation, type Validation, validate } from "./validation/validate";
