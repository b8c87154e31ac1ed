// A workbook's text, which may come in several runs, each with its own font.

import { LONGEST_ROW, MOST_WORKBOOK_CELLS } from "../../../dataset/limits";
import type { Archive } from "./archive";
import { checkCount } from "./refusals";

/** Excel writes the letters that XML forbids as _x000D_. */
export function unescaped(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** Gathers what stands in the elements `t` and `v`. */
export class TextRuns {
  private content = "";
  private isInText = false;
  /** Japanese text may carry its pronunciation, which is not part of it. */
  private isPhonetic = false;

  open(name: string): void {
    if (name === "t" || name === "v") this.isInText = true;
    else if (name === "rPh") this.isPhonetic = true;
  }

  close(name: string): void {
    this.isInText = false;
    if (name === "rPh") this.isPhonetic = false;
  }

  text(text: string): void {
    if (!this.isInText || this.isPhonetic) return;
    this.content += text;
    checkCount(this.content.length, LONGEST_ROW, "unbroken character");
  }

  /** All since it was last taken. */
  take(): string {
    const { content } = this;
    this.content = "";
    return content;
  }
}

/** The texts that cells refer to by number. */
export function sharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const runs = new TextRuns();
  archive.parse(path, {
    open: (name) => runs.open(name),
    text: (text) => runs.text(text),
    close(name) {
      runs.close(name);
      if (name !== "si") return;
      strings.push(unescaped(runs.take()).trim());
      checkCount(strings.length, MOST_WORKBOOK_CELLS, "text");
    },
  });
  return strings;
}
