// Time order, and which rows are the scans of one run of a sample.

import { CvmaError } from "../core/errors";
import { rowsByKey } from "../core/keys";
import { range } from "../core/statistics";
import { quote } from "../core/wording";
import { findColumn, numberIn } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import type { NamedRow } from "../dataset/ids";
import { MOST_SCANS } from "../samples/likeness";

const ISO_DATE = /^\d{4}-\d\d-\d\d/;
const DATE_OR_TIME = /^(\d{4}[./-]\d\d?[./-]\d|\d\d?[./-]\d\d?[./-]\d\d|\d\d?:\d\d)/;
const RUN_NAME = /(^|[\W_])(date|day|week|month|shift|run)([\W_]|$)/i;
const CLOCK = /(?:^|[ T])(\d\d?):(\d\d).*/;
/** Scans of one run follow one another within a quarter of an hour. */
const LONGEST_PAUSE = 15 * 60_000;

function timeIn(cell: unknown): number {
  const text = String(cell).replace(" ", "T");
  // With no zone, a time would be the machine's own, and a bare date would not.
  return ISO_DATE.test(text) ? Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) : NaN;
}

export function inTimeOrder(data: Data, order?: string): number[] {
  const rows = range(findCurves(data)[0].rows);
  if (order === undefined) return rows;
  const column = findColumn(data, order, rows.length);
  const times = rows.map((row) => {
    const time = numberIn(column[row]) ?? timeIn(column[row]);
    if (!Number.isNaN(time)) return time;
    const message = `Row ${row + 1} of ${quote(order)} is ${quote(column[row])}, so the rows cannot be put in order. Give each a number, or a date like 2024-03-31 14:05.`;
    throw new CvmaError("invalid-value", message, row + 1);
  });
  return rows.sort((a, b) => times[a] - times[b]);
}

/** The columns that tell runs apart. Numbers of an order that never repeat may only count the scans. */
function runColumns({ columns = {} }: Data, order?: string): unknown[][] {
  return Object.entries(columns).flatMap(([name, column]) => {
    const cells = Array.from<unknown>(column);
    const tells =
      RUN_NAME.test(name) ||
      cells.some((cell) => typeof cell === "string" && DATE_OR_TIME.test(cell)) ||
      (name === order && new Set(cells).size < cells.length);
    return tells ? [cells] : [];
  });
}

function clockIn(cell: unknown): number {
  const [, hours, minutes] = CLOCK.exec(String(cell)) ?? [];
  return (60 * Number(hours) + Number(minutes)) * 60_000;
}

function areApart(a: unknown, b: unknown): boolean {
  const pause = Math.abs(timeIn(a) - timeIn(b));
  if (!Number.isNaN(pause)) return pause > LONGEST_PAUSE;
  const isNewDay = String(a).replace(CLOCK, "") !== String(b).replace(CLOCK, "");
  return isNewDay || Math.abs(clockIn(a) - clockIn(b)) > LONGEST_PAUSE;
}

/** Cuts the rows wherever one is apart from the last. */
function cut<Row>(rows: readonly Row[], isApart: (one: Row, last: Row) => boolean): Row[][] {
  let part = 0;
  const parts = rows.map((one, k) => (k > 0 && isApart(one, rows[k - 1]) ? ++part : part));
  return rowsByKey(parts).map((places) => places.map((k) => rows[k]));
}

/** `rows` are in time order. Scans that `differ` are never averaged, which would hide a jump. */
export function runsOf<Row extends NamedRow>(
  data: Data,
  rows: readonly Row[],
  differ: (one: Row, last: Row) => boolean,
  order?: string,
): Row[][] {
  const columns = runColumns(data, order);
  const isLater = (one: Row, last: Row): boolean =>
    columns.some((cells) => areApart(cells[one.row - 1], cells[last.row - 1]));
  const dated = new Set<string | undefined>();
  for (const places of rowsByKey(rows.map(({ id }) => id))) {
    const own = places.map((k) => rows[k]);
    if (cut(own, isLater).length > 1) dated.add(own[0].id);
  }
  const blocks = cut(rows, (one, last) => !one.id || one.id !== last.id || isLater(one, last));
  return blocks.flatMap((block) => {
    // Where no column tells an id's runs apart, so many rows are a series of runs.
    const isSeries =
      !dated.has(block[0].id) && block.length > Math.min(MOST_SCANS, rows.length / 2);
    return cut(block, (one, last) => isSeries || differ(one, last));
  });
}
