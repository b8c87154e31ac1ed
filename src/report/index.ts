export type { SurveyOptions } from "../upkeep/survey/types";
export { controlCharts } from "./control-charts";
export { type ExploreOptions, explore } from "./explore/explore";
export { type ReportOptions, report } from "./report";
