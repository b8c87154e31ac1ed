// One watch to an output. Node cannot lock a file, so the holder keeps touching one beside it.

import { randomUUID } from "node:crypto";
import { readFileSync, rmSync, utimes, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CvmaError } from "../../../core/errors";
import { accessing } from "../files";
import { statsOf } from "../identity";

/** In milliseconds. A lock that goes untouched for `ABANDONED` has no holder. */
const [BEAT, ABANDONED] = [250, 5000];

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

export class Lock {
  private readonly output: string;
  private readonly path: string;
  private readonly token = `${process.pid}\n${hostname()}\n${randomUUID()}\n`;
  private timer?: NodeJS.Timeout;

  constructor(output: string) {
    this.output = output;
    this.path = join(dirname(output), `.${basename(output)}.lock`);
  }

  private taken(): CvmaError {
    return new CvmaError(
      "conflicting-options",
      `Another watch is writing to ${this.output}. Stop it, or give this one another output.`,
    );
  }

  /** A process's number may have gone to another since, or be of another machine, so only a touch proves a holder. */
  private async isHeld(): Promise<boolean> {
    const [pid, host] = textOf(this.path)?.split("\n") ?? [];
    if (host === undefined || (host === hostname() && !isRunning(Number(pid)))) return false;
    const first = statsOf(this.path)?.mtimeNs;
    for (let waited = 0; waited < ABANDONED; waited += BEAT) {
      await sleep(BEAT);
      const latest = statsOf(this.path)?.mtimeNs;
      if (latest !== first) return latest !== undefined;
    }
    return false;
  }

  async take(): Promise<void> {
    if (await this.isHeld()) throw this.taken();
    accessing("write", this.path, () => writeFileSync(this.path, this.token));
    this.timer = setInterval(() => {
      if (textOf(this.path) === this.token) utimes(this.path, new Date(), new Date(), () => {});
    }, BEAT).unref();
  }

  /** Before each write. Of two that took it at once, or if this one hung, the later has it. */
  check(): void {
    const text = textOf(this.path);
    if (text && text !== this.token) throw this.taken();
    if (!text) accessing("write", this.output, () => writeFileSync(this.path, this.token));
  }

  release(): void {
    clearInterval(this.timer);
    if (textOf(this.path) === this.token) rmSync(this.path, { force: true });
  }
}
