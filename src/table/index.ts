export { type ReadOptions, readTable, type Table } from "./read-table";
