import { between } from "../../base/statistics";
import { quote } from "../../base/wording";
import { ID_NAME } from "../../data/data";
import { MOST_CELLS } from "../../data/limits";
import { type CellRow, keptRow, rowOfCells } from "../cells/cell-row";
import type { Sheet } from "../cells/sheet";
import { cleanText } from "../cells/text";
import { checkLimit, invalidTable } from "../errors";
import type { Header } from "./header";
import { AXIS_NAME, labelPlace } from "./orientation";

/** The whole file, turned so that each sample is a row. */
export async function turnSheet(
  sheet: Sheet,
  header: Header,
): Promise<{ sheet: Sheet; header: Header }> {
  const place = labelPlace(header);
  const width = header.names.length;
  const corner = header.names[place];
  if (AXIS_NAME.test(corner) && header.names.lastIndexOf(corner) > place) {
    throw invalidTable(
      `The grid, ${quote(corner)}, has several columns. Keep the first, and name each other column after its sample.`,
    );
  }
  const lines: CellRow[] = [];
  const labels: string[] = [];
  function keep(row: CellRow): void {
    if (row.length < width || row.isBroken) {
      throw invalidTable(
        `Line ${row.line} has ${row.length} cells, and the header has ${width}. Mend the line, or remove it.`,
      );
    }
    checkLimit(lines.length * width, MOST_CELLS, "The table has", "cell", "Split it into several.");
    lines.push(keptRow(row));
    labels.push(cleanText(row.text(place)));
  }
  header.below.forEach(keep);
  for await (const batch of sheet.rest()) {
    for (const row of batch) keep(row);
  }

  const rows = between(place + 1, width).map(
    (column): CellRow => ({
      line: header.row.line,
      column: column + 1,
      length: lines.length + 1,
      text: (at) => (at === 0 ? header.names[column] : (lines[at - 1]?.text(column) ?? "")),
      quickNumber: (at) => lines[at - 1]?.quickNumber(column) ?? NaN,
    }),
  );
  const names = [ID_NAME.test(corner) ? corner : "", ...labels];
  return {
    sheet: { ...sheet, head: [], rest: () => [], expectedRows: rows.length },
    header: {
      row: rowOfCells(header.row.line, names),
      names,
      below: rows,
      notes: [...header.notes, "Each column is one sample (--samples)."],
    },
  };
}
