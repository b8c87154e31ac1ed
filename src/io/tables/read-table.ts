import { checkOptions, conflict } from "../../core/checks";
import { CvmaError, type Warning } from "../../core/errors";
import { messageOf, option, phrase, say } from "../../core/remedies";
import { listed, quote, suggestion } from "../../core/wording";
import { matchName, WITH_RULE } from "../../dataset/columns";
import { ID_NAME } from "../../dataset/data";
import type { Layout } from "../../options/layout";
import { columnsOfRules } from "../cells/missing";
import { invalidTable } from "../errors";
import type { FileFormat } from "../formats/format";
import { FORMATS } from "../formats/list";
import type { Join } from "../samples/join";
import { namesRevised } from "../samples/revisions";
import type { SampleReader, Samples, Stream } from "../samples/types";
import { mayNameAxis } from "../sheets/axis-names";
import { namesQuantity } from "../sheets/header-units";
import { type Glanced, glanceAtJoined, openJoin, orError } from "./open-join";
import { openFiles } from "./open-stack";
import { layoutsToTry, READ_CHECKS } from "./options";
import { withPathColumns } from "./path-columns";
import type { Files, ReadOptions, Table } from "./types";
import { UnusedOptions } from "./unused-options";

export interface Reading {
  readonly main: SampleReader;
  readonly joins: readonly Join[];
  /** With a join, all the main table's ids are needed first, so it has been read. */
  readonly parts?: readonly Samples[];
  readonly layout: Layout;
  readonly warnings: Warning[];
  /** The columns that options name. */
  readonly named: readonly string[];
  readonly unused: UnusedOptions;
  /** The user's rules for missing values, and whether the table is new data for a model. */
  readonly missing: readonly string[];
  readonly isNew: boolean;
  readonly metMissing: ReadonlySet<string>;
}

/** What the package's callers have no say in. */
interface Manner {
  readonly formats: readonly FileFormat[];
  readonly mayLackCurve?: boolean;
  readonly mayTurn?: boolean;
  readonly onlyClearCurves?: boolean;
  readonly isInParts?: boolean;
  readonly stream?: Stream;
}

/** A family that the option `curves` names need not be in the main table, if a joined one has it. */
function layoutsOfMain(layouts: readonly Layout[], tables: readonly Glanced[]): Layout[] {
  const elsewhere = tables.flatMap(({ families }) => families);
  return layouts.flatMap((layout) => {
    const { curves = [], ...rest } = layout;
    const own = curves.filter((name) => !elsewhere.includes(name));
    if (own.length === curves.length) return layout;
    return [layout, own.length > 0 ? { ...rest, curves: own } : rest];
  });
}

async function partsOf(
  main: SampleReader,
  warnings: Warning[],
  isInParts?: boolean,
): Promise<Samples[]> {
  if (!isInParts) return [await main.whole(warnings)];
  const parts: Samples[] = [];
  for await (const part of main.chunks(warnings)) parts.push(part);
  return parts;
}

/** As when a log is joined in the middle. The model's own message speaks only of another grid. */
function headerWarnings(
  { lacksHeader }: SampleReader,
  grids: ReadOptions["grids"] = [],
): Warning[] {
  if (!lacksHeader || grids.length === 0 || grids.some(([first]) => first <= 1)) return [];
  const message = "The data have no header. Start them with a line that gives the grid.";
  return [{ code: "no-header", message }];
}

