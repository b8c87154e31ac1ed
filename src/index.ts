export type { Column, Data, DenseCurve } from "./input/data";
export { CvmaError, type ErrorCode, type Warning } from "./input/errors";
export type { FitOptions, ListedCandidate, Progress } from "./input/options";
export { type Evaluation, evaluate } from "./model/evaluate";
export { fit } from "./model/fit";
export { type Predictions, predict } from "./model/predict";
export { parseModel, serializeModel } from "./model/save";
export { summarize } from "./model/summarize";
export type { Model, Summary } from "./model/types";
