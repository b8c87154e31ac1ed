// A look at files that have come, before they take the place of anything.

import { CvmaError } from "../../core/errors";
import { type Message, messageOf, say } from "../../core/remedies";
import type { DataFile } from "../../dataset/data";
import { orError } from "../../io/tables/open-join";
import { readAnyTable } from "../../io/tables/read-table";
import type { ReadOptions } from "../../io/tables/types";
import { type Found, sourceOf } from "../inputs/found";
import { describeFiles, folderOf, type Picked, type Source } from "../inputs/source";
import { contentsOf, recordsOf } from "./contents";
import { read } from "./reading";
import { sortEach, withNumberedLab, withoutLogs } from "./sorting";

export interface Destination {
  /** What the files came as. A folder's models are strays, but among new samples. */
  readonly role: "training" | "samples" | "joined" | "other";
  /** Files that are there already, and that these may belong with. */
  readonly present: readonly Picked[];
  /** How to try them, if there is something that they would replace. One must succeed. */
  readonly readings: readonly ReadOptions[];
}

/** What came of trying to read the files. */
export interface Trial {
  readonly fault?: Message;
  /** Their names and hashes, as a model records them. */
  readonly records?: readonly DataFile[];
  /** What the destination's present files are. */
  readonly present?: readonly Found[];
}

async function tryReading(source: Source, readings: readonly ReadOptions[]): Promise<Trial> {
  let fault: Message | undefined;
  for (const reading of new Set(readings)) {
    const tables = await orError(() => read(source, [reading]));
    if (tables instanceof CvmaError) fault ??= messageOf(tables);
    else if (tables[0].rows > 0) return { records: tables[0].files };
    else fault ??= { message: `${describeFiles(source.files)} has no rows.` };
  }
  // A saved model may know how to read them.
  const records = fault && (await orError(async () => recordsOf(await contentsOf(source.files))));
  return { fault, records: records instanceof CvmaError ? undefined : records };
}

/** A table that asks for an option gets it once it is joined. */
async function tryJoining(files: readonly Picked[]): Promise<Trial> {
  for (const content of await contentsOf(files.filter((picked) => !folderOf(picked)))) {
    const table = await orError(() => readAnyTable(content));
    if (table instanceof CvmaError && !table.choices?.length && !table.remedies?.length)
      return { fault: messageOf(say`${content.name}: ${table}`) };
  }
  return {};
}

async function kindsOf(files: readonly Picked[], role: Destination["role"]): Promise<Found[]> {
  const each = await sortEach(files);
  const takesModels = role === "samples" || each.every(({ kind }) => kind === "model");
  const found = each.map(
    (one, place): Found =>
      one.kind === "model" && !takesModels && folderOf(files[place]) ? { kind: "other" } : one,
  );
  return withNumberedLab(files, found, role === "samples" || role === "other");
}

export async function sort(
  files: readonly Picked[],
  { role, present: held, readings }: Destination,
): Promise<Trial & { found: Found[] }> {
  const kinds = await kindsOf(files, role);
  const found = role === "joined" ? kinds : await withoutLogs(files, kinds);
  const known = await orError(() => kindsOf(held, role));
  const present = known instanceof CvmaError ? undefined : known;

  const data = files.filter((_, place) => found[place].kind !== "model");
  const isHopeless = found.every(({ kind }) => kind === "unreadable" || kind === "model");
  // New samples are read as their models ask, and those that came with them are not loaded yet.
  const isForOthers = role === "samples" && data.length < files.length;
  if (data.length === 0 || (isForOthers && !isHopeless)) return { found, present };
  const trial =
    role === "joined" && !isHopeless
      ? await tryJoining(data)
      : await tryReading(sourceOf(files, found), isHopeless ? [{}] : readings);
  return { ...trial, found, present };
}
