// Rows among the data that are no samples.

import type { Warning } from "../../core/errors";
import { range } from "../../core/statistics";
import { type CellRow, countFilled, keptRow } from "../cells/cell-row";
import { numberAt, parseLoosely } from "../cells/numbers";
import { COMMENT, cleanText } from "../cells/text";
import type { ColumnRoles } from "./column-roles";
import { emptyRowsBetween, keepsEmptyRows, lastLineOfHeader } from "./empty-rows";
import { Totals } from "./totals";

const AS_TOTALS = "a row of totals";
/** It is named like one of totals, and is a sample if more samples follow. */
const IN_DOUBT = "in doubt";

/** Why a row is not a sample, if it is not. */
function reasonToSkip(
  row: CellRow,
  { header, names, sheet, id, stream }: ColumnRoles,
  totals: Totals,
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
  // A row with an id of its own is a sample, whose first column may well say "average".
  const hasIdElsewhere = (): boolean =>
    id.some((name) => name !== names[0] && row.text(names.indexOf(name)).trim() !== "");
  if (isLabel && totals.isNamed(label) && !hasIdElsewhere()) {
    return totals.holdsThem(row, label) ? AS_TOTALS : IN_DOUBT;
  }
  const repeats = (place: number): boolean =>
    cleanText(row.text(place)) === cleanText(header.row.text(place));
  if (
    label === cleanText(header.row.text(0)) &&
    row.length === header.row.length &&
    range(row.length).every(repeats)
  )
    return "the header again";
  // It may be an instrument's error in place of a scan, whose sender waits for an answer.
  if (stream) return undefined;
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

/** Passes on the rows that are samples, and warns once of each kind that is not. */
export class Sieve {
  private readonly roles: ColumnRoles;
  private readonly warnings: Warning[];
  private readonly totals: Totals;
  private readonly skipped = new Set(["a comment"]);
  private readonly inDoubt: CellRow[] = [];
  private readonly keepsEmptyRows: boolean;
  /** The line of the header or the sample that came last. None after any other row. */
  private lastLine?: number;

  constructor(roles: ColumnRoles, warnings: Warning[]) {
    this.roles = roles;
    this.warnings = warnings;
    this.totals = new Totals(roles);
    this.keepsEmptyRows = keepsEmptyRows(roles);
    this.lastLine = lastLineOfHeader(roles);
  }

  private skip({ line }: CellRow, reason: string): void {
    if (this.skipped.has(reason)) return;
    this.skipped.add(reason);
    const message = `Skipped line ${line} as ${reason}, and any later ones like it.`;
    this.warnings.push({ code: "skipped-line", message });
  }

  *samplesOf(rows: Iterable<CellRow>): Generator<CellRow> {
    for (const row of rows) {
      if (countFilled(row, 1) === 0) continue;
      const reason = reasonToSkip(row, this.roles, this.totals);
      if (this.keepsEmptyRows && !reason && this.lastLine !== undefined)
        yield* emptyRowsBetween(this.roles, this.lastLine, row.line);
      this.lastLine = reason ? undefined : row.line;
      if (reason === IN_DOUBT) {
        this.totals.add(row, true);
        this.inDoubt.push(keptRow(row));
        continue;
      }
      if (this.inDoubt.length > 0 && (!reason || reason === AS_TOTALS))
        yield* this.inDoubt.splice(0);
      if (reason) {
        this.skip(row, reason);
      } else {
        this.totals.add(row, false);
        yield row;
      }
    }
  }

  /** In new data, a sample that is dropped is worse than a total that is predicted and flagged. */
  finish(): CellRow[] {
    if (this.roles.keepBadRows) return this.inDoubt;
    for (const row of this.inDoubt) this.skip(row, AS_TOTALS);
    return [];
  }
}
