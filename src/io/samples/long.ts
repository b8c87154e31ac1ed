// From one row per observation to one row per sample.

import { CvmaError, reworded } from "../../core/errors";
import { option, say } from "../../core/remedies";
import { mean } from "../../core/statistics";
import { listed, quote, suggestion } from "../../core/wording";
import { matchName, RULES, unusableCell } from "../../dataset/columns";
import type { Column, RowFault } from "../../dataset/data";
import type { Meaning } from "../../options/layout";
import type { Cell } from "../cells/cell-reader";
import { choicesOf, invalidTable } from "../errors";
import { keysOf, needsId } from "./keys";
import type { Revision, Samples, TableCurve } from "./types";

type Rule = (typeof RULES)[number];

/** Samples share a grid if at least this share of its points are there. */
const DENSE_SHARE = 0.7;

function numberOfRow(column: Column, name: string, row: number): number {
  const cell = column[row];
  if (typeof cell === "number") return cell;
  const error = unusableCell(column, name, row);
  const isDate = typeof cell === "string" && /\d[-/.:]\d+[-/.:]\d/.test(cell);
  const hint = isDate ? " Give times as numbers, such as days from each sample's start." : "";
  throw reworded(error, say`${error}${hint}`);
}

/** The rows of each sample, as they first appear. */
function rowsBySample(observations: Samples, id: readonly string[]): number[][] {
  if (id.length === 0) throw needsId(say`With ${option("time")} a sample has several rows`);
  const samples = new Map<string, number[]>();
  keysOf(observations, id).forEach((key, row) => {
    if (key === undefined)
      throw new CvmaError(
        "missing-value",
        `Row ${row + 1} has no ${listed(id.map(quote))}. Fill it in, or remove the row.`,
        row + 1,
      );
    const rows = samples.get(key) ?? [];
    rows.push(row);
    samples.set(key, rows);
  });
  return [...samples.values()];
}

function known(column: Column, rows: readonly number[]): (number | string)[] {
  return rows.map((row) => column[row]).filter((cell) => cell !== null);
}

function byRule(rule: Rule, cells: readonly (number | string)[]): Cell {
  if (rule !== "mean") return cells.at(rule === "first" ? 0 : -1) ?? null;
  const text = cells.find((cell) => typeof cell === "string");
  return text ?? (cells.length > 0 ? mean(cells as number[]) : null);
}

function curveOf(
  name: string,
  column: Column,
  samples: readonly number[][],
  timeAt: (row: number) => number,
): TableCurve {
  const seen = samples.map((rows) => rows.filter((row) => column[row] !== null));
  const times = seen.map((rows) => rows.map(timeAt));
  const values = seen.map((rows) => rows.map((row) => numberOfRow(column, name, row)));
  const grid = [...new Set(times.flat())].sort((a, b) => a - b);
  const hasRepeats = times.some((sampleTimes) =>
    sampleTimes.some((time, i) => time === sampleTimes[i - 1]),
  );
  const count = times.reduce((total, { length }) => total + length, 0);
  if (
    hasRepeats ||
    samples.length < 3 ||
    grid.length < 2 ||
    count < DENSE_SHARE * grid.length * samples.length
  )
    return { name, times, values };

  const points = new Map(grid.map((time, point) => [time, point]));
  const dense = new Float64Array(samples.length * grid.length).fill(NaN);
  for (const [sample, sampleTimes] of times.entries()) {
    for (const [i, time] of sampleTimes.entries())
      dense[sample * grid.length + (points.get(time) ?? 0)] = values[sample][i];
  }
  return { name, grid, values: dense };
}

function curveNames(
  columns: Samples["columns"],
  varying: readonly string[],
  wanted?: readonly string[],
): readonly string[] {
  const absent = wanted?.find((name) => !columns.has(name));
  if (absent !== undefined) {
    const hint =
      suggestion(absent, [...columns.keys()]) ||
      ` Those that vary are ${listed(varying.map(quote))}.`;
    throw new CvmaError(
      "missing-column",
      `The table has no column ${quote(absent)} to make a curve of.${hint}`,
    );
  }
  if (wanted || varying.length === 1) return wanted ?? varying;
  throw invalidTable(
    say`Say which columns are curves with ${option("curves")}. Those that vary within a sample are ${listed(varying.map(quote), 20) || "none"}.`,
    choicesOf("curves", varying),
  );
}

