// From a line of ARFF's data to its values.

import { MOST_COLUMNS } from "../../../dataset/limits";
import { brokenQuote } from "../../errors";
import { checkColumns } from "./refusals";

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };
const WEIGHT = /^\{[^{}]*\}$/;
/** Without these, a line need only be split at its commas. */
const SPECIAL = /['"%{\s]/;

export interface Values {
  readonly texts: readonly string[];
  /** The places of those that stood in quotes. */
  readonly quoted?: ReadonlySet<number>;
  readonly hasWeight?: boolean;
}

/** Of a line that is trimmed. */
export function isSkipped(line: string): boolean {
  return line === "" || line.startsWith("%");
}

export function isQuote(letter: string): boolean {
  return letter === "'" || letter === '"';
}

/** What the quote at `start` holds, and the place after its end. */
export function readQuoted(text: string, start: number, line: number): [string, number] {
  let end = start + 1;
  while (end < text.length && text[end] !== text[start]) end += text[end] === "\\" ? 2 : 1;
  if (end >= text.length) throw brokenQuote(line);
  const content = text
    .slice(start + 1, end)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, letter: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
    );
  return [content, end + 1];
}

/** An unquoted value runs up to one of `stops`. */
function scan(text: string, line: number, stops: string): Values {
  const texts: string[] = [];
  const quoted = new Set<number>();
  let at = 0;
  function skipBlanks(): void {
    while (text[at] === " " || text[at] === "\t") at++;
  }
  while (at < text.length && text[at] !== "%") {
    if (text[at] === "{" && WEIGHT.test(text.slice(at).split("%", 1)[0].trim()))
      return { texts, quoted, hasWeight: true };
    const start = at;
    if (isQuote(text[at])) {
      const [content, end] = readQuoted(text, at, line);
      quoted.add(texts.length);
      texts.push(content);
      at = end;
      if (at < text.length && !", \t%{".includes(text[at])) throw brokenQuote(line);
    } else {
      if (text[at] === "{") at++;
      while (at < text.length && !stops.includes(text[at])) at++;
      texts.push(text.slice(start, at).trim());
    }
    checkColumns(texts.length);
    skipBlanks();
    if (text[at] === ",") at++;
    skipBlanks();
  }
  return { texts, quoted };
}

/** `text` is trimmed, and should have `count` values. */
export function valuesOf(text: string, line: number, count: number): Values {
  if (!SPECIAL.test(text) && !text.endsWith(",")) {
    const texts = text.split(",", MOST_COLUMNS + 1);
    checkColumns(texts.length);
    return { texts };
  }
  // Weka parts values at spaces too, but files made by hand leave a level of two words unquoted.
  const values = scan(text, line, ",\t%{");
  if (values.texts.length >= count) return values;
  const atSpaces = scan(text, line, ", \t%{");
  return atSpaces.texts.length === count ? atSpaces : values;
}
