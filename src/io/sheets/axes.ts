// In a file with a sample in each column: which columns are the grid.

import { range } from "../../base/statistics";
import { cleanText } from "../cells/text";
import { AXIS_NAME } from "./axis-names";
import { isCount, isRegular, runsOneWay } from "./evidence";
import type { Header } from "./header";
import { parsePositions } from "./positions";

const INDEX_NAME = /^(|pixels?|index|channel|points?|n[or]?\.?|#)$/i;
const MOST_LEADING = 3;

export interface Labels {
  /** Of their family, as `wl` is of `wl1`. Blank for plain numbers. */
  readonly name: string;
  readonly positions: number[];
}

export interface Axes {
  /** The column that labels the rows. */
  readonly place: number;
  readonly labels: Labels;
  /** The columns that are no samples: that one, an index, and the grid in other units. */
  readonly leading: number;
  /** Whether every sample has a grid of its own in the column before it. */
  readonly arePaired: boolean;
}

/** The positions in a column, if most of its cells are positions in order. */
function labelsIn({ below }: Header, place: number): Labels | undefined {
  const cells = below.map((row) => cleanText(row.text(place))).filter(Boolean);
  const parsed = parsePositions(cells);
  const name = parsed[parsed.length >> 1]?.name ?? "";
  const positions = parsed.flatMap((label) => (label?.name === name ? [label.position] : []));
  const isGrid = positions.length >= Math.max(3, cells.length / 2) && runsOneWay(positions);
  return isGrid ? { name, positions } : undefined;
}

function isNamedAxis(name: string): boolean {
  return AXIS_NAME.test(name) && !parsePositions([name])[0];
}

function arePaired(header: Header, { positions }: Labels): boolean {
  const width = header.names.findLastIndex(Boolean) + 1;
  const extent = Math.abs(positions[positions.length - 1] - positions[0]);
  const isLikeFirst = (place: number): boolean => {
    const other = labelsIn(header, place)?.positions;
    return (
      other !== undefined && isRegular(other) && Math.abs(other[0] - positions[0]) < extent / 2
    );
  };
  const pairs = Math.ceil(width / 2);
  return pairs > 1 && range(pairs).every((pair) => isLikeFirst(2 * pair)) && !isLikeFirst(1);
}

export function axesOf(header: Header): Axes | undefined {
  const first = labelsIn(header, 0);
  if (!first) return undefined;
  if (first.name === "" && arePaired(header, first)) {
    return { place: 0, labels: first, leading: 1, arePaired: true };
  }

  // A sample's curve may rise steadily too, so a further axis needs a name, or an index before it.
  const found = [first];
  const { names } = header;
  while (found.length < Math.min(MOST_LEADING, names.length - 1)) {
    const place = found.length;
    const labels = labelsIn(header, place);
    const followsIndex = place === 1 && INDEX_NAME.test(names[0]) && isCount(first.positions);
    const isIndex = labels && INDEX_NAME.test(names[place]) && isCount(labels.positions);
    if (
      !labels ||
      !(isNamedAxis(names[place]) || isIndex || (followsIndex && isRegular(labels.positions)))
    )
      break;
    found.push(labels);
  }
  const named = found.findIndex((_, place) => isNamedAxis(names[place]));
  const place =
    named >= 0
      ? named
      : Math.max(
          found.findIndex(({ positions }) => !isCount(positions)),
          0,
        );
  return { place, labels: found[place], leading: found.length, arePaired: false };
}
