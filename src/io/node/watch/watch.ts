// Predicts each scan that appears in a folder, once.

import { relative, resolve, sep } from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { CvmaError } from "../../../core/errors";
import { say, type Words } from "../../../core/remedies";
import { checksumOf, modelChecksum } from "../../../model/format/checksum";
import { invalidTable } from "../../errors";
import {
  type PredictedScan,
  predictScan,
  type ScanTask,
  tablesOfBadFile,
} from "../../tables/predict-scan";
import type { ReadOptions } from "../../tables/types";
import { csvRows } from "../../writing/csv";
import { readBytes } from "../files";
import { statsOf } from "../identity";
import { Folder, type FolderFile, stampOf } from "./folder";
import { Log } from "./log";
import { digestOf, digestsOfRows, endingOf, readScan } from "./scan";

/** In milliseconds. */
export interface Waits {
  /** Between two listings of the folder. */
  readonly look: number;
  /** For which a file must stay the same before it is read. */
  readonly quiet: number;
  /** The same for one that may be unfinished, before it is taken as it is. */
  readonly doubt: number;
}

export interface Watch extends ScanTask {
  readonly folder: string;
  /** None for standard output. */
  readonly out?: string;
  /** Files that may lie in the folder, and are no scans. */
  readonly skipped: readonly string[];
  readonly reading: ReadOptions;
  readonly signal: AbortSignal;
  readonly waits?: Waits;
  readonly onReady?: () => void;
  readonly onWarning: (words: Words) => void;
  readonly onFlagged?: () => void;
}

interface Judged extends PredictedScan {
  readonly digests: readonly string[];
  /** Whether its writer may only have paused. */
  readonly isInDoubt: boolean;
  /** Why none of it could be used. */
  readonly error?: CvmaError;
}

const WAITS: Waits = { look: 200, quiet: 1000, doubt: 5000 };
/** A large folder is listed less often, so that listing takes no more than this share of the time. */
const LISTING_SHARE = 0.1;
/** Warnings that are remembered, so as not to say them of every file. */
const MOST_SAID = 1000;
const CUT_SHORT = "the file seems to end in the middle of a number";

/** Which names all that gives a column its meaning, and is plain enough to need no quotes. */
function tagOf({ models, options }: ScanTask): string {
  const tag = `model-${models.map(modelChecksum).join("-")}`;
  if (options.every(({ interval }) => interval === undefined)) return tag;
  return `${tag}-${checksumOf(options.map(({ interval, widths, spec }) => [interval, widths, spec]))}`;
}

function isRefusedBySystem(error: unknown): error is CvmaError {
  return error instanceof CvmaError && error.code === "file-access";
}

/** Whatever one file does to a reader, the next must still be predicted. */
function asFault(error: unknown): CvmaError {
  return error instanceof CvmaError ? error : invalidTable(`It cannot be read: ${error}`);
}

class Watcher {
  private readonly watch: Watch;
  private readonly waits: Waits;
  private readonly log: Log;
  private readonly said = new Set<string>();
  /** What the system is refusing just now, by what was tried. */
  private readonly troubles = new Set<string>();

  constructor(watch: Watch) {
    this.watch = watch;
    this.waits = watch.waits ?? WAITS;
    const { columns } = predictScan(watch, "", tablesOfBadFile(watch, invalidTable("")));
    const names = columns.map(([name]) => name);
    this.log = new Log(watch.out, names, tagOf(watch));
  }

  private nameOf({ path }: FolderFile): string {
    return relative(this.watch.folder, path).replaceAll(sep, "/");
  }

  /** Gives nothing while the system refuses, as when a share is gone or Excel has the output open. */
  private async trying<T>(what: string, work: () => T | Promise<T>): Promise<T | undefined> {
    try {
      const result = await work();
      this.troubles.delete(what);
      return result;
    } catch (error) {
      if (!isRefusedBySystem(error)) throw error;
      if (!this.troubles.has(what)) this.watch.onWarning(say`${error} The watch keeps trying.`);
      this.troubles.add(what);
      return undefined;
    }
  }

