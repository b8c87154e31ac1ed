// Options that the user gave, and that no file's format has a use for.

import type { Warning } from "../../core/errors";
import { option, say } from "../../core/remedies";
import { listed } from "../../core/wording";
import type { Dialect } from "../../options/layout";
import type { OpenFile } from "../formats/open-file";

const PURPOSES = {
  sheet: "picks a workbook's sheet",
  variable: "picks an array in a .mat or .npz file",
  grid: "picks an array in a .mat or .npz file",
  samples: "says which way a table or a matrix lies",
};

type Option = keyof typeof PURPOSES;

export class UnusedOptions {
  private unused: Option[];
  private readonly formats = new Set<string>();

  constructor(given: Dialect) {
    this.unused = (Object.keys(PURPOSES) as Option[]).filter((name) => given[name] !== undefined);
  }

  add({ format, content }: OpenFile): void {
    const isTaken = (name: Option): boolean =>
      format.takes?.includes(name) || (name === "samples" && "cells" in content);
    this.unused = this.unused.filter((name) => !isTaken(name));
    this.formats.add(format.name);
  }

  /** Once all the files are open. */
  warnings(): Warning[] {
    return this.unused.map((name) => ({
      code: "unused-option",
      ...say`${option(name)} ${PURPOSES[name]}, so it does nothing for ${listed([...this.formats])}. Leave it out.`,
    }));
  }
}
