export { readTable } from "./read-table";
export type { ReadOptions, Table } from "./types";
