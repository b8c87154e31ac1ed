// The public tasks that the data folder's tasks.json lists. Each is fitted from its curve alone.
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readTable } from "cvma/table";

export const DATA = resolve(process.env.CVMA_DATA ?? "../shared/data");

const textOf = (name) => readFileSync(join(DATA, name), "utf8");

export const TASKS = existsSync(DATA) ? JSON.parse(textOf("tasks.json")) : [];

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
