// ARFF as models of format 1 were fitted with it: as comma-separated lines, whatever the types.

import type { Dialect } from "../../../options/layout";
import { type HeldLines, holdHead } from "../delimited/head";
import { cellsOfLines } from "../delimited/index";
import type { FileContent } from "../format";
import { checkColumns, noData, sparseData } from "./refusals";
import { isSkipped } from "./values";

const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g;
const ATTRIBUTE = new RegExp(`^@attribute\\s+(${QUOTED.source}|\\S+)`, "i");
const AS_CSV: Dialect = { separator: ",", decimal: ".", skip: undefined };

const CELL = new RegExp(`(?:^|,) *(?:(${QUOTED.source}) *(?=,|$)|([^,]*))`, "g");

function unquoted(cell: string): string {
  return cell.slice(1, -1).replace(/\\(.)/g, "$1");
}

function asCsv(text: string): string {
  return text.replace(QUOTED, (cell) => `"${unquoted(cell).replaceAll('"', '""')}"`);
}

/** The cells of one line of data. */
export function textsAsFormat1(line: string): string[] {
  return Array.from(line.matchAll(CELL), ([, quoted, bare]) => (quoted ? unquoted(quoted) : bare));
}

/** Every line keeps its number. */
async function* asDelimited({ head, rest }: HeldLines): AsyncGenerator<string[]> {
  const names: string[] = [];
  let isInData = false;
  function convert(given: string): string {
    const line = given.trim();
    if (isSkipped(line)) return "";
    if (isInData && line.startsWith("{")) throw sparseData();
    if (isInData) return asCsv(line);
    const name = line.match(ATTRIBUTE)?.[1];
    if (name) names.push(asCsv(name));
    checkColumns(names.length);
    isInData = /^@data\b/i.test(line);
    return isInData ? names.join() : "";
  }
  yield head.map(convert);
  for await (const batch of rest) yield batch.map(convert);
  if (!isInData) throw noData();
}

export async function cellsAsFormat1(lines: HeldLines, size?: number): Promise<FileContent> {
  return cellsOfLines(await holdHead(asDelimited(lines), 0), size, AS_CSV, true);
}
