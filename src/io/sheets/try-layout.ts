import { CvmaError } from "../../core/errors";
import { listed, quote } from "../../core/wording";
import { matchName } from "../../dataset/columns";
import type { Layout } from "../../options/layout";
import type { SheetSource } from "../cells/sheet";
import { firstThatFits } from "../samples/first-that-fits";
import { readerOfSamples } from "../samples/ready";
import type { SampleReader } from "../samples/types";
import { chooseReading } from "./choose-reading";
import { assignRoles, type Wishes } from "./column-roles";
import { readLines } from "./lines";
import { pairedSamples } from "./pairs";
import { readerOfSheet, withWarnings } from "./reader";
import { turnSheet } from "./turn-sheet";

/** Looks at the head alone. Turning the sheet, which reads it all, is left to the caller. */
export function tryLayout(
  open: SheetSource,
  wishes: Wishes,
  later: readonly Layout[] = [],
): () => Promise<SampleReader> {
  const { layout } = wishes;
  const sheet = open(layout);
  const { header, axes } = chooseReading(sheet, wishes);
  if (axes) {
    return async () => {
      const lines = await readLines(sheet, header, axes);
      if (axes.arePaired) {
        const notes = [
          ...sheet.notes,
          ...lines.notes,
          "Each pair of columns is one sample's grid and values.",
        ];
        const samples = pairedSamples(sheet, header, lines, wishes);
        return withWarnings(readerOfSamples(samples, wishes, notes), lines.warnings);
      }
      const turned = turnSheet(sheet, header, axes, lines, wishes);
      // Only now are its columns known, and the sheet cannot be read again for a `later` layout.
      return firstThatFits([layout, ...later], (tried) =>
        readerOfSheet(assignRoles(turned.sheet, turned.header, { ...wishes, layout: tried })),
      );
    };
  }
  const time = layout.time === undefined ? undefined : matchName(layout.time, header.names);
  if (layout.time !== undefined && time === undefined) {
    throw new CvmaError(
      "missing-column",
      `The table has no time column ${quote(layout.time)}. Its columns are ${listed(header.names.map(quote))}.`,
    );
  }
  const roles = assignRoles(
    sheet,
    header,
    time ? { ...wishes, layout: { ...layout, time } } : wishes,
  );
  return async () => readerOfSheet(roles);
}
