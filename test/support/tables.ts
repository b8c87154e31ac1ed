// A small table, and ways to save it.
import { expect } from "vitest";
import { CvmaError } from "../../src/index";
import { range } from "./algebra";
import { readClean } from "./data";

const meat = readClean("examples/tecator", "train.csv");
export const GRID = range(12).map((point) => 850.5 + 8 * point);
export const SAMPLES = range(14).map((row) => ({
  sample: `S${row + 1}`,
  fat: meat.columns.fat[row],
  mass: 1200.25 - 37 * (row % 5),
  batch: ["Öl €", "north, east"][row % 2],
  curve: GRID.map((_, point) => meat.curves.values[row][8 * point]),
}));
export const HEADER = ["sample", "fat", "mass", "batch", ...GRID];
export const ROWS = SAMPLES.map(({ sample, fat, mass, batch, curve }) => [
  sample,
  fat,
  mass,
  batch,
  ...curve,
]);

export function asText(
  rows,
  { separator = ",", end = "\n", number = String, quoteAll = false } = {},
) {
  const write = (cell) => {
    const text = typeof cell === "number" ? number(cell) : cell;
    return quoteAll || text.includes(separator.trim() || " ") ? `"${text}"` : text;
  };
  return rows.map((row) => row.map(write).join(separator) + end).join("");
}

export const CLEAN = asText([HEADER, ...ROWS]);

export function expectSamples(table) {
  for (const name of ["fat", "mass", "batch"]) {
    expect(table.columns[name]).toEqual(SAMPLES.map((sample) => sample[name]));
  }
  expect(table.curves.grid).toEqual(GRID);
  expect([...table.curves.values]).toEqual(SAMPLES.flatMap(({ curve }) => curve));
}

export async function expectRejection(promise, ...mentions) {
  const error = await promise.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CvmaError);
  for (const mention of mentions) expect(error.message).toMatch(mention);
}
