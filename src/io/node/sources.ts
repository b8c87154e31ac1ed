// Paths of files and folders, as sources for the readers.

import { createReadStream, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { CvmaError } from "../../core/errors";
import { PIECE } from "../bytes/pieces";
import type { Source } from "../bytes/source";
import { inOrderOfNames, isHidden } from "../tables/folders";
import type { NamedSource } from "../tables/types";
import { accessing } from "./files";
import { checkNotPrintedTo } from "./identity";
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

/** A folder stands for what is in it, but for the paths `others`, such as its own lab sheet. */
export function filesOf(paths: readonly string[], others: readonly string[] = []): FilePath[] {
  const skipped = new Set(others.map((path) => resolve(path)));
  return paths.flatMap((path): FilePath[] => {
    if (path === "-" || !isFolder(path)) return [{ path }];
    const names = accessing("read", path, () => readdirSync(path)).filter(
      (name) => !isHidden(name) && !skipped.has(resolve(path, name)),
    );
    const inside = inOrderOfNames(names.map((name) => ({ name }))).map(({ name }) =>
      join(path, name),
    );
    if (inside.every(isFolder)) {
      const remedy =
        inside.length > 0 ? `Name the folders in it, as ${join(path, "*")}.` : "Check the path.";
      throw new CvmaError("file-access", `The folder ${path} has no files. ${remedy}`);
    }
    return inside.map((entry) => ({ path: entry, inFolder: true }));
  });
}

/** `-` is standard input. A file is not opened until it is read, and may be read again. */
function sourceOf({ path, inFolder }: FilePath): Source {
  checkNotPrintedTo(path);
  if (path === "-") return watched(process.stdin);
  const stats = accessing("read", path, () => statSync(path, { throwIfNoEntry: !inFolder }));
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
  return { size: stats?.isFile() ? stats.size : undefined, [Symbol.asyncIterator]: pieces };
}

export function sourcesOf(files: readonly FilePath[]): NamedSource[] {
  return files.map((file) => ({
    name: file.path === "-" ? "" : file.path,
    data: sourceOf(file),
    inFolder: file.inFolder,
  }));
}
