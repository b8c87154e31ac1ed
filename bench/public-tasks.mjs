// The public tasks that the data folder lists. Each is fitted from its curve alone.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readTable } from "cvma/table";

export const DATA = resolve(process.env.CVMA_DATA ?? "../shared/data");

const textOf = (name) => readFileSync(join(DATA, name), "utf8");

const listIn = (name) => (existsSync(DATA) ? JSON.parse(textOf(name)) : []);

export const TASKS = listIn("tasks.json");
/** Some of those, to be fitted on the middle of the response and tested on its ends. */
export const BEYOND = listIn("beyond.json");
/** None of these shaped the candidates. */
export const FURTHER = listIn("further.json");

/** Two tables as text. `isTest` takes a row's number and its cells by name. */
export function splitText(text, isTest) {
  const [header, ...lines] = text.trim().split(/\r?\n/);
  const names = header.split(",");
  const tested = lines.map((line, row) =>
    isTest(row, (name) => line.split(",")[names.indexOf(name)]),
  );
  const part = (wanted) => [header, ...lines.filter((_, row) => tested[row] === wanted)].join("\n");
  return { train: part(false), test: part(true) };
}

/** Where a set has no test file, every third row is the test set. */
export function taskText({ train, test }) {
  if (test) return { train: textOf(train), test: textOf(test) };
  return splitText(textOf(train), (row) => row % 3 === 2);
}

export async function readSplit({ train, test }) {
  return { train: await readTable(train), test: await readTable(test) };
}

export const loadTask = (task) => readSplit(taskText(task));

export const range = (length) => Array.from({ length }, (_, i) => i);

/** The rows of some tables that have a response, from its least value up, and a way to take some. */
export function pooled(tables, response) {
  const { grid } = tables[0].curves;
  const rows = tables
    .flatMap((table) => range(table.rows).map((row) => ({ table, row })))
    .map((one, place) => ({ ...one, place, value: one.table.columns[response][one.row] }))
    .filter(({ value }) => value !== null && !Number.isNaN(value))
    .sort((a, b) => a.value - b.value);
  function take(chosen) {
    const some = chosen.toSorted((a, b) => a.place - b.place);
    const columns = Object.keys(tables[0].columns).map((name) => [
      name,
      some.map(({ table, row }) => table.columns[name][row]),
    ]);
    const values = some.map(({ table, row }) =>
      table.curves.values.subarray(row * grid.length, (row + 1) * grid.length),
    );
    return { columns: Object.fromEntries(columns), curves: { grid, values } };
  }
  return { rows, take };
}
