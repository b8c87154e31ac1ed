// The entry point `cvma/simulate`.

export type { DesignNumber } from "../simulate/designs";
export type { Simulated } from "../simulate/draw";
export { type SimulateOptions, simulate } from "../simulate/simulate";
export type { Cell, PaperSet, StudyOptions } from "./options";
export type { Method } from "./replicate";
export { type ComparisonCell, type OptimalityCell, type Study, study } from "./study";
