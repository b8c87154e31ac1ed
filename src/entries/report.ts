export { type ExploreOptions, explore } from "../explore/page/explore";
export type { SurveyOptions } from "../explore/types";
export { controlCharts } from "../report/control-charts";
export { type ReportOptions, report } from "../report/report";
