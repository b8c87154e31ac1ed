import { CvmaError } from "../../base/errors";
import { range } from "../../base/statistics";
import { listed, quote } from "../../base/wording";
import type { Part } from "./types";

/** Each row's id as one text, or `undefined` where a part of it is blank. */
export function keysOf({ rows, columns }: Part, id: readonly string[]): (string | undefined)[] {
  const own = id.map((name) => columns.get(name) ?? []);
  return range(rows).map((row) => {
    const cells = own.map((column) => String(column[row] ?? "").normalize());
    return cells.includes("") ? undefined : cells.join("\0");
  });
}

export function describeKeys(keys: readonly (string | undefined)[]): string {
  return listed(keys.map((key) => quote((key ?? "").replaceAll("\0", ", "))));
}

export function needsId(reason: string): CvmaError {
  return new CvmaError(
    "missing-column",
    `${reason}, so rows must be told apart by name. Say which column names a sample with --id.`,
  );
}
