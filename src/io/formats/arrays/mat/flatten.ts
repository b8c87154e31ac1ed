// A variable's cells and structs, as the plain arrays within them.

import { isVector, type Matrix, type NamedArray } from "../named/named-array";
import { asDataSet } from "./data-set";
import type { Value } from "./values";

function isEmpty(value: Value): boolean {
  return value.kind === "cell" && value.items.length === 0;
}

/** Items that are each a text, a number or a curve, as one array with a row for each. */
function stacked(items: readonly Value[], name: string): NamedArray | undefined {
  const filled = items.filter((item) => !isEmpty(item));
  const [first] = filled;
  if (first && filled.every((item) => item.kind === "texts" && item.values.length === 1)) {
    const values = items.map((item) => (item.kind === "texts" ? item.values[0] : ""));
    return { kind: "texts", name, values };
  }
  if (first?.kind !== "numbers") return undefined;
  const columns = first.values.length;
  const isRow = (item: Value): item is Matrix =>
    item.kind === "numbers" && isVector(item) && item.values.length === columns;
  // Only a number may be missing, or a few bytes of empty items could claim any room.
  if (!(columns === 1 ? filled : items).every(isRow)) return undefined;
  const values = new Float64Array(items.length * columns).fill(NaN);
  items.forEach((item, row) => {
    if (isRow(item)) values.set(item.values, row * columns);
  });
  return { kind: "numbers", name, rows: items.length, columns, values };
}

function arraysOfItems(items: readonly Value[], name: string): NamedArray[] {
  if (items.length === 1) return flatten(items[0], name);
  const whole = stacked(items, name);
  return whole ? [whole] : items.flatMap((item, place) => flatten(item, `${name}{${place + 1}}`));
}

/** A field is called `name.field`, and an item that cannot be stacked `name{1}`. */
export function flatten(value: Value, name: string): NamedArray[] {
  if (value.kind === "cell") return arraysOfItems(value.items, name);
  if (value.kind !== "struct") return [{ ...value, name }];
  const dataSet = asDataSet(value, name);
  if (dataSet) return [dataSet];
  return [...value.fields].flatMap(([field, items]) => arraysOfItems(items, `${name}.${field}`));
}
