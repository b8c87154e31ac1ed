// pandas stores a table's index after its columns, or only describes it. In CSV it comes first.

import type { FileMetaData } from "hyparquet";
import type { TableColumn } from "./columns";

const UNNAMED = /^__index_level_\d+__$/;

/** Each is a column's name, or a range of numbers. */
function indexEntries({ key_value_metadata: notes = [] }: FileMetaData): unknown[] {
  try {
    const entries = JSON.parse(
      notes.find(({ key }) => key === "pandas")?.value ?? "",
    ).index_columns;
    return Array.isArray(entries) ? entries : [];
  } catch {
    return [];
  }
}

/** Nothing for 0, 1, 2, … with no name, which is what a table without an index has. */
function rangeColumn(entry: unknown): TableColumn[] {
  const { kind, name, start, step } = Object(entry);
  const isRange = kind === "range" && Number.isFinite(start) && Number.isFinite(step);
  if (!isRange || (!name && start === 0 && step === 1)) return [];
  return [{ name: typeof name === "string" ? name : "", cell: (row) => start + row * step }];
}

export function withIndexFirst(
  columns: readonly TableColumn[],
  metadata: FileMetaData,
): TableColumn[] {
  const entries = indexEntries(metadata);
  const names = new Set(entries);
  const isIndex = ({ name }: TableColumn): boolean => names.has(name) || UNNAMED.test(name);
  const stored = columns
    .filter(isIndex)
    .map(({ name, cell }) => ({ name: name.replace(UNNAMED, ""), cell }));
  return [...rangeColumn(entries[0]), ...stored, ...columns.filter((column) => !isIndex(column))];
}
