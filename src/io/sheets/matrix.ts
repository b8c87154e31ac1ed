// A matrix of curves that has no grid. Its points are numbered.

import type { CvmaError, Warning } from "../../core/errors";
import { option, say, type Words } from "../../core/remedies";
import { between, range } from "../../core/statistics";
import { type CellRow, rowOfCells } from "../cells/cell-row";
import { numberAt, parseLoosely } from "../cells/numbers";
import { HEAD_ROWS, type Sheet } from "../cells/sheet";
import { choicesOf, invalidTable } from "../errors";
import type { Axes } from "./axes";
import { mayNameAxis } from "./axis-names";
import { bareRowsOf } from "./bare-rows";
import { type Body, hasNumbers, isNumberAt, isWordAt } from "./body";
import type { Wishes } from "./column-roles";
import {
  blockOf,
  CURVE_LIKENESS,
  continues,
  isCount,
  isEvenlySpaced,
  liesAmong,
  likenessDown,
  resemblesData,
  runsOneWay,
  smoothnessDown,
  turned,
} from "./evidence";
import { type Header, headerAt, noHeader, usedLength } from "./header";
import { looksLikeData } from "./header-evidence";
import { seriesOf } from "./header-series";
import { areSerial, SAMPLE_NAME } from "./orientation";

/** Fewer numbers than this are no curve, unless the user says so. */
const LEAST_POINTS = 8;
/** So much smoother one way than the other settles which way the curves run. */
const CLEAR = 0.25;
/** Columns at each end that may hold something else than the curve. */
const MOST_BESIDE = 8;
/** Rows and columns that are compared. */
const LOOKED_AT = 40;

export interface Matrix {
  readonly sheet: Sheet;
  readonly header: Header;
  /** Where the samples are in columns. */
  readonly axes?: Axes;
}

function askWhichWay(cause: string): CvmaError {
  return invalidTable(
    say`${cause}, so each row could be a sample, or each column. Say which with ${option("samples", "rows")} or ${option("samples", "columns")}.`,
    choicesOf("samples", ["rows", "columns"]),
  );
}

function numberedNote(samples: string): Words {
  return say`No grid was found, so the points of each ${samples} are numbered from 1 (${option("samples")}).`;
}

/** Whether a column holds names, or numbers far from all those of the `curve` in most rows. */
function standsApart(
  sheet: Sheet,
  rows: readonly CellRow[],
  place: number,
  curve: number[],
): boolean {
  const isApart = (row: CellRow): boolean => {
    if (!isNumberAt(sheet, row, place)) return true;
    const values = curve.map((at) => numberAt(row, at, sheet.marks)).filter(Number.isFinite);
    const [low, high] = [Math.min, Math.max].map((pick) =>
      values.reduce((a, b) => pick(a, b), values[0]),
    );
    const value = numberAt(row, place, sheet.marks);
    return value < low - 2 * (high - low) || value > high + 2 * (high - low);
  };
  return rows.slice(0, LOOKED_AT).filter(isApart).length > Math.min(rows.length, LOOKED_AT) / 2;
}

/** The columns of the curve, if each row is a sample. */
function curvePlaces(
  sheet: Sheet,
  rows: readonly CellRow[],
  from: number,
  width: number,
): number[] {
  const beside = Math.min(MOST_BESIDE, width >> 2);
  const inner = between(beside, width - beside);
  const isApart = (place: number): boolean => standsApart(sheet, rows, place, inner);
  const first = range(Math.max(beside, 1)).findLastIndex(isApart) + 1;
  const end = between(width - beside, width).find(isApart) ?? width;
  return between(Math.max(first, from), end);
}

