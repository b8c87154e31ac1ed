// Paths of files and folders, as sources for the readers.

import {
  accessSync,
  constants,
  createReadStream,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { join, resolve, sep } from "node:path";
import { CvmaError } from "../../core/errors";
import { PIECE } from "../bytes/pieces";
import type { Source } from "../bytes/source";
import { inOrderOfNames, isHidden } from "../tables/folders";
import type { NamedSource } from "../tables/types";
import { accessing } from "./files";
import { checkNotPrintedTo, statsOf } from "./identity";
import { watched } from "./pipes";

export interface FilePath {
  readonly path: string;
  readonly inFolder?: boolean;
}

export function isFolder(path: string): boolean {
  return accessing(
    "read",
    path,
    () => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false,
  );
}

function mayRead(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK | constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Links are followed last, and only to folders that are not yet read, so a loop ends. */
export function filesUnder(top: string, skipped: ReadonlySet<string>): FilePath[] {
  const found: { name: string }[] = [];
  const [folders, links] = [[top], [] as string[]];
  const seen = new Set<string>();
  const realTop = accessing("read", top, () => realpathSync(top));
  for (let folder = folders.pop(); folder !== undefined; folder = folders.pop() ?? links.shift()) {
    const at = folder;
    const real = accessing("read", at, () => realpathSync(at));
    const leadsUp = real !== realTop && realTop.startsWith(join(real, sep));
    if (seen.has(real) || leadsUp) continue;
    seen.add(real);
    // A closed subfolder, as a memory stick has, is named among the stray files.
    if (at !== top && !mayRead(at)) {
      found.push({ name: at });
      continue;
    }
    for (const entry of accessing("read", at, () => readdirSync(at, { withFileTypes: true }))) {
      const name = join(at, entry.name);
      if (isHidden(entry.name) || skipped.has(resolve(name))) continue;
      if (entry.isDirectory()) folders.push(name);
      else if (entry.isSymbolicLink() && statsOf(name)?.isDirectory()) links.push(name);
      else found.push({ name });
    }
  }
  return inOrderOfNames(found).map(({ name }) => ({ path: name, inFolder: true }));
}

/** A folder stands for all that is under it, but for the paths `others`, such as its own lab sheet. */
export function filesOf(paths: readonly string[], others: readonly string[] = []): FilePath[] {
  const skipped = new Set(others.map((path) => resolve(path)));
  return paths.flatMap((path) => {
    const files = path === "-" || !isFolder(path) ? [{ path }] : filesUnder(path, skipped);
    if (files.length > 0) return files;
    throw new CvmaError("file-access", `The folder ${path} has no files. Check the path.`);
  });
}

/** `-` is standard input. A file is not opened until it is read, and may be read again. */
function sourceOf({ path, inFolder }: FilePath): Source {
  checkNotPrintedTo(path);
  if (path === "-") return watched(process.stdin);
  const stats = inFolder ? statsOf(path) : accessing("read", path, () => statSync(path));
  async function* pieces(): AsyncGenerator<Uint8Array> {
    // To open a pipe that lies in a folder would be to wait for ever.
    if (inFolder && !stats?.isFile())
      throw new CvmaError("file-access", `${path} is no plain file.`);
    try {
      if (!stats?.isFile()) yield* watched(createReadStream(path, { highWaterMark: PIECE }));
      else if (stats.size <= PIECE) yield readFileSync(path);
      else yield* createReadStream(path, { highWaterMark: PIECE });
    } catch (error) {
      accessing("read", path, () => {
        throw error;
      });
    }
  }
  return { size: stats?.isFile() ? Number(stats.size) : undefined, [Symbol.asyncIterator]: pieces };
}

export function sourcesOf(files: readonly FilePath[]): NamedSource[] {
  return files.map((file) => ({
    name: file.path === "-" ? "" : file.path,
    data: sourceOf(file),
    inFolder: file.inFolder,
  }));
}