  /** Nothing if all its rows are done. */
  private async judge(file: FolderFile, content: Buffer | CvmaError): Promise<Judged | undefined> {
    const { watch, log } = this;
    const name = this.nameOf(file);
    const isDone = (digests: readonly string[]): boolean =>
      digests.every((digest, row) => log.digestsOf(name)?.[row] === digest);
    try {
      if (content instanceof CvmaError) throw content;
      const tables = await readScan(watch, file.path, content, watch.reading);
      const digests = digestsOfRows(watch, tables[0]);
      if (isDone(digests)) return undefined;
      const ending = endingOf(content);
      const scan = predictScan(watch, name, tables, ending === "cut" ? CUT_SHORT : undefined);
      const isInDoubt = ending !== "whole" || scan.refused.has(digests.length - 1);
      return { ...scan, digests, isInDoubt };
    } catch (thrown) {
      const error = asFault(thrown);
      const digests = [digestOf(content instanceof CvmaError ? content.code : content)];
      if (isDone(digests)) return undefined;
      const scan = predictScan(watch, name, tablesOfBadFile(watch, error));
      return { ...scan, digests, isInDoubt: true, error };
    }
  }

  /** Returns whether the output took what there was to write. */
  private async take(file: FolderFile): Promise<boolean> {
    const { watch, waits, log } = this;
    const name = this.nameOf(file);
    const now = performance.now();
    const content = await readBytes(file.path).catch(asFault);
    const isLocked = isRefusedBySystem(content);
    const isOutput = !(content instanceof CvmaError) && content.indexOf(log.header) === 0;
    // A file that cannot be opened is not known to have changed.
    const isLeft = isOutput || (isLocked && log.digestsOf(name));
    const scan = isLeft ? undefined : await this.judge(file, content);
    const after = isLocked ? now + waits.doubt : Infinity;
    if (stampOf(statsOf(file.path)) !== file.stamp) return true;
    if (!scan) file.due = after;
    else if (scan.isInDoubt && now < file.since + waits.doubt) file.due = file.since + waits.doubt;
    if (!scan || file.due > now) return true;

    const entries = Array.from(csvRows(scan.columns), (line, row) => ({
      row: row + 1,
      digest: scan.digests[row],
      cells: line.slice(0, -1),
    }));
    const added = await this.trying("output", () => log.add(name, entries));
    if (!added) return false;
    file.due = after;
    const shown = /\p{Cc}/u.test(name) ? JSON.stringify(name) : name;
    const bad = added.find(({ row }) => scan.refused.has(row - 1));
    if (scan.error) watch.onWarning(say`${shown}: ${scan.error}`);
    else if (bad) watch.onWarning(`${shown}, row ${bad.row}: ${scan.flags[bad.row - 1]}.`);
    if (added.some(({ row }) => scan.flags[row - 1])) watch.onFlagged?.();
    for (const warning of scan.warnings) {
      if (!this.said.has(warning.message)) watch.onWarning(say`${shown}: ${warning}`);
      if (this.said.size < MOST_SAID) this.said.add(warning.message);
    }
    return true;
  }

  private async keepLooking(): Promise<void> {
    const { watch, waits, log } = this;
    const { out, signal } = watch;
    const skipped = new Set([...watch.skipped, ...(out ? [out] : [])].map((path) => resolve(path)));
    const folder = new Folder(watch.folder, skipped, waits.quiet);
    const started = performance.now();
    while (!signal.aborted) {
      const now = performance.now();
      const due = (await this.trying("folder", () => folder.list(now))) ?? [];
      const next = now + Math.max(waits.look, (performance.now() - now) / LISTING_SHARE);
      // Those that were done before the start are only checked for changes, so new scans go first.
      const isOld = (file: FolderFile): boolean =>
        file.since < started + waits.look && log.digestsOf(this.nameOf(file)) !== undefined;
      for (const file of [...due.filter((one) => !isOld(one)), ...due.filter(isOld)]) {
        const isWritten = await this.take(file);
        await nextTurn();
        if (!isWritten || signal.aborted || performance.now() > next) break;
      }
      await sleep(Math.max(0, next - performance.now()), undefined, { signal }).catch(() => {});
    }
  }

  async run(): Promise<void> {
    try {
      await this.log.open();
      this.watch.onReady?.();
      await this.keepLooking();
    } finally {
      this.log.close();
    }
  }
}

/** Runs until the signal stops it. */
export function watchFolder(watch: Watch): Promise<void> {
  return new Watcher(watch).run();
}
