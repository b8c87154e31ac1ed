// Files as the browser hands them over: chosen, dropped, or in a folder.

import { inOrderOfNames, isHidden } from "../../io/tables/folders";
import type { Picked } from "../inputs/source";

/** A dropped file can be asked for again after it has changed on disk. A chosen one cannot. */
const ENTRIES = new WeakMap<File, FileSystemFileEntry>();

async function fileOf(entry: FileSystemFileEntry): Promise<File> {
  const file = await new Promise<File>((resolve, reject) => entry.file(resolve, reject));
  ENTRIES.set(file, entry);
  return file;
}

async function filesIn(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile)
    return [{ file: await fileOf(entry as FileSystemFileEntry), name: entry.fullPath.slice(1) }];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Picked[][] = [];
  // Each call gives only the next hundred or so.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return files.flat();
    files.push(...(await Promise.all(some.filter(({ name }) => !isHidden(name)).map(filesIn))));
  }
}

export async function droppedFiles({ items }: DataTransfer): Promise<Picked[]> {
  // The items are gone once the event is over, so all are taken before the first wait.
  const taken = Array.from(items, async (item): Promise<Picked[]> => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    const plain = file ? [{ file, name: file.name }] : [];
    return entry ? filesIn(entry).catch(() => plain) : plain;
  });
  return inOrderOfNames((await Promise.all(taken)).flat());
}

export function chosenFiles(input: HTMLInputElement): Picked[] {
  const files = Array.from(input.files ?? [], (file) => ({
    file,
    name: file.webkitRelativePath || file.name,
  }));
  // So that the same file, once mended, can be chosen again.
  input.value = "";
  return inOrderOfNames(files.filter(({ name }) => !name.split("/").slice(1).some(isHidden)));
}

/** The dropped files that have changed on disk, each with what it is now. */
export async function changedFiles(files: readonly Picked[]): Promise<Map<File, File>> {
  const changed = new Map<File, File>();
  for (const { file } of files) {
    const entry = ENTRIES.get(file);
    const now = entry && (await fileOf(entry).catch(() => undefined));
    if (now && (now.lastModified !== file.lastModified || now.size !== file.size))
      changed.set(file, now);
  }
  return changed;
}
