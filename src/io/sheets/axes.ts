// In a file with a sample in each column: which columns are the grid.

import { between, range } from "../../core/statistics";
import { numberAt } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { cleanText } from "../cells/text";
import { AXIS_NAME, namesAxis } from "./axis-names";
import type { Wishes } from "./column-roles";
import { isCount, isRegular, liesOn, runsOneWay } from "./evidence";
import type { Header } from "./header";
import { namesQuantity } from "./header-units";
import { parsePositions } from "./positions";
import { asSecondAxis, type Candidate, isGridOfIndex, type Verdict } from "./second-axis";

const INDEX_NAME = /^(|pixels?|index|channel|points?|n[or]?\.?|#)$/i;
const MOST_AXES = 5;
const MOST_COMPARED = 20;

export interface Labels {
  /** Of their family, as `wl` is of `wl1`. Blank for plain numbers. */
  readonly name: string;
  readonly positions: number[];
}

export interface Axes {
  /** The column that labels the rows. */
  readonly place: number;
  readonly labels: Labels;
  /** The other columns that are no samples: an index, and the grid in other units. */
  readonly passed: readonly number[];
  /** Those of them that could be samples after all. */
  readonly doubtful?: readonly number[];
  /** Whether every sample has a grid of its own in the column before it. */
  readonly arePaired: boolean;
}

/** The positions in a column, if most of its cells are positions in order. */
function labelsIn({ below }: Header, place: number): Labels | undefined {
  const cells = below.map((row) => cleanText(row.text(place))).filter(Boolean);
  const parsed = parsePositions(cells);
  const name = parsed[parsed.length >> 1]?.name ?? "";
  const positions: number[] = [];
  for (const label of parsed) if (label?.name === name) positions.push(label.position);
  const isGrid = positions.length >= Math.max(3, cells.length / 2) && runsOneWay(positions);
  return isGrid ? { name, positions } : undefined;
}

function isNamedAxis(name: string): boolean {
  return namesAxis(name) || (AXIS_NAME.test(name) && !parsePositions([name])[0]);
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

/** The columns that hold the samples' values. */
export function samplePlaces({ names }: Header, { place, passed, arePaired }: Axes): number[] {
  return range(names.length).filter((at) =>
    arePaired ? at % 2 === 1 : at !== place && !passed.includes(at),
  );
}

/** Whether the column after the `earlier` axes is one too. */
function asFurtherAxis(
  { marks }: Sheet,
  header: Header,
  earlier: readonly Labels[],
  { positions }: Labels,
  { grids }: Wishes,
): Verdict {
  const { names, below } = header;
  const place = earlier.length;
  if (INDEX_NAME.test(names[place]) && isCount(positions)) return "sure";

  const labels = parsePositions(below.map((row) => cleanText(row.text(0))));
  const points = below.flatMap((row, k) =>
    labels[k]?.name === earlier[0].name && Number.isFinite(numberAt(row, place, marks)) ? [k] : [],
  );
  const column = (at: number): number[] => points.map((k) => numberAt(below[k], at, marks));
  const first = points.map((k) => labels[k]?.position ?? NaN);
  const candidate: Candidate = {
    name: names[place],
    values: column(place),
    others: between(place + 1, names.length)
      .filter((at) => !namesAxis(names[at]))
      .slice(0, MOST_COMPARED)
      .map(column),
  };
  const isAfterIndex =
    place === 1 &&
    INDEX_NAME.test(names[0]) &&
    (isCount(earlier[0].positions) || namesAxis(names[place]));
  if (isAfterIndex) {
    const isGrid = grids.some((grid) => liesOn(grid, positions)) || isGridOfIndex(first, candidate);
    return isGrid ? "sure" : "no";
  }
  // The first named axis need not follow from columns with other names.
  if (namesAxis(names[place]) && !names.slice(0, place).some(isNamedAxis)) return "sure";
  const verdicts = [first, ...between(1, place).map(column)].map((grid) =>
    asSecondAxis(grid, candidate),
  );
  return verdicts.find((verdict) => verdict !== "no") ?? "no";
}

/** One spectrum may have its values before its grid, if its header says so. */
function gridAfterValues(header: Header): Axes | undefined {
  const { names } = header;
  const isSo = names.length === 2 && namesQuantity(names[0]) && namesAxis(names[1]);
  const labels = isSo ? labelsIn(header, 1) : undefined;
  return labels && { place: 1, labels, passed: [], arePaired: false };
}

export function axesOf(sheet: Sheet, header: Header, wishes: Wishes): Axes | undefined {
  const reversed = gridAfterValues(header);
  const first = labelsIn(header, 0);
  if (reversed || !first) return reversed;
  if (first.name === "" && arePaired(header, first)) {
    return { place: 0, labels: first, passed: [], arePaired: true };
  }

  const { names } = header;
  const found = [first];
  const doubtful: number[] = [];
  while (found.length < Math.min(MOST_AXES, names.length - 1)) {
    const labels = labelsIn(header, found.length);
    const verdict = labels && asFurtherAxis(sheet, header, found, labels, wishes);
    if (!labels || verdict === "no") break;
    if (verdict === "likely") doubtful.push(found.length);
    found.push(labels);
  }
  const places = range(found.length);
  const place =
    places.find((at) => isNamedAxis(names[at])) ??
    places.find((at) => !isCount(found[at].positions) && !doubtful.includes(at)) ??
    0;
  const passed = places.filter((at) => at !== place);
  return { place, labels: found[place], passed, doubtful, arePaired: false };
}
