export { type ExploreOptions, explore } from "./explore/explore";
export { type ReportOptions, report } from "./report";
