export { readTable } from "./tables/read-table";
export type { ReadOptions, Table } from "./tables/types";
