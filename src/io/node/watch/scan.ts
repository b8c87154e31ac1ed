// What a watch makes of one file's bytes.

import { createHash } from "node:crypto";
import { CvmaError } from "../../../core/errors";
import { range } from "../../../core/statistics";
import { OPENING } from "../../bytes/source";
import { delimitedText } from "../../formats/delimited/index";
import { guessSeparator } from "../../formats/delimited/separator";
import { isGzip } from "../../formats/gzip";
import { FORMATS } from "../../formats/list";
import { optionsLike, readingAlike } from "../../tables/like-model";
import type { ScanTask } from "../../tables/predict-scan";
import { readTable } from "../../tables/read-table";
import type { ReadOptions, Table } from "../../tables/types";

/** Numbers before the last, whose length shows how long it should be. */
const COMPARED = 10;

/** The letter keeps a spreadsheet from taking it for a number. */
export function digestOf(content: string | Uint8Array): string {
  return `x${createHash("sha256").update(content).digest("hex").slice(0, 15)}`;
}

/**
 * Each is of what was read, so a row stays the same when its file gains others, or points beyond the
 * model's range.
 */
export function digestsOfRows({ models }: ScanTask, { rows, columns, curves }: Table): string[] {
  const grids = models.flatMap(({ predictor }) => predictor.curves.map(({ grid }) => grid));
  const from = Math.min(...grids.map((grid) => grid[0]));
  const to = Math.max(...grids.map((grid) => grid[grid.length - 1]));
  const pointsOf = [curves].flat().map((curve) => {
    if (!("grid" in curve))
      return (row: number) => [curve.times, curve.values].map((all) => Array.from(all[row])).join();
    const { grid, values } = curve;
    const start = Math.max(
      0,
      grid.findLastIndex((position) => position <= from),
    );
    const end = grid.findIndex((position) => position >= to) + 1 || grid.length;
    return (row: number) =>
      values.subarray(row * grid.length + start, row * grid.length + end).join();
  });
  const others = Object.values(columns);
  return range(rows).map((row) => {
    const cells = others.map((column) => column[row] ?? "").filter((cell) => cell !== "");
    return digestOf(JSON.stringify([cells.map(String), pointsOf.map((points) => points(row))]));
  });
}

/** The file as each of the models reads it. */
export async function readScan(
  { models, keep }: ScanTask,
  name: string,
  data: Uint8Array,
  reading: ReadOptions,
): Promise<Table[]> {
  const tables: Table[] = [];
  for (const alike of readingAlike(models)) {
    const table = await readTable({ name, data }, { ...reading, ...optionsLike(alike, keep) });
    if (table.rows === 0) throw new CvmaError("too-few-rows", "The file has no rows.");
    for (const model of alike) tables[models.indexOf(model)] = table;
  }
  return tables;
}

/** Plain text does not say how long it is. With no line end it may go on, and with a short last number it should. */
export function endingOf(bytes: Uint8Array): "whole" | "open" | "cut" {
  const opening = bytes.subarray(0, OPENING);
  if (isGzip(opening) || FORMATS.find((format) => format.matches(opening)) !== delimitedText)
    return "whole";
  // All that matters here is ASCII, and UTF-16 is ASCII between zeros.
  const end = Buffer.from(bytes.subarray(-OPENING)).toString("latin1").replaceAll("\0", "");
  if (/[\r\n]/.test(end.replaceAll("\x1a", "").slice(-1))) return "whole";
  const decimalsOf = (text: string): number =>
    text.match(/[.,](\d*)(e[+-]?\d*)?$/i)?.[0].length ?? 0;
  const lines = end.trimEnd().split(/\s*[\r\n]/);
  const separator = guessSeparator(lines);
  const rows = lines.map((line) => line.split(separator));
  const own = rows[rows.length - 1];
  // The last numbers of the lines above it or, where those are few, the numbers before it.
  const cells = rows.length > COMPARED + 1 ? rows.map((row) => row[row.length - 1]) : own;
  const lengths = cells.slice(-COMPARED - 1).map(decimalsOf);
  const last = lengths.pop() ?? 0;
  // Many writers drop a last zero.
  const isShort = lengths.length === COMPARED && lengths.every((length) => length > last + 1);
  return isShort ? "cut" : "open";
}
