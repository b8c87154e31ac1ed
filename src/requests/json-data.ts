// The library's `Data`, sent as JSON, as the table that a file would have given.

import { isRecord } from "../core/checks";
import { listed, quote } from "../core/wording";
import { findColumn, matchName, nameIn } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import { type Data, invalidData, plainParts } from "../dataset/data";
import { idColumnsOf } from "../dataset/ids";
import { READ_CHECKS } from "../io/tables/options";
import type { Table } from "../io/tables/types";
import type { AnyModel } from "../model/format/model";
import { checkLayout } from "../options/layout";
import type { PredictRequest } from "./types";

/** What `readTable` adds to `Data`. */
const TABLE_KEYS = ["rows", "rowFiles", "notes", "remarks", "warnings"];

/** A table's header may start with a bracket too, as in [nm], so that alone does not tell. */
export function isJson({ body, claimsJson }: PredictRequest): boolean {
  const opening = new TextDecoder().decode(body.subarray(0, 256));
  return (claimsJson ? /^\s*[[{]/ : /^\s*(\{\s*["}]|\[\s*[[{])/).test(opening);
}

function parsed(body: Uint8Array): Data {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch (error) {
    throw invalidData(
      `The body is not valid JSON (${(error as Error).message}). Send it whole, with null for a missing value.`,
    );
  }
}

/** JSON has no Float64Array, so a plain list of numbers stands for rows one after another. */
function withFlatValues(curve: unknown): unknown {
  if (!isRecord(curve) || curve.grid === undefined) return curve;
  const { values } = curve;
  if (!Array.isArray(values) || values.some(Array.isArray)) return curve;
  const odd = values.find((value) => value !== null && typeof value !== "number");
  if (odd !== undefined)
    throw invalidData(
      `A curve's values have ${quote(odd)}. Give an array of numbers for each row.`,
    );
  return { ...curve, values: Float64Array.from(values, (value) => value ?? NaN) };
}

/** Any column may be copied to the answer, so each is checked, and not just the model's. */
function checkColumns(data: Data, rows: number): void {
  for (const name of Object.keys(data.columns ?? {})) {
    const cells = Array.from(findColumn(data, name, rows));
    const row = cells.findIndex((cell) => cell !== null && typeof cell === "object") + 1;
    if (row > 0)
      throw invalidData(`Row ${row} of the column ${quote(name)} must be a number or text.`, row);
  }
}

function idOf(data: Data, model: AnyModel, asked?: readonly string[]): string[] {
  if (asked) return asked.map((name) => nameIn(data, name));
  const names = Object.keys(data.columns ?? {});
  const { id = [] } = model.layout;
  const present = id.flatMap((name) => matchName(name, names) ?? []);
  return id.length > 0 && present.length === id.length ? present : idColumnsOf(data);
}

export function tableOfJson(model: AnyModel, { body, reading }: PredictRequest): Table {
  const given = parsed(body);
  const parts = plainParts(given);
  const stray = Object.keys(given).find(
    (key) => !Object.hasOwn(parts, key) && !TABLE_KEYS.includes(key),
  );
  if (stray !== undefined) {
    throw invalidData(
      `The data must be an object {columns, curves}, but it has the key ${quote(stray)}. Options go in the URL, as in ?interval=0.9.`,
    );
  }
  const { id, ...ofFiles } = reading;
  if (Object.keys(ofFiles).length > 0)
    throw invalidData(`The body is JSON, and no file. Leave out ${listed(Object.keys(ofFiles))}.`);

  const { columns = {}, faults, revised, scanOf } = parts;
  const curves = [parts.curves].flat().map(withFlatValues) as Table["curves"];
  const data = { columns, curves, faults, revised, scanOf };
  const [{ rows }] = findCurves(data);
  checkColumns(data, rows);
  const asked = id ? READ_CHECKS.id(id, "id") : checkLayout(parts.layout ?? {}).id;
  const layout = { id: idOf(data, model, asked) };
  return { ...data, rows, layout, notes: [], remarks: [], warnings: [] };
}
