// A watch's output, which is also its only record of what is done.

import { appendFileSync, readFileSync, truncateSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import Papa from "papaparse";
import { CvmaError } from "../../../core/errors";
import { listed, quote } from "../../../core/wording";
import { withoutGuard } from "../../cells/text";
import { csvLine } from "../../writing/csv";
import { accessing } from "../files";
import { statsOf } from "../identity";
import { stampOf } from "./folder";
import { Lock } from "./lock";

export interface Entry {
  readonly row: number;
  readonly digest: string;
  /** Its cells up to the digest, as CSV with no line end. */
  readonly cells: string;
}

interface Line {
  readonly cells: readonly string[];
  /** The byte after it. */
  readonly end: number;
  readonly isUnfinished: boolean;
}

/** A letter for each byte, so that places in the text are places in the file. */
function linesIn(bytes: Buffer, onLine: (line: Line) => void): void {
  const start = bytes.toString("utf8", 0, 3) === "\ufeff" ? 3 : 0;
  Papa.parse<string[]>(bytes.toString("latin1", start), {
    delimiter: ",",
    newline: "\n",
    step({ data, meta, errors }) {
      const cells = data.map((cell) => Buffer.from(cell, "latin1").toString());
      const end = start + meta.cursor;
      onLine({
        cells: cells.with(-1, cells[cells.length - 1].trimEnd()),
        end,
        isUnfinished: end === bytes.length && (bytes[end - 1] !== 10 || errors.length > 0),
      });
    },
  });
}

export class Log {
  /** Its first line. */
  readonly header: string;
  /** None for standard output. */
  private readonly file?: { readonly path: string; readonly lock: Lock };
  private readonly names: readonly string[];
  private readonly model: string;
  /** The latest digest of each row of each file. */
  private readonly digests = new Map<string, string[]>();
  /** Of the output as we left it. */
  private stamp?: string;

  /** `columns` start with the file and the row. `model` ends each line, which shows that it is whole. */
  constructor(path: string | undefined, columns: readonly string[], model: string) {
    if (path !== undefined) this.file = { path, lock: new Lock(path) };
    this.names = [...columns, "digest", "model"];
    this.header = csvLine(this.names);
    this.model = model;
  }

  digestsOf(name: string): readonly string[] | undefined {
    return this.digests.get(withoutGuard(name));
  }

  private note(name: string, row: number, digest: string): void {
    const digests = this.digests.get(withoutGuard(name)) ?? [];
    digests[row - 1] = digest;
    this.digests.set(withoutGuard(name), digests);
  }

  private refusal(cause: string): CvmaError {
    return new CvmaError(
      "conflicting-options",
      `${this.file?.path} ${cause}. Move it away, or give the output another name.`,
    );
  }

  /** Takes in the rows of an output, and returns how many of its bytes are whole lines. */
  private read(bytes: Buffer): number {
    const { names, model } = this;
    const header = Buffer.from(this.header);
    if (bytes.length < header.length && header.subarray(0, bytes.length).equals(bytes)) return 0;
    const ending = `,${model}`;
    let whole = 0;
    linesIn(bytes, ({ cells, end, isUnfinished }) => {
      const isRow = cells.length === names.length;
      const last = cells[cells.length - 1];
      if (whole === 0) {
        if (csvLine(cells.map(withoutGuard)) !== this.header)
          throw this.refusal(
            `has the columns ${listed(cells.map(quote), 12)}, and this watch writes ${listed(names.map(quote), 12)}`,
          );
      } else if (isRow && last === model) {
        this.note(cells[0], Number(cells[1]), cells[names.length - 2]);
      } else if (isUnfinished && (!isRow || model.startsWith(last))) {
        // A quote that was left open by hand takes in all the rows after it.
        if (bytes.includes(ending, whole)) throw this.refusal("has a quote that does not close");
        return;
      } else if (isRow && last !== "") {
        throw this.refusal(
          `has rows from another model, or with other intervals or limits: they end in ${quote(last)}, and this watch writes ${quote(model)}`,
        );
      }
      whole = end;
    });
    return whole;
  }

  /** Where the output is new to us, or was moved away or saved by another program. */
  private catchUp(path: string): void {
    const stats = statsOf(path);
    if (stampOf(stats) === this.stamp) return;
    const bytes = stats ? readFileSync(path) : Buffer.alloc(0);
    const whole = this.read(bytes);
    if (whole < bytes.length) truncateSync(path, whole);
    if (whole === 0) appendFileSync(path, this.header);
    else if (bytes[whole - 1] !== 10) appendFileSync(path, "\n");
  }

  /** The file is opened anew each time, so that it can be moved, or opened by another program. */
  private async write(text: string): Promise<void> {
    if (!this.file) return pipeline([text], process.stdout, { end: false });
    const { path, lock } = this.file;
    lock.check();
    accessing("write", path, () => {
      this.catchUp(path);
      appendFileSync(path, text);
      this.stamp = stampOf(statsOf(path));
    });
  }

  async open(): Promise<void> {
    await this.file?.lock.take();
    await this.write(this.file ? "" : this.header);
  }

  /** Leaves out the rows that it has, and returns the others. */
  async add(name: string, entries: readonly Entry[]): Promise<Entry[]> {
    // A write that failed may have left some of them.
    if (this.file) await this.write("");
    const fresh = entries.filter(({ row, digest }) => this.digestsOf(name)?.[row - 1] !== digest);
    await this.write(
      fresh.map(({ cells, digest }) => `${cells},${csvLine([digest, this.model])}`).join(""),
    );
    for (const { row, digest } of fresh) this.note(name, row, digest);
    return fresh;
  }

  close(): void {
    this.file?.lock.release();
  }
}
