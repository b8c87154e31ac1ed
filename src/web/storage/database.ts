// Stored work in IndexedDB. Each write is one transaction, so it is made wholly or not at all.

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { conditionOf, type Head, type Stored, type StoredPart } from "./format";

export const MOST_KEPT = 20;
/** The page can be drawn between one batch of parts and the next. */
const PARTS_AT_ONCE = 50;

/** A piece of work has the same key in each. */
interface Schema extends DBSchema {
  heads: { key: string; value: Head };
  fields: { key: string; value: unknown };
  parts: { key: [string, number]; value: StoredPart };
}
const STORES = ["heads", "fields", "parts"] as const;

export type Database = IDBPDatabase<Schema>;
type Writing = IDBPTransaction<Schema, typeof STORES, "readwrite">;

export interface Listed {
  readonly key: string;
  readonly condition: ReturnType<typeof conditionOf>;
  /** Only where it is sound. */
  readonly head?: Head;
}

export function openDatabase(onClosed: () => void): Promise<Database> {
  const opening = openDB<Schema>("cvma", 1, {
    upgrade(database) {
      for (const name of STORES) database.createObjectStore(name);
    },
    async blocking() {
      (await opening).close();
      onClosed();
    },
    terminated: onClosed,
  });
  return opening;
}

const partsOf = (key: string): IDBKeyRange => IDBKeyRange.bound([key, 0], [key, Infinity]);

async function writing<Result>(
  database: Database,
  write: (transaction: Writing) => Promise<Result>,
): Promise<Result> {
  const transaction = database.transaction(STORES, "readwrite");
  const written = write(transaction).catch((error) => {
    // A failed request has aborted it already, and its error is the cause.
    if (transaction.error || error?.name === "AbortError") throw transaction.error ?? error;
    transaction.abort();
    throw error;
  });
  return (await Promise.all([written, transaction.done]))[0];
}

function remove(transaction: Writing, key: string): Promise<unknown> {
  return Promise.all([
    transaction.objectStore("heads").delete(key),
    transaction.objectStore("fields").delete(key),
    transaction.objectStore("parts").delete(partsOf(key)),
  ]);
}

function listOf(keys: readonly string[], heads: readonly Head[]): Listed[] {
  return keys
    .map((key, place): Listed => {
      const condition = conditionOf(heads[place]);
      return { key, condition, head: condition === "sound" ? heads[place] : undefined };
    })
    .sort((a, b) => (b.head?.saved ?? 0) - (a.head?.saved ?? 0));
}

/** The latest first. */
export async function listWork(database: Database): Promise<Listed[]> {
  const { store } = database.transaction("heads");
  return listOf(...(await Promise.all([store.getAllKeys(), store.getAll()])));
}

export async function readWork(database: Database, key: string): Promise<Stored | undefined> {
  const transaction = database.transaction(STORES);
  const [head, fields, keys, parts] = await Promise.all([
    transaction.objectStore("heads").get(key),
    transaction.objectStore("fields").get(key),
    transaction.objectStore("parts").getAllKeys(partsOf(key)),
    transaction.objectStore("parts").getAll(partsOf(key)),
  ]);
  return head && { head, fields, parts: new Map(keys.map(([, number], k) => [number, parts[k]])) };
}

/** `parts` has only those that are new. */
export interface Update extends Stored {
  readonly key: string;
  /** That of the head which it replaces. None for new work. */
  readonly stamp?: string;
  readonly needless: readonly number[];
}

/** Writes nothing, and gives false, if another tab has written or forgotten the work meanwhile. */
export function writeWork(database: Database, update: Update): Promise<boolean> {
  const { key, stamp, head, fields, parts, needless } = update;
  return writing(database, async (transaction) => {
    if ((await transaction.objectStore("heads").get(key))?.stamp !== stamp) return false;
    const store = transaction.objectStore("parts");
    const steps = [
      ...needless.map((number) => () => store.delete([key, number])),
      ...Array.from(
        parts,
        ([number, part]) =>
          () =>
            store.put(part, [key, number]),
      ),
      () => transaction.objectStore("fields").put(fields, key),
      () => transaction.objectStore("heads").put(head, key),
    ];
    for (let at = 0; at < steps.length; at += PARTS_AT_ONCE)
      await Promise.all(steps.slice(at, at + PARTS_AT_ONCE).map(async (step) => step()));
    return true;
  });
}

/** With a stamp, only if no other tab has taken the work over. */
export function forgetWork(database: Database, key: string, stamp?: string): Promise<void> {
  return writing(database, async (transaction) => {
    const head = await transaction.objectStore("heads").get(key);
    if (stamp === undefined || head?.stamp === stamp) await remove(transaction, key);
  });
}

export async function forgetAllWork(database: Database): Promise<void> {
  await writing(database, (transaction) =>
    Promise.all(STORES.map((name) => transaction.objectStore(name).clear())),
  );
}
