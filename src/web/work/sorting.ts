// What each of some files is, when they come together: curves, a table to join, or a model.

import { CvmaError } from "../../base/errors";
import { holdsNumbers } from "../../data/columns";
import { FORMAT } from "../../format/model";
import { opensWithCurves, readAnyTable } from "../../io/tables/read-table";
import { folderOf, type Picked } from "../inputs/source";
import { bytesOf, type Content, contentOf } from "./contents";
import { onProgress } from "./progress";

const OPENING_BYTES = 4096;

/** `other` is left for the reader, which skips it in a folder and otherwise says what is wrong. */
export type FileKind = "curves" | "table" | "model" | "other";

export async function isModel(picked: Picked): Promise<boolean> {
  const opening = new TextDecoder().decode(await bytesOf(picked, OPENING_BYTES));
  return (
    /^\s*\{/.test(opening) && (opening.includes(`"${FORMAT}"`) || opening.includes('"checksum"'))
  );
}

/** Notes and licences lie in folders too, and read as tables of text. */
async function isLabTable(content: Content): Promise<boolean> {
  const isInFolder = folderOf(content.picked) !== undefined;
  try {
    const { rows, columns, layout } = await readAnyTable({ ...content, inFolder: false });
    const all = Object.values(columns);
    return (
      !isInFolder ||
      (rows > 1 && all.length > 1 && (layout.id !== undefined || all.some(holdsNumbers)))
    );
  } catch (error) {
    if (!(error instanceof CvmaError)) throw error;
    return !isInFolder || error.choices?.[0]?.option === "sheet";
  }
}

async function kindOf(picked: Picked, mayBeTable: boolean): Promise<FileKind> {
  if (await isModel(picked)) return folderOf(picked) === undefined ? "model" : "other";
  if (!mayBeTable) return "other";
  const content = await contentOf(picked);
  if (await opensWithCurves({ ...content, inFolder: false })) return "curves";
  return (await isLabTable(content)) ? "table" : "other";
}

/** Without `findsTables`, only models are told from the rest, which opens no file. */
export async function sort(files: readonly Picked[], findsTables: boolean): Promise<FileKind[]> {
  const kinds: FileKind[] = [];
  for (const picked of files) {
    kinds.push(await kindOf(picked, findsTables));
    onProgress({ done: kinds.length, total: files.length });
  }
  return kinds;
}
