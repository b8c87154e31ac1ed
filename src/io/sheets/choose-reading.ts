// Which row is the header, and which way the samples run. Each whole reading is weighed on the
// evidence for it, and the user is asked where two are close.

import type { CvmaError } from "../../core/errors";
import { option, say } from "../../core/remedies";
import { range } from "../../core/statistics";
import { ID_NAME } from "../../dataset/data";
import { parseLoosely } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { brokenQuote, choicesOf, invalidTable } from "../errors";
import { type Axes, axesOf } from "./axes";
import { mayNameAxis, namesAxis } from "./axis-names";
import { type Body, isNumberAt } from "./body";
import type { Wishes } from "./column-roles";
import { type Header, headerAt, noHeader } from "./header";
import { looksLikeData, pointsAsHeader } from "./header-evidence";
import { withLabelRows } from "./label-rows";
import { checkGridKept } from "./lost-grid";
import { asModelsRows, matrixOf } from "./matrix";
import { pointsAsColumns, pointsAsRows } from "./orientation";

/** Rows that are tried as the header: the first wide ones, and those about the start of the data. */
const [FIRST_TRIED, TRIED_BEFORE, TRIED_WITHIN] = [3, 4, 3];
/** Readings whose points are within this of one another cannot be told apart. */
const CLOSE = 1.15;
/** A corner that is a number is the first point of the grid, and its row no header. */
const NUMBER_IN_CORNER = -12;
/** Over one spectrum, a line such as `Gain,2` is no header. */
const SETTING = -6;

export interface Reading {
  /** In place of the file's, where that had to be given a grid. */
  readonly sheet?: Sheet;
  readonly header: Header;
  /** Where the samples are in columns. */
  readonly axes?: Axes;
}

interface Weighed extends Reading {
  readonly points: number;
}

function headersToTry(sheet: Sheet, body: Body, { layout }: Wishes): Header[] {
  const { kinds, start } = body;
  const withoutHeader = (index: number): Header[] =>
    kinds[index] === "numbers" && isNumberAt(sheet, sheet.head[index], 0)
      ? [noHeader(sheet, index)]
      : [];
  if (layout.skip !== undefined) {
    return [headerAt(sheet, body, 0), ...withoutHeader(0)];
  }
  const wide = range(kinds.length).filter((index) => kinds[index] !== "narrow");
  const tried = new Set([
    ...wide.slice(0, FIRST_TRIED),
    ...wide.filter((index) => index < start).slice(-TRIED_BEFORE),
    ...wide.filter((index) => index >= start).slice(0, TRIED_WITHIN),
  ]);
  const headers = [...(tried.size > 0 ? tried : [0])].map((index) => headerAt(sheet, body, index));
  return [...headers, ...withoutHeader(start)];
}

function isSetting(
  { head }: Sheet,
  { start, kinds }: Body,
  { names, isMadeUp, row }: Header,
): boolean {
  const [key, value] = names;
  const isKey = key !== "" && !mayNameAxis(key) && !ID_NAME.test(key);
  const isNoName = /[:=]$/.test(key) || !/\p{L}/u.test(value);
  // A line such as DATA closes the settings.
  const isClosed =
    kinds[start - 1] === "narrow" &&
    head.indexOf(row) < start - 1 &&
    !(namesAxis(key) && head.indexOf(row) === start - 2);
  return (
    !isMadeUp && names.length === 2 && start > 1 && ((isKey && isNoName) || (isClosed && start > 2))
  );
}

function readingsWith(sheet: Sheet, body: Body, header: Header, wishes: Wishes): Weighed[] {
  const { id = [], time, samples } = wishes.layout;
  const wanted = [...id, ...(time === undefined ? [] : [time]), ...wishes.others];
  const asRows: Weighed[] = [];
  if (samples !== "columns" && !header.isMadeUp) {
    const hasCurve = time === undefined && !looksLikeData(sheet, body, header);
    const ofCurve = hasCurve ? pointsAsRows(header, wishes) : 0;
    asRows.push({ header, points: pointsAsHeader(sheet, body, header, wanted) + ofCurve });
  }
  if (samples === "rows" || (time !== undefined && !samples)) return asRows;

  // Where the user says so, the labels need not be in order.
  const told = samples && {
    place: 0,
    labels: { name: "", positions: [] },
    passed: [],
    arePaired: false,
  };
  const axes = axesOf(sheet, header, wishes) ?? told;
  if (!axes) return asRows;
  const hasNumberInCorner = Number.isFinite(parseLoosely(header.names[axes.place]));
  const points =
    pointsAsHeader(sheet, body, header, []) +
    (samples ? 0 : pointsAsColumns(sheet, header, axes, wishes)) +
    (hasNumberInCorner ? NUMBER_IN_CORNER : 0) +
    (isSetting(sheet, body, header) ? SETTING : 0);
  return [...asRows, { header, axes, points }];
}

function askBetween(best: Reading, next: Reading): CvmaError {
  if (Boolean(best.axes) !== Boolean(next.axes)) {
    return invalidTable(
      say`Both the header and the first column could be the grid. Add ${option("samples", "rows")} or ${option("samples", "columns")}.`,
      choicesOf("samples", ["rows", "columns"]),
    );
  }
  const [first, second] = [best, next].map(({ header }) => header.row.line).sort((a, b) => a - b);
  return invalidTable(
    say`Line ${first} or line ${second} could be the header. Say which with ${option("skip", first - 1)} or ${option("skip", second - 1)}.`,
    choicesOf("skip", [first - 1, second - 1]),
  );
}

/** Readings that differ only in what they call the samples are one. */
function differ(a: Reading, b: Reading): boolean {
  if (a.axes || b.axes) return !(a.axes && b.axes);
  return a.header.below[0] !== b.header.below[0];
}

export function chooseReading(sheet: Sheet, body: Body, wishes: Wishes): Reading {
  const known = wishes.layout.time === undefined && asModelsRows(sheet, wishes);
  if (known) return known;
  if (!wishes.isJoined && wishes.layout.time === undefined) checkGridKept(sheet, body);
  const matrix = matrixOf(sheet, body, wishes);
  if (matrix) return matrix;
  const [best, ...others] = headersToTry(sheet, body, wishes)
    .flatMap((header) => readingsWith(sheet, body, header, wishes))
    .sort((a, b) => b.points - a.points);
  const { row } = best.header;
  if (row.isBroken) throw brokenQuote(row.line);
  if (!best.axes && wishes.layout.skip === undefined && looksLikeData(sheet, body, best.header)) {
    throw invalidTable(
      say`Line ${row.line} looks like data, so the file seems to have no header. Add one that names the columns and gives the grid. If it is the header, say so with ${option("skip", row.line - 1)}. If each row is a curve with no grid, add ${option("samples", "rows")}.`,
    );
  }
  const rival = others.find((other) => differ(best, other));
  if (rival && best.points - rival.points < CLOSE) throw askBetween(best, rival);
  return best.axes ? { ...best, header: withLabelRows(sheet, body, best.header, best.axes) } : best;
}
