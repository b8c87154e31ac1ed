// Which of a sheet's columns are ids, which are curves, and which are the rest.

import type { CvmaError, Warning } from "../../core/errors";
import { option, say, type Words } from "../../core/remedies";
import { ascendingOrder, range } from "../../core/statistics";
import { listed, quote } from "../../core/wording";
import { matchName } from "../../dataset/columns";
import { ID_NAME, type Units } from "../../dataset/data";
import type { Layout } from "../../options/layout";
import { withMissingSettled } from "../cells/missing";
import { numberAt } from "../cells/numbers";
import type { Sheet } from "../cells/sheet";
import { invalidTable } from "../errors";
import { cutNote } from "../formats/instruments/overlap";
import { checkDistinct } from "../samples/checks";
import type { FileName } from "../samples/file-name";
import { chooseId, idNotes } from "../samples/keys";
import type { Stream } from "../samples/types";
import { isWordAt } from "./body";
import { isClearCurve } from "./clear-curve";
import { blockOf, isCount } from "./evidence";
import type { Header } from "./header";
import {
  chooseCurves,
  type HeaderSeries,
  seriesOf,
  signNotes,
  withNegatives,
} from "./header-series";
import { gridUnitIn, knownUnits, sharedUnit, valueUnitIn } from "./header-units";
import { cutOf, keptBy, overlapNotes, withoutRepeats } from "./repeats";
import { revisedGrids } from "./revised";
import { checkStrays } from "./strays";
import { inThousands } from "./thousands";

export interface Wishes {
  readonly layout: Layout;
  /** Columns that are no part of a curve. */
  readonly others: readonly string[];
  /** Whether it is an error to find no curve. */
  readonly needsCurve: boolean;
  /** Whether the numbers alone may show that each column is a sample. Else a header must say so. */
  readonly mayTurn: boolean;
  /** Whether a row that cannot be read is kept as a fault, in place of an error. */
  readonly keepBadRows: boolean;
  /** A model's, which the curves are likely to be on. */
  readonly grids: readonly (readonly number[])[];
  readonly asFormat1: boolean;
  /** Collects the user's spellings of a missing value that some cell has. */
  readonly metMissing: Set<string>;
  readonly isJoined: boolean;
  readonly file?: FileName;
  /** Whether another table has a curve, so that numbered columns here may well be a lab's. */
  readonly onlyClearCurves?: boolean;
  readonly stream?: Stream;
}

export interface CurveColumns {
  readonly name: string;
  readonly units?: Units;
  /** Ascending. */
  readonly grid: number[];
  /** The column of each point of the grid. */
  readonly places: number[];
  /** Where detectors overlap, the second column of a point, by its first. */
  readonly twins: ReadonlyMap<number, number>;
}

export interface ColumnRoles {
  readonly sheet: Sheet;
  readonly header: Header;
  /** Blank for a column that is ignored. */
  readonly names: readonly string[];
  readonly id: readonly string[];
  /** Whether the id is no more than a count of the rows, with no name of its own. */
  readonly hasOnlyIndex: boolean;
  readonly curves: readonly CurveColumns[];
  /** For each curve, whether the rules of format 1 put it on another grid. */
  readonly areGridsRevised: readonly boolean[];
  readonly otherPlaces: readonly number[];
  readonly missing: readonly string[];
  readonly metMissing: Set<string>;
  readonly keepBadRows: boolean;
  /** Whether rows remember their lines, as those that a join will reorder must. */
  readonly keepsPlaces?: boolean;
  readonly stream?: Stream;
  readonly asFormat1: boolean;
  /** The layout that it was read with. */
  readonly layout: Layout;
  readonly notes: readonly Words[];
  readonly warnings: readonly Warning[];
}

function unitsOf(sheet: Sheet, header: Header, { places }: HeaderSeries): { units?: Units } {
  const { names, units = [], below, curveUnits } = header;
  const [first] = places;
  const grid = gridUnitIn(names[first]) ?? curveUnits?.grid ?? gridUnitIn(units[first] ?? "");
  if (curveUnits?.values !== undefined) return knownUnits(grid, curveUnits.values);
  const spellings = new Set(places.map((place) => units[place]));
  const named = [...spellings].map((spelling) => valueUnitIn("", spelling));
  if (!named[0]) return knownUnits(grid);
  return knownUnits(grid, sharedUnit(named, blockOf(below, places, sheet.marks).flat()));
}

function ascending(series: HeaderSeries, count: number, names: readonly string[]): CurveColumns {
  const { name, isPlain } = series;
  const { places, positions, twins } = withoutRepeats(series);
  checkDistinct(
    places.map((place) => names[place]),
    positions,
  );
  const order = ascendingOrder(positions);
  return {
    name: isPlain && count === 1 ? "" : name,
    grid: order.map((k) => positions[k]),
    places: order.map((k) => places[k]),
    twins,
  };
}