/** What the rules of format 1 would gather otherwise. `within` are the rows of `all` in the window. */
function gatherRevisions(
  observations: Samples,
  columns: Samples["columns"],
  curves: readonly string[],
  time: string,
  all: readonly number[][],
  within: readonly number[][],
): Revision[] {
  const patched = new Map<string, Cell[]>();
  for (const { row, column, cell = null } of observations.revisions ?? []) {
    if (column === undefined) continue;
    const cells = patched.get(column) ?? Array.from(observations.columns.get(column) ?? []);
    cells[row] = cell;
    patched.set(column, cells);
  }
  const isChanged = (name: string, rows: readonly number[]): boolean =>
    patched.has(name) &&
    rows.some((row) => patched.get(name)?.[row] !== observations.columns.get(name)?.[row]);
  const ofCurves = within.flatMap((rows, row) =>
    curves.flatMap((name, curve) =>
      isChanged(name, rows) || isChanged(time, rows) ? { row, curve } : [],
    ),
  );
  const ofColumns = [...patched].flatMap(([name, cells]) => {
    const compare = (column: string, rule: Rule, samples: readonly number[][]): Revision[] =>
      samples.flatMap((rows, row) =>
        byRule(rule, known(cells, rows)) === columns.get(column)?.[row] ? [] : { row, column },
      );
    if (columns.has(name)) return compare(name, "first", all);
    return RULES.flatMap((rule) => compare(`${name}:${rule}`, rule, within));
  });
  return [...ofCurves, ...ofColumns];
}

export function gatherSamples(
  observations: Samples,
  id: readonly string[],
  { time = "", window, curves: named }: Meaning,
  keepBadRows: boolean,
): Samples {
  const curves = named?.map((name) => matchName(name, [...observations.columns.keys()]) ?? name);
  const times = observations.columns.get(time) ?? [];
  const timeAt = (row: number): number => numberOfRow(times, time, row);
  const [from, to] = window ?? [-Infinity, Infinity];
  const all = rowsBySample(observations, id);
  const within = all.map((rows) =>
    rows
      .filter((row) => timeAt(row) >= from && timeAt(row) <= to)
      .sort((a, b) => timeAt(a) - timeAt(b)),
  );

  const columns = new Map<string, Column>();
  const varying: string[] = [];
  for (const [name, column] of observations.columns) {
    const isConstant =
      id.includes(name) || all.every((rows) => new Set(known(column, rows)).size <= 1);
    if (isConstant && name !== time && !curves?.includes(name)) {
      columns.set(
        name,
        all.map((rows) => byRule("first", known(column, rows))),
      );
      continue;
    }
    if (name !== time) varying.push(name);
    for (const rule of RULES)
      columns.set(
        `${name}:${rule}`,
        within.map((rows) => byRule(rule, known(column, rows))),
      );
  }
  const names = curveNames(observations.columns, varying, curves);
  const faults: RowFault[] = [];
  function withoutText(name: string): Column {
    const column = observations.columns.get(name) ?? [];
    if (!keepBadRows) return column;
    within.forEach((rows, sample) => {
      const bad = rows.find((row) => typeof column[row] === "string");
      if (bad === undefined) return;
      const { code, message } = unusableCell(column, name, bad);
      faults.push({
        row: sample + 1,
        cause: `${quote(column[bad])} in ${name} is no number`,
        code,
        message,
      });
    });
    return Array.from(column, (cell) => (typeof cell === "string" ? null : cell));
  }
  const gathered = names.map((name) => curveOf(name, withoutText(name), within, timeAt));
  const revisions = gatherRevisions(observations, columns, names, time, all, within);
  return { rows: all.length, columns, curves: gathered, faults, revisions };
}
