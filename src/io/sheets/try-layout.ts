import { CvmaError } from "../../base/errors";
import { listed, quote } from "../../base/wording";
import type { SheetSource } from "../cells/sheet";
import { assignRoles, type ColumnRoles, type Wishes } from "./column-roles";
import { readHeader } from "./header";
import { hasSamplesInColumns } from "./orientation";
import { turnSheet } from "./turn-sheet";

/** Looks at the head alone. Turning the sheet, which reads it all, is left to the caller. */
export function tryLayout(
  open: SheetSource,
  wishes: Wishes,
): () => ColumnRoles | Promise<ColumnRoles> {
  const { layout, mayTurn } = wishes;
  const sheet = open(layout);
  const isLong = layout.time !== undefined;
  const needed = [...(layout.id ?? []), ...(layout.time === undefined ? [] : [layout.time])];
  const header = readHeader(
    sheet,
    needed,
    !isLong && layout.samples !== "columns",
    layout.skip !== undefined,
  );
  const isTurned = layout.samples
    ? layout.samples === "columns"
    : !isLong && hasSamplesInColumns(sheet, header, mayTurn);
  if (isTurned) {
    return async () => {
      const turned = await turnSheet(sheet, header);
      return assignRoles(turned.sheet, turned.header, wishes);
    };
  }
  if (layout.time !== undefined && !header.names.includes(layout.time)) {
    throw new CvmaError(
      "missing-column",
      `The table has no time column ${quote(layout.time)}. Its columns are ${listed(header.names.map(quote))}.`,
    );
  }
  const roles = assignRoles(sheet, header, wishes);
  return () => roles;
}
