// Work as it is stored: a head that names it, its fields as plain data, and its files and models.

import { isRecord } from "../../core/checks";
import type { Table } from "../../io/tables/types";
import { checksumOf } from "../../model/format/checksum";
import { type AnyModel, FORMAT } from "../../model/format/model";
import { parseModel } from "../../model/format/parse";
import { EMPTY_FORM, type Recipe } from "../inputs/recipe";
import { NO_SOURCE } from "../inputs/source";
import { SLOTS } from "../state/jobs";
import { isSame } from "../state/same";
import { type Models, NO_WORK, type Work } from "../state/state";
import { workOf } from "../state/work";

export const VERSION = 1;

export interface Head {
  readonly version: number;
  /** New at each write, so that a tab can tell whether another has written since. */
  readonly stamp: string;
  /** In milliseconds since 1970. */
  readonly saved: number;
  readonly title: string;
  /** Of the fields. */
  readonly checksum: string;
}

/** What is large and never changes. It is stored once, and the fields refer to it by its number. */
export type Part = File | AnyModel;

export interface StoredFile {
  readonly name: string;
  readonly type: string;
  readonly lastModified: number;
  readonly bytes: ArrayBuffer;
}

/** A model is the text of its file. */
export type StoredPart = StoredFile | string;

export interface Stored {
  readonly head: Head;
  readonly fields: unknown;
  readonly parts: ReadonlyMap<number, StoredPart>;
}

/** Whether this release can open it. */
export function conditionOf(head: unknown): "sound" | "newer" | "damaged" {
  if (!isRecord(head) || typeof head.version !== "number") return "damaged";
  if (head.version > VERSION) return "newer";
  const { stamp, title, saved } = head;
  const isSound = typeof stamp === "string" && typeof title === "string" && Number.isFinite(saved);
  return isSound ? "sound" : "damaged";
}

/** A copy of plain data, in which `replace` may give something else for any value. */
function replacing(value: unknown, replace: (value: unknown) => unknown): unknown {
  const replaced = replace(value);
  if (replaced !== undefined) return replaced;
  if (Array.isArray(value)) return value.map((one) => replacing(one, replace));
  if (Object.getPrototypeOf(value ?? 0) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value as object).map(([key, one]) => [key, replacing(one, replace)]),
  );
}

function isPart(value: unknown): value is Part {
  return value instanceof File || (isRecord(value) && value.format === FORMAT);
}

/** A table is not stored, since the files give it again. */
function withoutTables({ table, untransferred, ...models }: Models): object {
  return {
    ...models,
    hadTable: table !== undefined,
    tableFiles: table?.files,
    untransferred: untransferred && withoutTables(untransferred),
  };
}

export function fieldsOf(work: Work, numberOf: (part: Part) => number): unknown {
  const plain = { ...work, models: work.models && withoutTables(work.models) };
  return replacing(plain, (value) => (isPart(value) ? { $part: numberOf(value) } : undefined));
}

function partOf(stored: StoredPart): Part {
  if (typeof stored === "string") return parseModel(stored);
  const { name, bytes, ...details } = stored;
  if (!(bytes instanceof ArrayBuffer)) throw new Error(`${name} has no content.`);
  return new File([bytes], name, details);
}

export type TableFinder = (recipe: Recipe) => Promise<Table | undefined>;

interface StoredModels extends Models {
  readonly hadTable?: boolean;
  /** Their hashes tell whether the stored files are still those that gave the table. */
  readonly tableFiles?: Table["files"];
}

async function wholeModels(
  { hadTable, tableFiles, recipe, untransferred, ...others }: StoredModels,
  findTable: TableFinder,
): Promise<Models> {
  const models = {
    ...others,
    recipe: recipe && {
      ...recipe,
      source: { ...NO_SOURCE, ...recipe.source },
      form: { ...EMPTY_FORM, ...recipe.form },
    },
    untransferred: untransferred && (await wholeModels(untransferred, findTable)),
  };
  const table = hadTable && models.recipe ? await findTable(models.recipe) : undefined;
  return { ...models, table: !tableFiles || isSame(tableFiles, table?.files) ? table : undefined };
}

/** A field that was added since the work was stored takes its default. */
async function whole(given: Partial<Work>, findTable: TableFinder): Promise<Work> {
  const sources = SLOTS.map((slot) => [slot, { ...NO_SOURCE, ...given.sources?.[slot] }]);
  return workOf({
    ...NO_WORK,
    ...given,
    sources: Object.fromEntries(sources),
    form: { ...EMPTY_FORM, ...given.form },
    models: given.models && (await wholeModels(given.models, findTable)),
  });
}

/** Throws if anything is damaged or missing. */
export async function openStored(
  { head, fields, parts: stored }: Stored,
  findTable: TableFinder,
): Promise<{ work: Work; numbers: Map<Part, number> }> {
  if (checksumOf(fields) !== head.checksum) throw new Error("It does not match its checksum.");
  const parts = new Map<number, Part>();
  for (const [number, part] of stored) {
    parts.set(number, partOf(part));
    // Thousands of files must not hold the page up.
    if (parts.size % 200 === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  const given = replacing(fields, (value) => {
    if (!isRecord(value) || typeof value.$part !== "number") return undefined;
    if (!parts.has(value.$part)) throw new Error("One of its files or models is missing.");
    return parts.get(value.$part);
  });
  return {
    work: await whole(given as Partial<Work>, findTable),
    numbers: new Map(Array.from(parts, ([number, part]) => [part, number])),
  };
}