/** A reference value may be of the curve's own size, but does not follow the point beside it. */
function checkEnds({ marks }: Sheet, { below }: Header, places: readonly number[]): Warning[] {
  const follows = (run: readonly number[], k: number): boolean =>
    continues(below, run[k], run[k + 1], marks);
  return [places, places.toReversed()]
    .filter((run) => run.length >= LEAST_POINTS && !follows(run, 0) && follows(run, 1))
    .map(([place]) => ({
      code: "stray-column",
      message: `Column ${place + 1} is read as a point of the curve, though it is unlike the one beside it. If it is none, add a header that names it.`,
    }));
}

function inRows(sheet: Sheet, bare: Header, places: readonly number[]): Matrix {
  const names = bare.names.map((_, place) =>
    place >= places[0] && place < places[0] + places.length ? String(place - places[0] + 1) : "",
  );
  const notes = [...bare.notes, numberedNote("row")];
  const warnings = [...bare.warnings, ...checkEnds(sheet, bare, places)];
  const row = rowOfCells(bare.row.line, names);
  return { sheet, header: { ...bare, row, names, notes, warnings } };
}

/** The sheet gets a first column that numbers its rows. */
function inColumns(sheet: Sheet, header: Header): Matrix {
  let count = 0;
  function numbered(row: CellRow): CellRow {
    if (!hasNumbers(sheet, row) && row.length < header.names.length) return row;
    const point = ++count;
    return {
      line: row.line,
      length: row.length + 1,
      isBroken: row.isBroken,
      text: (place) => (place === 0 ? String(point) : row.text(place - 1)),
      quickNumber: (place) => (place === 0 ? point : row.quickNumber(place - 1)),
    };
  }
  function* allNumbered(rows: Iterable<CellRow>): Generator<CellRow> {
    for (const row of rows) yield numbered(row);
  }
  async function* rest(): AsyncGenerator<Iterable<CellRow>> {
    for await (const batch of sheet.rest()) yield allNumbered(batch);
  }
  const below = header.below.map(numbered);
  const names = ["", ...header.names.map((name, at) => name || (at === 0 ? "column 1" : ""))];
  const notes = [...header.notes, numberedNote("column")];
  const labels = { name: "", positions: range(count).map((point) => point + 1) };
  return {
    sheet: { ...sheet, head: below, rest },
    header: { ...header, names, below, notes, units: header.units && ["", ...header.units] },
    axes: { place: 0, labels, passed: [], arePaired: false },
  };
}

/** Whether the first column is one more curve like those beside it, and no grid. */
function startsWithCurve(sheet: Sheet, rows: readonly CellRow[], width: number): boolean {
  if (rows.some((row) => isWordAt(sheet, row, 0) && hasNumbers(sheet, row))) return false;
  const block = blockOf(rows, range(width), sheet.marks);
  const [first, ...others] = turned(block);
  if (!first || isEvenlySpaced(first)) return false;
  if (runsOneWay(first)) return resemblesData(first, others);
  // Beside many curves, a column that is like none of them is a grid out of order.
  return others.length < LEAST_POINTS ? !isFarFrom(first, others) : liesAmong(first, others);
}

function isFarFrom(first: readonly number[], others: readonly number[][]): boolean {
  const size = (values: readonly number[]): number => Math.max(...values.map(Math.abs));
  return size(first) > 5 * size(others.flat());
}

/** Under a row of names, which may as well head a table's variables. */
function underNames(
  sheet: Sheet,
  header: Header,
  { layout, mayTurn, grids }: Wishes,
): Matrix | undefined {
  const { names, below } = header;
  if (layout.samples === "rows" || mayNameAxis(names[0])) return undefined;
  if (!startsWithCurve(sheet, below, names.length)) return undefined;
  if (layout.samples === "columns") return inColumns(sheet, header);
  const runDown =
    mayTurn &&
    !layout.curves &&
    below.length >= 2 * LEAST_POINTS &&
    smoothnessDown(blockOf(below, range(names.length), sheet.marks)) > 2 * CLEAR;
  if (!runDown) return undefined;
  const families = seriesOf(names);
  if (families.every(({ name }) => SAMPLE_NAME.test(name))) return inColumns(sheet, header);
  // Samples in time order are smooth too, under headers such as V1 and V2.
  const [{ places, positions }] = families;
  if (grids.length > 0 || places.length < names.length || !areSerial(positions)) return undefined;
  throw askWhichWay("The columns are only numbered, and the values are smoother down them");
}

