import {
  type Checks,
  checkOptions,
  conflict,
  distinct,
  invalidOption,
  isRecord,
  text,
} from "../../base/checks";
import { CvmaError, type Warning } from "../../base/errors";
import { quote } from "../../base/wording";
import { checkLayout, DIALECT_CHECKS, type Layout, MEANING_CHECKS } from "../../data/layout";
import type { Source } from "./bytes";
import { invalidTable } from "./errors";
import { Join } from "./join";
import { needsId } from "./keys";
import { gatherSamples } from "./long";
import { type Plan, planFile } from "./plan";
import { readParts, readWhole } from "./rows";
import type { JoinedTable, Part, ReadOptions, Table } from "./types";

const READ_CHECKS: Checks<ReadOptions> = {
  ...MEANING_CHECKS,
  ...DIALECT_CHECKS,
  columns: distinct(text),
  layout: checkLayout,
  join(value, name) {
    const isTable = (entry: unknown): boolean =>
      isRecord(entry) && "data" in entry && typeof (entry.name ?? "") === "string";
    if (!Array.isArray(value) || !value.every(isTable))
      throw invalidOption(name, "a list of {name, data}", value);
    return value;
  },
};

/** The options that are for reading, and the others. */
export function splitReadOptions(options: object): [object, object] {
  const part = (isForReading: boolean): object =>
    Object.fromEntries(
      Object.entries(options).filter(([name]) => Object.hasOwn(READ_CHECKS, name) === isForReading),
    );
  return [part(true), part(false)];
}

interface Reading {
  readonly plan: Plan;
  readonly joins: readonly Join[];
  readonly layout: Layout;
  readonly warnings: Warning[];
}

/** What the user gave, under less and less of what a model remembers. */
function layoutsToTry(given: Layout, remembered?: Layout): Layout[] {
  if (!remembered) return [given];
  const { id, curves, time, window, missing } = remembered;
  const tried = [
    remembered,
    { id, curves, time, window, missing },
    { curves, time, window, missing },
    { id, missing },
    { missing },
  ];
  return tried.map((layout) => JSON.parse(JSON.stringify({ ...layout, ...given })));
}

async function samplesOf(plan: Plan, warnings: Warning[]): Promise<Part> {
  const part = await readWhole(plan, warnings);
  return plan.layout.time === undefined ? part : gatherSamples(part, plan.id, plan.layout);
}

/** A joined table shares what the data mean, but its form is guessed by itself where that differs. */
async function openJoin(
  { name, data }: JoinedTable,
  number: number,
  main: Plan,
  others: readonly string[],
  warnings: Warning[],
): Promise<Join> {
  if (main.id.length === 0 || main.hasOnlyIndex)
    throw needsId("Tables are joined by id, never by position");
  const label = name ? `the joined table ${quote(name)}` : `joined table ${number}`;
  try {
    const { missing, time, window, curves, decimal, thousands, encoding } = main.layout;
    const shared = { id: main.id, missing, encoding };
    const asMain = { ...shared, time, window, curves };
    const layouts = [
      ...(time ? [asMain] : []),
      shared,
      { ...shared, decimal, thousands },
      { ...asMain, time: undefined },
    ];
    const plan = await planFile(data, [...layouts, shared], {
      others,
      needsCurve: false,
      mayTurn: false,
    });
    const table = await samplesOf(plan, warnings);
    const isOnlyCurve = main.curves.length === 0 && time === undefined && number === 1;
    const nameOf = (own: string): string => {
      if (table.curves.length > 1) return name ? `${name} ${own}` : own;
      if (name || isOnlyCurve) return name ?? own;
      return own && main.curves.every((curve) => curve.name !== own) ? own : `curve${number + 1}`;
    };
    return new Join(
      { ...table, curves: table.curves.map((curve) => ({ ...curve, name: nameOf(curve.name) })) },
      main.id,
      label,
    );
  } catch (error) {
    if (!(error instanceof CvmaError) || error.message.includes(label)) throw error;
    throw new CvmaError(error.code, `In ${label}: ${error.message}`);
  }
}

async function startReading(
  source: Source,
  options: ReadOptions,
  mayLackCurve = false,
): Promise<Reading> {
  const {
    join = [],
    columns: others = [],
    layout: remembered,
    ...given
  } = checkOptions(options, READ_CHECKS);
  if (given.window && (given.time ?? remembered?.time) === undefined) {
    throw conflict(
      "--window picks observations by their time, so it needs --time. To cut a grid, use --preprocess crop:FROM:TO.",
    );
  }
  const plan = await planFile(source, layoutsToTry(given, remembered), {
    others,
    needsCurve: join.length === 0 && !mayLackCurve,
    mayTurn: join.length === 0,
  });
  const warnings: Warning[] = [];
  const names = join.map(({ name }, index) => name ?? remembered?.joined?.[index] ?? "");
  const joins: Join[] = [];
  for (const [index, { data }] of join.entries()) {
    joins.push(
      await openJoin({ name: names[index] || undefined, data }, index + 1, plan, others, warnings),
    );
  }
  const layout = {
    ...plan.layout,
    ...(plan.id.length > 0 && { id: plan.id }),
    ...(names.some(Boolean) && { joined: names }),
  };
  return { plan, joins, layout, warnings };
}

function tableOf({ plan, joins, layout, warnings }: Reading, own: Part, isLast: boolean): Table {
  const { rows, columns, curves } = joins.reduce((part, join) => join.apply(part), own);
  return {
    rows,
    columns: Object.fromEntries(columns),
    curves: curves.length === 1 ? curves[0] : [...curves],
    // A long table's one varying column stays its curve, though it may not vary in a later file.
    layout:
      layout.time === undefined
        ? layout
        : { ...layout, curves: own.curves.map(({ name }) => name) },
    notes: [...plan.notes],
    warnings: isLast ? [...warnings, ...joins.flatMap((join) => join.warnings())] : [],
  };
}

/** Reads a table from a file's bytes: delimited text, xlsx or ARFF, perhaps in gzip. */
export async function readTable(source: Source, options: ReadOptions = {}): Promise<Table> {
  const reading = await startReading(source, options);
  const table = tableOf(reading, await samplesOf(reading.plan, reading.warnings), true);
  if ([table.curves].flat().length > 0) return table;
  throw invalidTable(
    "None of the tables has a curve: columns whose headers are numbers. See --curves.",
  );
}

/** The same for a table that may have no curve, such as one that is meant to be joined. */
export async function readAnyTable(source: Source, options: ReadOptions = {}): Promise<Table> {
  const reading = await startReading(source, options, true);
  return tableOf(reading, await samplesOf(reading.plan, reading.warnings), true);
}

/** The same a part at a time, so that a file of any length fits in memory. The last has the warnings. */
export async function* readTableInParts(
  source: Source,
  options: ReadOptions = {},
): AsyncGenerator<Table> {
  const reading = await startReading(source, options);
  const { plan, warnings } = reading;
  let latest: Part | undefined;
  // A sample's observations may lie anywhere in a long table.
  for await (const part of plan.layout.time === undefined
    ? readParts(plan, warnings)
    : [await samplesOf(plan, warnings)]) {
    if (latest) yield tableOf(reading, latest, false);
    latest = part;
  }
  if (latest) yield tableOf(reading, latest, true);
}
