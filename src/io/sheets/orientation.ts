// How to tell that a file has one sample in each column.

import { between } from "../../base/statistics";
import { ID_NAME } from "../../data/data";
import type { Sheet } from "../cells/sheet";
import { cleanText } from "../cells/text";
import { invalidTable } from "../errors";
import { blockOf, isCount, isEvenlySpaced, isMonotone, smoothnessDown } from "./evidence";
import type { Header } from "./header";
import { parsePosition, seriesOf } from "./header-series";

export const AXIS_NAME = /wave|wellenl|lambda|λ|freq|raman|^wl$|\bnm\b|cm\W*1|\bppm\b/i;
const SAMPLE_NAME = /^(s|samples?|specimen|spectrum|scan|probe|subject|patient|id)$/i;
/** A difference in smoothness of this much settles the matter. */
const CLEAR = 0.4;

/** The positions in a column, if most of its cells are positions in order. */
function positionsIn({ below }: Header, place: number): number[] | undefined {
  const parsed = below.map((row) => parsePosition(cleanText(row.text(place))));
  const name = parsed[parsed.length >> 1]?.name;
  const positions = parsed.flatMap((label) =>
    label && label.name === name ? [label.position] : [],
  );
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
  const others = between(place + 1, header.names.length).filter(
    (column) => header.names[column] !== "",
  );
  const series = seriesOf(header.names).find(({ places }) => places.length > others.length / 2);
  if (series && SAMPLE_NAME.test(series.name)) return !isCount(labels) || AXIS_NAME.test(corner);
  const hasHeaderGrid = series && (AXIS_NAME.test(series.name) || !isCount(series.positions));
  const hasEvenGrid = hasHeaderGrid && isEvenlySpaced(series.positions);
  if (AXIS_NAME.test(corner) && !hasEvenGrid) return true;
  if (series ? series.places.length < others.length : !goesByNumbers) return false;
  if (hasHeaderGrid && isCount(labels)) return false;

  const later = header.below.slice(header.below.length >> 2);
  const down = smoothnessDown(blockOf(later, others, sheet.marks));
  const couldBeGrid = !isCount(labels) && isEvenlySpaced(labels);
  if (down < -CLEAR) return false;
  if (!series) return down > CLEAR || couldBeGrid;
  if (ID_NAME.test(corner) && (down <= CLEAR || (hasHeaderGrid && !couldBeGrid))) return false;
  if (down > CLEAR && !hasEvenGrid) return true;
  if (down <= CLEAR && (hasHeaderGrid || !couldBeGrid)) return false;
  throw invalidTable(
    "Both the header and the first column could be the grid. Add --samples rows or --samples columns.",
  );
}
