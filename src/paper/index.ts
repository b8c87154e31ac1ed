// The entry point `cvma/simulate`.

export type { DesignNumber } from "./designs/designs";
export type { Simulated } from "./designs/draw";
export { type SimulateOptions, simulate } from "./designs/simulate";
export type { Cell, PaperSet, StudyOptions } from "./study/options";
export type { Method } from "./study/replicate";
export { type ComparisonCell, type OptimalityCell, type Study, study } from "./study/study";
