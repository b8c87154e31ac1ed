import { createReadStream, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { CvmaError } from "../base/errors";
import type { Model } from "../format/model";
import { parseModel } from "../format/parse";
import type { Source } from "../io/bytes/source";
import { parseJoin } from "../io/node/arguments";
import { accessing, inFile, readBytes } from "../io/node/files";
import { readTable } from "../io/tables/read-table";
import type { ReadOptions, Table } from "../io/tables/types";
import { printWarnings } from "./output";

export type ReadFlags = Omit<ReadOptions, "join"> & { join?: readonly string[] };

/** `-` is standard input. The file is not opened until it is read. */
export function sourceOf(path: string): Source {
  if (path === "-") return process.stdin;
  const stats = accessing("read", path, () => statSync(path));
  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path, { highWaterMark: 2 ** 20 });
    } catch (error) {
      accessing("read", path, () => {
        throw error;
      });
    }
  }
  return { size: stats.isFile() ? stats.size : undefined, [Symbol.asyncIterator]: pieces };
}

export function joinedPaths({ join = [] }: ReadFlags): string[] {
  return join.map((text) => parseJoin(text).path);
}

export function readOptionsOf({ join = [], ...rest }: ReadFlags): ReadOptions {
  return {
    ...rest,
    join: join.map(parseJoin).map(({ name, path }) => ({ name, data: sourceOf(path) })),
  };
}

export async function loadTable(path: string, flags: ReadFlags, read = readTable): Promise<Table> {
  const table = await inFile(path, () => read(sourceOf(path), readOptionsOf(flags)));
  printWarnings(table.warnings);
  return table;
}

export function loadModel(path: string): Promise<Model> {
  return inFile(path, async () => parseModel((await readBytes(path)).toString("utf8")));
}

export function isFolder(path: string): boolean {
  return accessing(
    "read",
    path,
    () => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false,
  );
}

/** The file, or each model in the folder. */
export function modelPaths(path: string): string[] {
  if (!isFolder(path)) return [path];
  const names = accessing("read", path, () => readdirSync(path)).filter((name) =>
    /^[^.].*\.json$/.test(name),
  );
  if (names.length === 0)
    throw new CvmaError("not-a-model", `The folder ${path} has no model in it.`);
  return names.sort().map((name) => join(path, name));
}
