// Which files of a folder have stopped changing. It is listed again and again, since a network share
// sends no events.

import type { BigIntStats } from "node:fs";
import { isNeverScan } from "../../samples/file-name";
import { statsOf } from "../identity";
import { filesUnder } from "../sources";

/** What programs call a file until it is whole, and their locks and backups. */
const TEMPORARY = /(\.(tmp|temp|part|partial|filepart|crdownload|download|lock|lck|swp)|~)$/i;

export interface FolderFile {
  readonly path: string;
  /** Changes whenever the file does. */
  readonly stamp: string;
  readonly modified: number;
  /** When it was first seen with this stamp, by our own clock. A share's may be wrong. */
  readonly since: number;
  /** When to look at it next. */
  due: number;
}

export function stampOf(stats?: BigIntStats): string {
  return stats ? [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join() : "";
}

export class Folder {
  private files = new Map<string, FolderFile>();
  private readonly path: string;
  private readonly skipped: ReadonlySet<string>;
  private readonly quiet: number;

  /** `skipped` are whole paths. A file is due once it has been the same for `quiet` milliseconds. */
  constructor(path: string, skipped: ReadonlySet<string>, quiet: number) {
    this.path = path;
    this.skipped = skipped;
    this.quiet = quiet;
  }

  /** The files that are due, the oldest first. */
  list(now: number): FolderFile[] {
    // A log of our own warnings would otherwise feed itself.
    const own = [1, 2].map((stream) => statsOf(stream)).filter((stats) => stats?.ino);
    const files = new Map<string, FolderFile>();
    for (const { path } of filesUnder(this.path, this.skipped)) {
      const stats = TEMPORARY.test(path) || isNeverScan(path) ? undefined : statsOf(path);
      if (!stats?.isFile() || own.some((one) => one?.ino === stats.ino && one.dev === stats.dev))
        continue;
      const [known, stamp] = [this.files.get(path), stampOf(stats)];
      const modified = Number(stats.mtimeMs);
      files.set(
        path,
        known?.stamp === stamp
          ? known
          : { path, stamp, modified, since: now, due: now + this.quiet },
      );
    }
    this.files = files;
    return [...files.values()]
      .filter(({ due }) => due <= now)
      .sort((a, b) => a.modified - b.modified);
  }
}
