// The entry point `cvma/simulate`.
export type { Simulated } from "../simulate/draw";
export { type SimulateOptions, simulate } from "../simulate/simulate";
export type { StudyOptions } from "./options";
export { type ComparisonCell, type OptimalityCell, type Study, study } from "./study";
