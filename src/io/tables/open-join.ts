import { CvmaError, reworded, type Warning } from "../../base/errors";
import { quote } from "../../base/wording";
import type { Layout } from "../../data/layout";
import type { FileFormat } from "../formats/format";
import { Join } from "../samples/join";
import { needsId } from "../samples/keys";
import type { SampleReader, Samples, TableCurve } from "../samples/types";
import { openTable } from "./open-table";
import type { JoinedTable } from "./types";

export interface JoinContext {
  readonly main: SampleReader;
  readonly formats: readonly FileFormat[];
  /** Columns that are no part of a curve. */
  readonly others: readonly string[];
  readonly keepBadRows: boolean;
  readonly warnings: Warning[];
}

/** A joined table shares what the data mean, but its dialect is guessed where that differs. */
function layoutsOfJoined(main: SampleReader): Layout[] {
  const { missing, time, window, curves, decimal, thousands, encoding } = main.layout;
  function layoutsWith(id?: readonly string[]): Layout[] {
    const shared = { id, missing, encoding };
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
  return [...layoutsWith(main.id), ...(main.hasUnheadedIds ? layoutsWith(undefined) : [])];
}

function checkHasIds({ id, hasOnlyIndex }: SampleReader): void {
  if (id.length === 0 || hasOnlyIndex) throw needsId("Tables are joined by id, never by position");
}

/** Where the two differ, the joined table's id takes the main one's header. */
function columnsToJoin(
  { columns }: Samples,
  id: readonly string[],
  main: SampleReader,
): Samples["columns"] {
  const headerOf = (name: string): string => (id.includes(name) ? main.id[id.indexOf(name)] : name);
  return new Map([...columns].map(([name, column]) => [headerOf(name), column]));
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

/** `number` counts the joined tables from 1. */
export async function openJoin(
  { name, data }: JoinedTable,
  number: number,
  { main, formats, others, keepBadRows, warnings }: JoinContext,
): Promise<Join> {
  checkHasIds(main);
  const label = name ? `the joined table ${quote(name)}` : `joined table ${number}`;
  try {
    const layouts = layoutsOfJoined(main);
    const reader = await openTable(data, {
      formats,
      layouts,
      others,
      keepBadRows,
      needsCurve: false,
      mayTurn: false,
    });
    checkHasIds(reader);
    const samples = await reader.whole(warnings);
    const columns = columnsToJoin(samples, reader.id, main);
    const curves = curvesToJoin(samples, name, number, main);
    return new Join({ ...samples, columns, curves }, main.id, label);
  } catch (error) {
    if (!(error instanceof CvmaError) || error.message.includes(label)) throw error;
    throw reworded(error, `In ${label}: ${error.message}`);
  }
}
