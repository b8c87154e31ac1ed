// From bytes to lines of text, whatever the encoding and the line ends.

import type { Words } from "../../core/remedies";
import { LONGEST_ROW } from "../../dataset/limits";
import { checkLimit, invalidTable } from "../errors";
import { decoderOf } from "./encoding";
import type { Bytes } from "./source";

const TAB = 9;
const CHECKED = 1000;

/** Some programs pad text with zeros, or end it with Control-Z. */
export function withoutPadding(text: string): string {
  return text.replaceAll("\0", "").replaceAll("\x1a", "");
}

/** Controls other than padding, among its first characters, mean that it is no text. */
function checkIsText(text: string): void {
  let controls = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0 && code < TAB) controls++;
  }
  if (controls > 2)
    throw invalidTable("The file is not text or an xlsx workbook. Export it as CSV.");
}

/** Lines in batches, without their ends. */
export async function* linesOf(
  bytes: Bytes,
  encoding: string | undefined,
  notes: Words[],
): AsyncGenerator<string[]> {
  const decode = decoderOf(encoding, notes);
  let unchecked = CHECKED;
  // Further on, controls are noise in one row, wherever a piece happens to start.
  function checkedText(text: string): string {
    checkIsText(text.slice(0, unchecked));
    unchecked = Math.max(0, unchecked - text.length);
    return withoutPadding(text);
  }
  let unfinished = "";
  let endedInReturn = false;
  for await (const piece of bytes.pieces) {
    const decoded = checkedText(decode(piece));
    const text: string = endedInReturn && decoded[0] === "\n" ? decoded.slice(1) : decoded;
    endedInReturn = text.endsWith("\r");
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    checkLimit(
      unfinished.length,
      LONGEST_ROW,
      "A line has",
      "character",
      "Check that this is a table.",
    );
    yield lines;
  }
  yield [unfinished + checkedText(decode())];
}
