// Files' bytes as they were when they came. A file on disk may change or go at any time.

import { CvmaError } from "../../core/errors";
import { serializeModel } from "../../model/format/serialize";
import { SLOTS, type Slot } from "../state/jobs";
import { isSame } from "../state/same";
import { filesOf } from "../state/sources";
import type { State } from "../state/state";
import type { Part, StoredPart } from "./format";

const COPIES = new WeakMap<File, Blob>();
/** What each slot's latest reading was of, and found. */
const HASHES = new Map<Slot, { files: File[]; hashes: unknown }>();

export async function storedPartOf(part: Part): Promise<StoredPart> {
  if (!(part instanceof File)) return serializeModel(part);
  const { name, type, lastModified } = part;
  const bytes = await (COPIES.get(part) ?? part).arrayBuffer().catch(() => {
    throw new CvmaError(
      "file-access",
      `${name} has changed on disk, or was moved, since it was chosen.`,
    );
  });
  if (!COPIES.has(part)) COPIES.set(part, new Blob([bytes]));
  return { name, type, lastModified, bytes };
}

/**
 * Firefox reads a file that has changed with no complaint. When the same files have given other
 * hashes, this drops their copies and returns them.
 */
export function dropStaleCopies(before: State, after: State): File[] {
  const stale = SLOTS.flatMap((slot) => {
    const [former, table] = [HASHES.get(slot), after.jobs[slot]?.result?.[0]];
    if (!table || table === before.jobs[slot]?.result?.[0]) return [];
    const files = filesOf(after.sources[slot]).map(({ file }) => file);
    HASHES.set(slot, { files, hashes: table.files });
    return isSame(former?.files, files) && !isSame(former?.hashes, table.files) ? files : [];
  });
  for (const file of stale) COPIES.delete(file);
  return stale;
}
