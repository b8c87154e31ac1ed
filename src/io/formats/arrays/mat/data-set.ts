// Eigenvector's DataSet: a matrix with labels, axes, and lists of the rows and columns in use.

import { damaged } from "../../../bytes/binary";
import type { DataSet, Matrix, NamedArray } from "../named/named-array";
import { MAT } from "./elements";
import type { Struct, Value } from "./values";

/** Places in each of its cell arrays. Further sets of labels or scales come after these. */
const PLACE = { rows: 0, columns: 1, rowsName: 2, columnsName: 3 };

function itemsOf({ fields }: Struct, field: string): readonly Value[] {
  const [value] = fields.get(field) ?? [];
  return value?.kind === "cell" ? value.items : [];
}

function numbersOf(value: Value | undefined, length: number): Float64Array | undefined {
  return value?.kind === "numbers" && value.values.length === length ? value.values : undefined;
}

function textsOf(value: Value | undefined, length: number): readonly string[] | undefined {
  const isWhole = value?.kind === "texts" && value.values.length === length;
  return isWhole && value.values.some((text) => text !== "") ? value.values : undefined;
}

/** Nothing if all are in use. */
function includedOf(value: Value | undefined, length: number): number[] | undefined {
  if (value?.kind !== "numbers") return undefined;
  if (!value.values.every((place) => Number.isInteger(place) && place >= 1 && place <= length)) {
    throw damaged(MAT, "a DataSet includes a row or column that it does not have");
  }
  const included = new Uint8Array(length);
  for (const place of value.values) included[place - 1] = 1;
  if (!included.includes(0)) return undefined;
  const places: number[] = [];
  included.forEach((isIncluded, place) => {
    if (isIncluded) places.push(place);
  });
  return places;
}

function extrasOf(struct: Struct, { rows }: Matrix): DataSet["extras"] {
  return ["axisscale", "class"].flatMap((field) => {
    const items = itemsOf(struct, field);
    const values = numbersOf(items[PLACE.rows], rows);
    return values ? [[textsOf(items[PLACE.rowsName], 1)?.[0] ?? field, values] as const] : [];
  });
}

/** Known by its fields, since MATLAB saves it as a plain struct where the class is not installed. */
export function asDataSet(struct: Struct, name: string): NamedArray | undefined {
  const [data, ...more] = struct.fields.get("data") ?? [];
  const [scales, labels] = [itemsOf(struct, "axisscale"), itemsOf(struct, "label")];
  if (!data || more.length > 0 || scales.length === 0 || labels.length === 0) return undefined;
  if (data.kind === "unreadable") return { ...data, name };
  if (data.kind !== "numbers") return undefined;
  // Early versions spell it without the e.
  const included = itemsOf(struct, struct.fields.has("include") ? "include" : "includ");
  const dataSet: DataSet = {
    ids: textsOf(labels[PLACE.rows], data.rows),
    columnNames: textsOf(labels[PLACE.columns], data.columns),
    axis: numbersOf(scales[PLACE.columns], data.columns),
    axisName: textsOf(scales[PLACE.columnsName], 1)?.[0],
    extras: extrasOf(struct, data),
    includedRows: includedOf(included[PLACE.rows], data.rows),
    includedColumns: includedOf(included[PLACE.columns], data.columns),
  };
  return { ...data, name, dataSet };
}
