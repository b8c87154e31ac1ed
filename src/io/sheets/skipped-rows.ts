// Rows among the data that are no samples.

import { range } from "../../base/statistics";
import { type CellRow, countFilled } from "../cells/cell-row";
import { numberAt, parseLoosely } from "../cells/numbers";
import { COMMENT, cleanText } from "../cells/text";
import type { ColumnRoles } from "./column-roles";

const TOTALS = /^((grand |sub)?totals?|sum|mean|average):?$/i;
/** Each could be a sample's name, unless it follows a row of totals. */
const STATISTICS = /^(std|sd|stdev|min|max|median|count|\d\d%):?$/i;
export const AS_TOTALS = "a row of totals";

/** Why a row is not a sample, if it is not. */
export function reasonToSkip(
  row: CellRow,
  { header, names, sheet, id }: ColumnRoles,
  followsTotals: boolean,
): string | undefined {
  const label = cleanText(row.text(0));
  const isLabel = Number.isNaN(row.quickNumber(0)) && Number.isNaN(parseLoosely(label));
  if (
    COMMENT.test(label) &&
    isLabel &&
    !label.includes("#N") &&
    (row.length !== names.length || countFilled(row, 3) < 3)
  )
    return "a comment";
  const isSummary = TOTALS.test(label) || (followsTotals && STATISTICS.test(label));
  // A row with an id of its own is a sample, whose first column may well say "average".
  const hasIdElsewhere = (): boolean =>
    id.some((name) => name !== names[0] && row.text(names.indexOf(name)).trim() !== "");
  if (isSummary && !hasIdElsewhere()) return AS_TOTALS;
  const repeats = (place: number): boolean =>
    cleanText(row.text(place)) === cleanText(header.row.text(place));
  if (
    label === cleanText(header.row.text(0)) &&
    row.length === header.row.length &&
    range(row.length).every(repeats)
  )
    return "the header again";
  const isRemark =
    isLabel &&
    label !== "" &&
    countFilled(row, 3) < Math.min(3, names.length) &&
    !Number.isFinite(numberAt(row, 1, sheet.marks));
  // A lone id in a whole row is a sample with nothing measured. A lone word in a short one may be cut off.
  return isRemark &&
    label.includes(" ") &&
    !(id.includes(names[0]) && row.length >= names.length && names.length < 4)
    ? "a remark"
    : undefined;
}
