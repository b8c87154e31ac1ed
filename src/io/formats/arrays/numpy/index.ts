// NumPy's .npy, which is one array, and .npz, which is a zip archive of them.

import { Binary } from "../../../bytes/binary";
import { type Bytes, wholeFile } from "../../../bytes/source";
import { invalidTable } from "../../../errors";
import type { FileContent, ReadContext } from "../../format";
import { Budget, checkHeldSize } from "../budget";
import { type NamedArray, unreadable } from "../named/named-array";
import { samplesOfArrays } from "../named/samples";
import { listMembers, unpackMember } from "./members";
import { NUMPY, readArray } from "./npy";

const EXTENSION = ".npy";
/** A lone array has no name of its own. `FILE#PART` can give it one. */
const LONE_NAME = "values";

export async function readNpy(bytes: Bytes, context: ReadContext): Promise<FileContent> {
  const file = await wholeFile(bytes, checkHeldSize);
  const array = readArray(file, context.part ?? LONE_NAME, new Budget());
  // These may be a model's, or meant for another of several files, so they are no mistake.
  const dialect = { ...context.dialect, variable: undefined, grid: undefined };
  return { samples: samplesOfArrays([array], { ...context, dialect }) };
}

/** As scipy.sparse.save_npz writes it. */
function isSparse(arrays: readonly NamedArray[]): boolean {
  const names = new Set(arrays.map(({ name }) => name));
  const hasPlaces = ["indptr", "row", "coords", "offsets"].some((name) => names.has(name));
  return hasPlaces && ["format", "shape", "data"].every((name) => names.has(name));
}

export async function readNpz(bytes: Bytes, context: ReadContext): Promise<FileContent> {
  const budget = new Budget();
  const arrays: NamedArray[] = [];
  const zip = new Binary(await wholeFile(bytes, checkHeldSize), NUMPY);
  for (const member of listMembers(zip)) {
    if (member.name.endsWith(EXTENSION)) {
      const name = member.name.slice(0, -EXTENSION.length);
      arrays.push(readArray(await unpackMember(zip, member, budget), name, budget));
    } else {
      arrays.push(unreadable(member.name, "another kind of file", "Unpack the archive."));
    }
  }
  if (isSparse(arrays)) {
    throw invalidTable(
      "The file is a SciPy sparse matrix, which cvma does not read. Save its .toarray() with numpy.save.",
    );
  }
  return { samples: samplesOfArrays(arrays, context) };
}
