import { conflict } from "../../core/checks";
import { CvmaError, type Warning } from "../../core/errors";
import type { Mention, Remedy } from "../../core/remedies";
import { fromParts, messageOf, option, partsOf, say, type Words } from "../../core/remedies";
import { listed, quote } from "../../core/wording";
import type { Layout } from "../../options/layout";
import { mismatch } from "../samples/id-index";
import { Join, type JoinTerms } from "../samples/join";
import { needsId } from "../samples/keys";
import type { SampleReader, Samples, TableCurve } from "../samples/types";
import { openFiles } from "./open-stack";
import type { TableRequest } from "./open-table";
import type { Files, JoinedTable } from "./types";

/** Options of the main file that have no effect on a joined one. */
const NOT_SHARED = ["skip", "samples", "grid"];

export interface JoinContext {
  readonly main: SampleReader;
  readonly mainFiles: Files;
  readonly request: TableRequest;
  readonly warnings: Warning[];
}

/** A joined table shares what the data mean, but its dialect is guessed where that differs. */
function layoutsOfJoined(main: SampleReader): Layout[] {
  const {
    missing,
    categorical,
    rules,
    joinId,
    time,
    window,
    curves,
    decimal,
    thousands,
    encoding,
  } = main.layout;
  function layoutsWith(id?: readonly string[]): Layout[] {
    const shared = { id, missing, categorical, rules, encoding };
    const asMain = { ...shared, time, window, curves };
    return [
      ...(time ? [asMain] : []),
      shared,
      { ...shared, decimal, thousands },
      { ...asMain, time: undefined },
      // Again, since the last one's error is the one that is shown.
      shared,
    ];
  }
  if (joinId || main.id.length > 1) return layoutsWith(joinId ?? main.id);
  return [...(main.id.length > 0 ? layoutsWith(main.id) : []), ...layoutsWith(undefined)];
}

function hasIds({ id, hasOnlyIndex }: SampleReader): boolean {
  return id.length > 0 && !hasOnlyIndex;
}

/** Text may be ids under another header. */
function hasText({ columns }: Samples): boolean {
  return [...columns.values()].some((column) => typeof column[0] === "string");
}

function stampedOf(main: SampleReader, joined: SampleReader): JoinTerms["stamped"] {
  if (main.isReady === joined.isReady) return undefined;
  return main.isReady ? "main" : "joined";
}

function curvesToJoin(
  { curves }: Samples,
  tableName: string | undefined,
  number: number,
  main: SampleReader,
): TableCurve[] {
  const mainHasCurve = main.curveNames.length > 0 || main.layout.time !== undefined;
  function nameOf(given: string): string {
    if (curves.length > 1) return tableName ? `${tableName} ${given}` : given;
    if (tableName) return tableName;
    const isOnlyCurve = !mainHasCurve && number === 1;
    const isFree = given !== "" && !main.curveNames.includes(given);
    return isOnlyCurve || isFree ? given : `curve${number + 1}`;
  }
  return curves.map((curve) => ({ ...curve, name: nameOf(curve.name) }));
}

function picksPart(name: string): boolean {
  return name === "sheet" || name === "variable";
}

/** `sheet` and `variable` are the main file's options. A joined file has its `part`. */
function inJoinedTable(error: CvmaError, label: Words, number: number): CvmaError {
  const ofJoined = error.choices
    ?.filter(({ option }) => !NOT_SHARED.includes(option))
    .map(({ option, value }) =>
      picksPart(option) ? { option: "part", value, joined: number - 1 } : { option, value },
    );
  const asPart = <T extends string | Mention>(one: T): T | Remedy =>
    typeof one === "object" && "option" in one && picksPart(one.option) ? { option: "part" } : one;
  const advice = fromParts(partsOf(error).map(asPart), error.remedies?.map(asPart) ?? []);
  return new CvmaError(error.code, say`In ${label}: ${advice}`, error.row, ofJoined);
}

/** `number` counts the joined tables from 1. */
export async function openJoin(
  { name, data, part }: JoinedTable,
  number: number,
  { main, mainFiles, request, warnings }: JoinContext,
): Promise<Join> {
  const isSameFile = data === mainFiles;
  const byId = "Tables are joined by id, never by position";
  // An array has no place for ids.
  const isBareArray = main.isReady === true && !hasIds(main);
  if (!hasIds(main) && !isSameFile && !isBareArray) throw needsId(byId);
  const label =
    (name ?? part)
      ? `the joined table ${quote(name ?? part)}`
      : fromParts([{ joined: number - 1 }], []);
  try {
    const layouts = layoutsOfJoined(main);
    const wishes = { layouts, part, isJoined: true, needsCurve: false, mayTurn: false };
    const reader = await openFiles(data, { ...request, ...wishes });
    const samples = await reader.whole(warnings);
    const curves = curvesToJoin(samples, name, number, main);
    const isIdGiven = main.layout.joinId !== undefined;
    if (isIdGiven && reader.id.length !== main.id.length) {
      throw conflict(
        say`${option("joinId")} must name as many columns as the main table's id has: ${listed(main.id.map(quote))}.`,
      );
    }
    const mayHaveIds = hasIds(reader) || hasText(samples);
    if (isBareArray && !isSameFile && mayHaveIds) {
      throw mismatch(
        say`The samples have no ids to match those in ${label}. Save the ids beside the curves, in a .mat or .npz file, and name them with ${option("id")}. Or, if the rows are in one order, join a file of numbers alone.`,
      );
    }
    const isByPosition = !hasIds(main) || (isSameFile && part !== undefined && !mayHaveIds);
    // A count of the rows would match ids that are numbers, by position and without a word.
    const columns = new Map(
      [...samples.columns].filter(([column]) => !reader.hasOnlyIndex || column !== reader.id[0]),
    );
    const id = reader.hasOnlyIndex ? [] : reader.id;
    const isIdUnnamed = reader.isIdUnnamed === true;
    return new Join(
      { ...samples, columns, curves },
      {
        label,
        mainId: main.id,
        id,
        isIdGiven,
        isIdUnnamed,
        isByPosition,
        stamped: stampedOf(main, reader),
      },
    );
  } catch (error) {
    if (!(error instanceof CvmaError) || error.message.includes(messageOf(label).message))
      throw error;
    throw inJoinedTable(error, label, number);
  }
}
