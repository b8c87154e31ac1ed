import { checkOptions, conflict } from "../../base/checks";
import type { Warning } from "../../base/errors";
import type { Layout } from "../../data/layout";
import type { Source } from "../bytes/source";
import { invalidTable } from "../errors";
import type { FileFormat } from "../formats/format";
import { FORMATS } from "../formats/list";
import type { Join } from "../samples/join";
import type { SampleReader, Samples } from "../samples/types";
import { openJoin } from "./open-join";
import { openTable } from "./open-table";
import { layoutsToTry, READ_CHECKS } from "./options";
import type { ReadOptions, Table } from "./types";

interface Reading {
  readonly main: SampleReader;
  readonly joins: readonly Join[];
  readonly layout: Layout;
  readonly warnings: Warning[];
}

async function startReading(
  source: Source,
  options: ReadOptions,
  formats: readonly FileFormat[],
  mayLackCurve = false,
): Promise<Reading> {
  const {
    join = [],
    columns: others = [],
    layout: remembered,
    keepBadRows = remembered !== undefined,
    ...given
  } = checkOptions(options, READ_CHECKS);
  if (given.window && (given.time ?? remembered?.time) === undefined) {
    throw conflict(
      "--window picks observations by their time, so it needs --time. To cut a grid, use --preprocess crop:FROM:TO.",
    );
  }
  const main = await openTable(source, {
    formats,
    layouts: layoutsToTry(given, remembered),
    others,
    keepBadRows,
    needsCurve: join.length === 0 && !mayLackCurve,
    mayTurn: join.length === 0,
  });
  const warnings: Warning[] = [];
  const names = join.map(({ name }, index) => name ?? remembered?.joined?.[index] ?? "");
  const joins: Join[] = [];
  for (const [index, { data }] of join.entries()) {
    const table = { name: names[index] || undefined, data };
    joins.push(await openJoin(table, index + 1, { main, formats, others, keepBadRows, warnings }));
  }
  const layout = {
    ...main.layout,
    ...(main.id.length > 0 && { id: main.id }),
    ...(names.some(Boolean) && { joined: names }),
  };
  return { main, joins, layout, warnings };
}

function tableOf(
  { main, joins, layout, warnings }: Reading,
  samples: Samples,
  isLast: boolean,
): Table {
  const {
    rows,
    columns,
    curves,
    faults = [],
  } = joins.reduce((joined, join) => join.apply(joined), samples);
  return {
    rows,
    columns: Object.fromEntries(columns),
    curves: curves.length === 1 ? curves[0] : [...curves],
    // A long table's one varying column stays its curve, though it may not vary in a later file.
    layout:
      layout.time === undefined
        ? layout
        : { ...layout, curves: samples.curves.map(({ name }) => name) },
    ...(faults.length > 0 && { faults }),
    notes: [...main.notes],
    warnings: isLast ? [...warnings, ...joins.flatMap((join) => join.warnings())] : [],
  };
}

async function wholeTable(reading: Reading): Promise<Table> {
  return tableOf(reading, await reading.main.whole(reading.warnings), true);
}

/** `formats` is not public: the package's `readTable` leaves it out. */
export async function readTable(
  source: Source,
  options: ReadOptions = {},
  formats = FORMATS,
): Promise<Table> {
  const reading = await startReading(source, options, formats);
  const table = await wholeTable(reading);
  if ([table.curves].flat().length > 0) return table;
  throw invalidTable(
    "None of the tables has a curve: columns whose headers are numbers. See --curves.",
  );
}

/** The same for a table that may have no curve, such as one that is meant to be joined. */
export async function readAnyTable(source: Source, options: ReadOptions = {}): Promise<Table> {
  return wholeTable(await startReading(source, options, FORMATS, true));
}

/** The same a chunk at a time, so that text of any length fits in memory. The last has the warnings. */
export async function* readTableInParts(
  source: Source,
  options: ReadOptions = {},
  formats = FORMATS,
): AsyncGenerator<Table> {
  const reading = await startReading(source, options, formats);
  let latest: Samples | undefined;
  for await (const chunk of reading.main.chunks(reading.warnings)) {
    if (latest) yield tableOf(reading, latest, false);
    latest = chunk;
  }
  if (latest) yield tableOf(reading, latest, true);
}
