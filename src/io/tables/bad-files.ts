// What becomes of a file, among several, that cannot be read or is unlike the rest.

import { CvmaError, type Warning } from "../../core/errors";
import { messageOf, phrase, say } from "../../core/remedies";
import { counted, listed } from "../../core/wording";
import type { Column } from "../../dataset/data";
import { baseOf, extensionOf, isNeverScan } from "../samples/file-name";
import type { Samples } from "../samples/types";
import type { TableRequest } from "./open-table";
import type { Content, StackedFile } from "./stack-readers";
import type { NamedSource } from "./types";

const MOST_DESCRIBED = 10;

/** For a flag, which is plain text. Advice on options is each front end's to word, so it is left off. */
export function causeOf({ message, remedies }: CvmaError, name: string): string {
  const end = remedies?.length ? message.indexOf(". ", message.indexOf(name) + name.length) : -1;
  return end < 0 ? message.replace(/\.$/, "") : message.slice(0, end);
}

export class BadFiles {
  private readonly request: TableRequest;
  /** A file with one of these is meant to be a scan. */
  private readonly extensions = new Set<string>();
  private readonly strays: string[] = [];
  private readonly damaged: CvmaError[] = [];
  private firstError?: CvmaError;

  constructor(files: readonly NamedSource[], request: TableRequest) {
    this.request = request;
    const counts = new Map<string, number>();
    for (const { name } of files.filter((file) => !isNeverScan(file.name)))
      counts.set(extensionOf(name), (counts.get(extensionOf(name)) ?? 0) + 1);
    const [usual] = [...counts].sort((a, b) => b[1] - a[1]);
    if (usual) this.extensions.add(usual[0]);
  }

  addGood({ name }: NamedSource): void {
    this.extensions.add(extensionOf(name));
  }

  /** Among new samples, a damaged scan keeps its place as a row with no prediction. */
  private placeholder(
    { name, id: own }: StackedFile,
    id: readonly string[],
    error: CvmaError,
  ): Samples | undefined {
    const { keepBadRows, grids, others } = this.request;
    if (!keepBadRows || grids.length !== 1) return undefined;
    const columns = new Map<string, Column>([...others, ...id].map((column) => [column, [null]]));
    columns.set(id[0] ?? "id", [own]);
    const grid = [...grids[0]];
    const curves = [{ name: "", grid, values: new Float64Array(grid.length).fill(NaN) }];
    return {
      rows: 1,
      columns,
      curves,
      files: [baseOf(name)],
      rowFiles: [name],
      faults: [{ row: 1, cause: causeOf(error, name), code: error.code, ...messageOf(error) }],
    };
  }

  private isStray({ name, inFolder }: NamedSource, content?: Content): boolean {
    const isLikeScan = this.extensions.has(extensionOf(name)) && !isNeverScan(name);
    return inFolder === true && (!isLikeScan || content === "no curve");
  }

  /** Returns the row that stands for the file, if any. A file that the user named is never just skipped. */
  add(
    file: StackedFile,
    given: unknown,
    id: readonly string[],
    content?: Content,
  ): Samples | undefined {
    if (!(given instanceof CvmaError)) throw given;
    const error = given.message.includes(file.name)
      ? given
      : new CvmaError(given.code, say`${file.name}: ${given}`, undefined, given.choices);
    if (this.isStray(file, content)) {
      this.strays.push(file.name);
      return undefined;
    }
    this.firstError ??= error;
    const placeholder =
      content === "several samples" ? undefined : this.placeholder(file, id, error);
    if (!placeholder && !file.inFolder) throw error;
    if (!placeholder) this.damaged.push(error);
    return placeholder;
  }

  /** For when no file at all could be read. */
  failure(): CvmaError {
    const strays = say`None of the files is a scan or a table with a curve: ${listed(this.strays)}. ${phrase("whyUnread")}`;
    return this.firstError ?? new CvmaError("invalid-table", strays);
  }

  warnings(): Warning[] {
    const { strays, damaged } = this;
    const warnings = damaged
      .slice(0, MOST_DESCRIBED)
      .map((error) => ({ code: "damaged-file", ...say`Left out ${error}` }));
    if (damaged.length > MOST_DESCRIBED) {
      const rest = damaged.slice(MOST_DESCRIBED).map(({ message }) => message.split(": ")[0]);
      warnings.push({
        code: "damaged-file",
        message: `Left out ${rest.length} more: ${listed(rest, 100)}.`,
      });
    }
    const message = say`Skipped ${counted(strays.length, "stray file")}: ${listed(strays, 20)}. ${phrase("whyUnread")}`;
    return strays.length > 0 ? [...warnings, { code: "stray-file", ...message }] : warnings;
  }
}
