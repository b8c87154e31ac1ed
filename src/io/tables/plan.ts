// What a file's head says of it: its header, and which columns are ids, curves and the rest.
import { CvmaError, type Warning } from "../../base/errors";
import { range } from "../../base/statistics";
import { listed, quote } from "../../base/wording";
import type { Dialect, Layout } from "../../data/layout";
import { openBytes, type Source, startsWith } from "./bytes";
import { invalidTable } from "./errors";
import { chooseCurves, type Family, familiesOf } from "./families";
import { type Header, nameColumns, readHeader } from "./header";
import { isCount, numberAt } from "./look";
import { hasSamplesInColumns, turnSheet } from "./orientation";
import type { OpenFile, Sheet } from "./sheet";
import { checkStrays } from "./strays";
import { openText } from "./text-file";
import { openWorkbook } from "./workbook";

export interface Wishes {
  readonly layout: Layout;
  /** Columns that are no part of a curve. */
  readonly others: readonly string[];
  /** Whether it is an error to find no curve. */
  readonly needsCurve: boolean;
  /** Whether the numbers alone may show that each column is a sample. Else a header must say so. */
  readonly mayTurn: boolean;
}

export interface Plan {
  readonly sheet: Sheet;
  readonly header: Header;
  /** Blank for a column that is ignored. */
  readonly names: readonly string[];
  readonly id: readonly string[];
  /** Whether the id is no more than a count of the rows, with no name of its own. */
  readonly hasOnlyIndex: boolean;
  readonly curves: readonly { name: string; grid: number[]; places: number[] }[];
  readonly otherPlaces: readonly number[];
  readonly missing: readonly string[];
  /** The layout that it was read with. */
  readonly layout: Layout;
  readonly notes: readonly string[];
  readonly warnings: readonly Warning[];
}

async function openFile(source: Source, form: Dialect, notes: string[]): Promise<OpenFile> {
  const bytes = await openBytes(source, notes);
  if (startsWith(bytes.opening, 0x50, 0x4b, 3, 4)) return openWorkbook(bytes);
  if (startsWith(bytes.opening, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw invalidTable(
      "The file is an old xls workbook, or has a password. Save it as xlsx with none, or as CSV.",
    );
  }
  return openText(bytes, form, notes);
}

/** `keys` are what the `names` come to. */
function checkDistinct(names: readonly string[], keys: readonly (string | number)[] = names): void {
  const seen = new Map<string | number, string>();
  keys.forEach((key, index) => {
    const [earlier, name] = [seen.get(key), names[index]];
    if (earlier === name) throw invalidTable(`Two columns are called ${quote(name)}. Rename one.`);
    if (earlier !== undefined) {
      throw invalidTable(
        `The columns ${quote(earlier)} and ${quote(name)} both stand for the position ${key}. Rename one, or write the grid as plain numbers.`,
      );
    }
    seen.set(key, name);
  });
}

function ascending(
  { name, isPlain, places, positions }: Family,
  count: number,
  names: readonly string[],
): Plan["curves"][number] {
  checkDistinct(
    places.map((place) => names[place]),
    positions,
  );
  const order = range(places.length).sort((a, b) => positions[a] - positions[b]);
  return {
    name: isPlain && count === 1 ? "" : name,
    grid: order.map((k) => positions[k]),
    places: order.map((k) => places[k]),
  };
}

function noCurve({ names, row }: Header): CvmaError {
  return invalidTable(
    `The table has no curve: line ${row.line} has ${listed(names.map(quote), 3)}. A curve is two or more columns ` +
      "whose headers are numbers, such as 850,852 or wl1,wl2. For other layouts, see --curves, --samples, --time and --join.",
  );
}

function planColumns(sheet: Sheet, header: Header, { layout, others, needsCurve }: Wishes): Plan {
  const isFilled = (place: number): boolean =>
    header.below.length === 0 || header.below.some((row) => row.text(place).trim() !== "");
  const { names: given, id } = nameColumns(header.names, isFilled(0), layout.id);
  const families =
    layout.time === undefined ? chooseCurves(given, layout.curves, [...others, ...id]) : [];
  if (needsCurve && layout.time === undefined && families.length === 0) throw noCurve(header);

  const inCurves = new Set(families.flatMap(({ places }) => places));
  const spoken = new Set([...others, ...id]);
  const isTaken = (place: number): boolean => inCurves.has(place) || spoken.has(given[place]);
  const warnings = families.flatMap((family) => checkStrays(family, sheet, header, isTaken));
  const names = given.map(
    (name, place) =>
      name || (header.below.length > 0 && isFilled(place) ? `column ${place + 1}` : ""),
  );
  const otherPlaces = range(names.length).filter(
    (place) => names[place] !== "" && !inCurves.has(place),
  );
  checkDistinct(otherPlaces.map((place) => names[place]));

  const passedOver = familiesOf(otherPlaces.map((place) => names[place])).filter(
    ({ places }) => places.length >= 10,
  );
  const notes = [
    ...sheet.notes,
    ...header.notes,
    ...(id.length > 0 ? [`Samples are named by ${listed(id.map(quote))} (--id).`] : []),
    ...passedOver.map(
      ({ name, places }) =>
        `The ${places.length} columns of the family ${quote(name)} are not read as a curve (--curves).`,
    ),
  ];
  const hasOnlyIndex =
    !layout.id &&
    header.names[0] === "" &&
    id[0] === "id" &&
    isCount(header.below.map((row) => numberAt(row, 0, sheet.marks)));
  const curves = families.map((family) => ascending(family, families.length, names));
  return {
    sheet,
    header,
    names,
    id,
    hasOnlyIndex,
    curves,
    otherPlaces,
    missing: layout.missing ?? [],
    layout,
    notes,
    warnings,
  };
}

/** Looks at the head alone. Turning the sheet, which reads it all, is left to the caller. */
function tryLayout(open: OpenFile, wishes: Wishes): () => Plan | Promise<Plan> {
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
      return planColumns(turned.sheet, turned.header, wishes);
    };
  }
  if (layout.time !== undefined && !header.names.includes(layout.time)) {
    throw new CvmaError(
      "missing-column",
      `The table has no time column ${quote(layout.time)}. Its columns are ${listed(header.names.map(quote))}.`,
    );
  }
  const plan = planColumns(sheet, header, wishes);
  return () => plan;
}

/** Reads a file's head by the first of some layouts that fits it. The error is the last one's. */
export async function planFile(
  source: Source,
  layouts: readonly Layout[],
  wishes: Omit<Wishes, "layout">,
): Promise<Plan> {
  const notes: string[] = [];
  const open = await openFile(source, layouts[0], notes);
  function firstThatFits([layout, ...others]: readonly Layout[]): () => Plan | Promise<Plan> {
    try {
      return tryLayout(open, { ...wishes, layout });
    } catch (error) {
      if (others.length === 0 || !(error instanceof CvmaError)) throw error;
      return firstThatFits(others);
    }
  }
  const plan = await firstThatFits(layouts)();
  return { ...plan, notes: [...notes, ...plan.notes] };
}