/** Where there are just as many samples as points, the model cannot say which way they lie. */
export function asModelsRows(sheet: Sheet, wishes: Wishes): Matrix | undefined {
  const { start, places } = bareRowsOf(sheet, wishes) ?? {};
  if (start === undefined || !places) return undefined;
  const bare = noHeader(sheet, start);
  const mayBeSquare = bare.below.length >= Math.min(places.length, HEAD_ROWS / 2);
  if (mayBeSquare && smoothnessDown(blockOf(bare.below, places, sheet.marks)) > CLEAR)
    return undefined;
  return inRows(sheet, { ...bare, names: range(places[0] + places.length).map(() => "") }, places);
}

export function matrixOf(sheet: Sheet, body: Body, wishes: Wishes): Matrix | undefined {
  const { layout, isJoined } = wishes;
  const { samples } = layout;
  const index = body.kinds.findIndex((kind) => kind !== "narrow");
  if (index < 0 || layout.time !== undefined || body.numeric.length < 2) return undefined;
  const top = headerAt(sheet, body, index);
  const { names } = top;
  const isData = body.kinds[index] === "numbers" && looksLikeData(sheet, body, top);
  if (!isData) {
    const isAlone = body.kinds[index + 1] === "numbers" && (index === 0 || body.width > 2);
    return isAlone ? underNames(sheet, top, wishes) : undefined;
  }
  // `skip` says that the line is the header, unless `samples` gives it another meaning.
  if (!samples && (layout.skip !== undefined || isJoined)) return undefined;
  if (body.start > index && body.kinds[body.start - 1] === "words" && !samples) return undefined;

  const bare = noHeader(sheet, index);
  const { below } = bare;
  const width = usedLength(top.row);
  const labels = below.map((row) => numberAt(row, 0, sheet.marks));
  const hasNames = Number.isNaN(parseLoosely(names[0]));
  const isBare = !hasNames && startsWithCurve(sheet, below, width);
  if (samples === "columns") return isBare ? inColumns(sheet, bare) : undefined;

  const mayBeGrid =
    !hasNames &&
    !isBare &&
    labels.length > 1 &&
    runsOneWay(labels.filter(Number.isFinite)) &&
    (below.length >= LEAST_POINTS ||
      areSerial(labels) ||
      standsApart(sheet, below, 0, between(1, width)));
  const places = curvePlaces(
    sheet,
    below,
    Number(hasNames || (mayBeGrid && isCount(labels))),
    width,
  );
  if (samples === "rows") return places.length > 1 ? inRows(sheet, bare, places) : undefined;

  const spread = places.filter((_, k) => k >= (places.length - LOOKED_AT) / 2);
  const later = below.slice(Math.max(0, (below.length - LOOKED_AT) >> 1));
  const block = blockOf(later, spread, sheet.marks);
  const down = smoothnessDown(block);
  const mayBeRows = places.length >= LEAST_POINTS;
  if (mayBeGrid) {
    return mayBeRows && areSerial(labels) && down < -2 * CLEAR
      ? inRows(sheet, bare, places)
      : undefined;
  }
  const mayBeColumns = isBare && below.length >= LEAST_POINTS;
  // Where the columns cannot be samples, the rows need only look like curves.
  const areCurves = !mayBeColumns && likenessDown(turned(block)) > CURVE_LIKENESS;
  if (mayBeRows && (down < -CLEAR || areCurves)) return inRows(sheet, bare, places);
  if (!mayBeColumns) return undefined;
  if (mayBeRows ? down > CLEAR : likenessDown(block) > CURVE_LIKENESS)
    return inColumns(sheet, bare);
  throw askWhichWay("The file has no header and no grid");
}