export async function startReading(
  source: Files,
  options: ReadOptions,
  { formats, mayLackCurve = false, mayTurn = true, onlyClearCurves, isInParts, stream }: Manner,
): Promise<Reading> {
  const {
    join = [],
    columns: others = [],
    layout: remembered,
    keepBadRows = remembered !== undefined,
    grids = [],
    onProgress,
    ...given
  } = checkOptions(options, READ_CHECKS);
  if (given.window && (given.time ?? remembered?.time) === undefined) {
    throw conflict(
      say`${option("window")} picks observations by their time, so it needs ${option("time")}. To cut a grid, use ${phrase("crop", { option: "preprocess" })}.`,
    );
  }
  const request = {
    formats,
    layouts: layoutsToTry(given, remembered),
    others,
    keepBadRows,
    grids,
    metMissing: new Set<string>(),
    isJoined: false,
    stream,
    needsCurve: join.length === 0 && !mayLackCurve,
    mayTurn: mayTurn && join.length === 0,
  };
  if (given.joinByRow && join.length === 0)
    throw conflict(
      say`${option("joinByRow")} says how to match another table, so it needs ${option("join")}.`,
    );
  const names = join.map(({ name }, index) => name ?? remembered?.joined?.[index] ?? "");
  const tables: Glanced[] = [];
  for (const [index, table] of join.entries())
    tables.push(
      await glanceAtJoined({ ...table, name: names[index] || undefined }, index, source, request),
    );
  const hasJoinedCurve = tables.some(({ hasClearCurve }) => hasClearCurve);
  const unused = new UnusedOptions(given);
  const main = await openFiles(
    source,
    {
      ...request,
      layouts: layoutsOfMain(request.layouts, tables),
      onlyClearCurves: onlyClearCurves || hasJoinedCurve,
      onOpened: (file) => unused.add(file),
    },
    onProgress,
  );
  const warnings = headerWarnings(main, grids);
  const parts = join.length > 0 ? await partsOf(main, warnings, isInParts) : undefined;
  const hasCurve = hasJoinedCurve || parts?.some(({ curves }) => curves.length > 0) === true;
  const context = {
    main,
    parts: parts ?? [],
    request,
    hasCurve,
    isByRow: given.joinByRow === true,
    warnings,
  };
  const joins: Join[] = [];
  for (const table of tables) joins.push(await openJoin(table, context));
  const [{ curves }] = request.layouts;
  const layout = {
    ...main.layout,
    ...(tables.some(({ families }) => families.length > 0) && { curves }),
    ...(main.id.length > 0 && { id: main.id }),
    ...(names.length > 0 && { joined: names }),
    ...(join.some(({ part }) => part) && { joinedParts: join.map(({ part }) => part ?? "") }),
  };
  return {
    main,
    joins,
    parts,
    layout,
    warnings,
    named: others,
    unused,
    missing: given.missing ?? [],
    isNew: remembered !== undefined,
    metMissing: request.metMissing,
  };
}

/** A rule for a column that is not there is a slip, but new data may well lack the response. */
function checkRules(
  { missing, metMissing, isNew }: Reading,
  columns: Samples["columns"],
): Warning[] {
  const names = [...new Set([...columns.keys()].map((name) => name.replace(WITH_RULE, "$1")))];
  const absent = columnsOfRules(missing, metMissing).find(
    (name) => matchName(name, names) === undefined,
  );
  if (absent === undefined) return [];
  const hint = suggestion(absent, names) || ` Its columns are ${listed(names.map(quote))}.`;
  const message = say`${option("missing")} has a rule for ${quote(absent)}, but the table has no such column.${hint}`;
  if (!isNew) throw new CvmaError("missing-column", message);
  return [{ code: "missing-column", ...message }];
}

export function tableOf(reading: Reading, samples: Samples, isLast: boolean): Table {
  const { main, joins, layout, warnings, unused } = reading;
  const all = joins.reduce((joined, join) => join.apply(joined), samples);
  const { rows, columns, curves, faults = [], revisions = [], origins, scanOf } = all;
  const remarks = [main, ...joins].flatMap(({ notes }) => [...notes].map(messageOf));
  return {
    rows,
    ...withPathColumns(all, reading.named, main.id),
    curves: curves.length === 1 ? curves[0] : [...curves],
    // A long table's one varying column stays its curve, though it may not vary in a later file.
    layout:
      layout.time === undefined
        ? layout
        : { ...layout, curves: samples.curves.map(({ name }) => name) },
    ...(faults.length > 0 && { faults }),
    ...(revisions.length > 0 && { revised: namesRevised(revisions, curves) }),
    ...(samples.fileRows && { fileRows: samples.fileRows }),
    ...(origins && { origins: Object.fromEntries(origins) }),
    ...(all.determinations && { determinations: Object.fromEntries(all.determinations) }),
    ...(scanOf && { scanOf }),
    notes: remarks.map(({ message }) => message),
    remarks,
    warnings: isLast
      ? [
          ...warnings,
          ...unused.warnings(),
          ...joins.flatMap((join) => join.warnings(joins)),
          ...checkRules(reading, columns),
        ]
      : [],
  };
}