function noCurve({ names, row }: Header): CvmaError {
  return invalidTable(
    say`The table has no curve: line ${row.line} has ${listed(names.map(quote), 3)}. A curve is two or more columns whose headers are numbers, such as 850,852 or wl1,wl2. For other layouts, see ${option("curves")}, ${option("samples")}, ${option("time")} and ${option("join")}.`,
  );
}

/** The columns that name a sample. A first one with no name is called id, unless another is. */
function nameColumns(
  given: readonly string[],
  hasRowNames: boolean,
  id?: readonly string[],
): { names: string[]; id: string[] } {
  const needsName = given[0] === "" && !given.some((name) => ID_NAME.test(name));
  const first = needsName ? "id" : given[0];
  const names = given.map((name, place) => (place === 0 && hasRowNames ? first : name));
  return { names, id: chooseId(names, id) };
}

export function assignRoles(sheet: Sheet, header: Header, wishes: Wishes): ColumnRoles {
  const { layout: asGiven, others, needsCurve, keepBadRows, asFormat1, metMissing, file } = wishes;
  const layout = withMissingSettled(asGiven, sheet.marks.decimal);
  const isFilled = (place: number): boolean =>
    header.below.length === 0 || header.below.some((row) => row.text(place).trim() !== "");
  const isUnnamedNumber = (place: number): boolean =>
    header.names[place] === "" &&
    isFilled(place) &&
    !header.below.some((row) => isWordAt(sheet, row, place));
  // Of several such columns, as a map's coordinates are, none names a sample alone.
  const hasRowNames = isFilled(0) && !(isUnnamedNumber(0) && isUnnamedNumber(1));
  const { names: given, id } = nameColumns(header.names, hasRowNames, layout.id);
  const chosen =
    layout.time === undefined
      ? chooseCurves(
          given,
          layout.curves,
          [...others, ...id],
          asFormat1,
          (series) => isClearCurve(series, sheet, header, wishes.grids),
          wishes.onlyClearCurves,
        )
      : [];
  if (needsCurve && layout.time === undefined && chosen.length === 0) throw noCurve(header);

  const inCurves = new Set(chosen.flatMap(({ places }) => places));
  const spoken = new Set([...others, ...id].map((name) => matchName(name, given)));
  const isTaken = (place: number): boolean => inCurves.has(place) || spoken.has(given[place]);
  const warnings = [
    ...header.warnings,
    ...chosen.flatMap((series) => checkStrays(series, sheet, header, isTaken)),
  ];
  const names = given.map(
    (name, place) =>
      name || (header.below.length > 0 && isFilled(place) ? `column ${place + 1}` : ""),
  );
  const otherPlaces = range(names.length).filter(
    (place) => names[place] !== "" && !inCurves.has(place),
  );
  checkDistinct(otherPlaces.map((place) => names[place]));

  const passedOver = seriesOf(otherPlaces.map((place) => names[place])).filter(
    ({ places }) => places.length >= 10,
  );
  const notes = [
    ...sheet.notes,
    ...header.notes,
    ...idNotes(id),
    ...chosen.flatMap((series) => signNotes(series, given)),
    ...passedOver.map(
      ({ name, places }) =>
        say`The ${places.length} columns of the family ${quote(name)} are not read as a curve (${option("curves")}).`,
    ),
  ];
  const hasOnlyIndex =
    !layout.id &&
    header.names[0] === "" &&
    !(file && header.below.length === 1) &&
    id[0] === "id" &&
    isCount(header.below.map((row) => numberAt(row, 0, sheet.marks)));
  const signed = asFormat1
    ? chosen
    : chosen.map((series) =>
        withNegatives(inThousands(series, sheet, header, wishes.grids), names),
      );
  const curves = signed.map((series) => {
    const cut = cutOf(series.positions, wishes);
    if (cut) notes.push(cutNote(cut));
    const [places, positions] = [series.places, series.positions].map((all) => keptBy(cut, all));
    return {
      ...ascending({ ...series, places, positions }, chosen.length, names),
      ...unitsOf(sheet, header, series),
    };
  });
  notes.push(...curves.flatMap(({ twins }) => overlapNotes(twins.size)));
  return {
    sheet,
    header,
    names,
    id,
    hasOnlyIndex,
    curves,
    areGridsRevised: asFormat1 ? [] : revisedGrids(signed, given, header.row),
    otherPlaces,
    missing: layout.missing ?? [],
    metMissing,
    keepBadRows,
    keepsPlaces: wishes.isJoined,
    stream: header.axisName === undefined && layout.time === undefined ? wishes.stream : undefined,
    asFormat1,
    layout,
    notes,
    warnings,
  };
}
