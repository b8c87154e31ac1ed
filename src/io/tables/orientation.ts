// Files with one sample in each column: how to tell, and how to turn them.

import { between } from "../../base/statistics";
import { quote } from "../../base/wording";
import { ID_NAME } from "../../data/data";
import { MOST_CELLS } from "../../data/limits";
import { type CellRow, keptRow, rowOfCells } from "./cell-row";
import { checkLimit, invalidTable } from "./errors";
import { familiesOf, parsePosition } from "./families";
import { cleanText, type Header } from "./header";
import { blockOf, isCount, isEvenlySpaced, isMonotone, smoothnessDown } from "./look";
import type { Sheet } from "./sheet";

const AXIS_NAME = /wave|wellenl|lambda|λ|freq|raman|^wl$|\bnm\b|cm\W*1|\bppm\b/i;
const SAMPLE_NAME = /^(s|samples?|specimen|spectrum|scan|probe|subject|patient|id)$/i;
/** A difference in smoothness of this much settles the matter. */
const CLEAR = 0.4;

/** The positions in a column, if most of its cells are positions in order. */
function positionsIn({ below }: Header, place: number): number[] | undefined {
  const parsed = below.map((row) => parsePosition(cleanText(row.text(place))));
  const name = parsed[parsed.length >> 1]?.name;
  const positions = parsed.flatMap((own) => (own && own.name === name ? [own.position] : []));
  const isGrid = positions.length >= Math.max(3, below.length / 2) && isMonotone(positions);
  return isGrid && !SAMPLE_NAME.test(name ?? "") ? positions : undefined;
}

/** The column that would hold the grid: the first, or the second after an index. */
export function labelPlace(header: Header): number {
  const first = positionsIn(header, 0);
  if (!first || !positionsIn(header, 1)) return 0;
  const [corner, second] = header.names;
  const isIndex = corner === "" && isCount(first);
  return isIndex || (AXIS_NAME.test(second) && !parsePosition(second) && !AXIS_NAME.test(corner))
    ? 1
    : 0;
}

export function hasSamplesInColumns(sheet: Sheet, header: Header, goesByNumbers: boolean): boolean {
  const place = labelPlace(header);
  const labels = positionsIn(header, place);
  const corner = header.names[place];
  if (!labels) return false;
  const others = between(place + 1, header.names.length).filter((own) => header.names[own] !== "");
  const family = familiesOf(header.names).find(({ places }) => places.length > others.length / 2);
  if (family && SAMPLE_NAME.test(family.name)) return !isCount(labels) || AXIS_NAME.test(corner);
  const hasOwnGrid = family && (AXIS_NAME.test(family.name) || !isCount(family.positions));
  const hasEvenGrid = hasOwnGrid && isEvenlySpaced(family.positions);
  if (AXIS_NAME.test(corner) && !hasEvenGrid) return true;
  if (family ? family.places.length < others.length : !goesByNumbers) return false;
  if (hasOwnGrid && isCount(labels)) return false;

  const later = header.below.slice(header.below.length >> 2);
  const down = smoothnessDown(blockOf(later, others, sheet.marks));
  const couldBeGrid = !isCount(labels) && isEvenlySpaced(labels);
  if (down < -CLEAR) return false;
  if (!family) return down > CLEAR || couldBeGrid;
  if (ID_NAME.test(corner) && (down <= CLEAR || (hasOwnGrid && !couldBeGrid))) return false;
  if (down > CLEAR && !hasEvenGrid) return true;
  if (down <= CLEAR && (hasOwnGrid || !couldBeGrid)) return false;
  throw invalidTable(
    "Both the header and the first column could be the grid. Add --samples rows or --samples columns.",
  );
}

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