async function wholeTable(reading: Reading): Promise<Table> {
  return tableOf(reading, reading.parts?.[0] ?? (await reading.main.whole(reading.warnings)), true);
}

/** `formats` is not public: the package's `readTable` leaves it out. */
export async function readTable(
  source: Files,
  options: ReadOptions = {},
  formats = FORMATS,
): Promise<Table> {
  const reading = await startReading(source, options, { formats });
  const table = await wholeTable(reading);
  if ([table.curves].flat().length > 0) return table;
  throw invalidTable(
    say`None of the tables has a curve: columns whose headers are numbers. See ${option("curves")}.`,
  );
}

/** The same for a table that may have no curve, such as one that is meant to be joined. */
export async function readAnyTable(source: Files, options: ReadOptions = {}): Promise<Table> {
  return wholeTable(await startReading(source, options, { formats: FORMATS, mayLackCurve: true }));
}

/**
 * What a file holds, as far as its opening shows: it is not read to its end. `values` are columns
 * beside an id. They come first, since numbered samples with one value also look like a spectrum.
 */
export async function glanceAt(source: Files): Promise<"values" | "curves" | "unclear"> {
  const open = (manner: Omit<Manner, "formats">): Promise<Reading | CvmaError> =>
    orError(() => startReading(source, {}, { formats: FORMATS, onlyClearCurves: true, ...manner }));
  const asJoined = await open({ mayLackCurve: true, mayTurn: false });
  if (!(asJoined instanceof CvmaError)) {
    const { curveNames, id, hasOnlyIndex } = asJoined.main;
    if (curveNames.length > 0) return "curves";
    if (id.some((name) => ID_NAME.test(name)) && !hasOnlyIndex) return "values";
  }
  const alone = await open({});
  if (!(alone instanceof CvmaError)) return "curves";
  const asksHow = alone.choices?.some(({ option }) => option === "curves" || option === "samples");
  return asksHow ? "curves" : "unclear";
}

/** The same as `readTable` for a file of values, which is never taken to have its samples in columns. */
export async function readValues(source: Files, options: ReadOptions = {}): Promise<Table> {
  const manner = { formats: FORMATS, mayLackCurve: true, mayTurn: false, onlyClearCurves: true };
  return wholeTable(await startReading(source, options, manner));
}

/** The headers of a file that passes for one spectrum, if they may as well be an id's and a value's. */
export async function asIdAndValue(source: Files): Promise<string[] | undefined> {
  const table = await orError(() => readValues(source, { samples: "rows" }));
  if (table instanceof CvmaError || [table.curves].flat().length > 0) return undefined;
  const names = Object.keys(table.columns);
  return names.length === 2 && !mayNameAxis(names[0]) && !namesQuantity(names[1])
    ? names
    : undefined;
}

/** The same as `readTable` a chunk at a time, so that text of any length fits in memory. The last has the warnings. */
export async function* readTableInParts(
  source: Files,
  options: ReadOptions = {},
  formats = FORMATS,
): AsyncGenerator<Table> {
  const reading = await startReading(source, options, { formats, isInParts: true });
  let latest: Samples | undefined;
  for await (const chunk of reading.parts ?? reading.main.chunks(reading.warnings)) {
    if (latest) yield tableOf(reading, latest, false);
    latest = chunk;
  }
  if (latest) yield tableOf(reading, latest, true);
}
