// Weka's ARFF, as comma-separated lines. Every line keeps its number.

import type { Dialect } from "../../data/layout";
import { MOST_COLUMNS } from "../../data/limits";
import { utf16Label } from "../bytes/encoding";
import { withoutPadding } from "../bytes/lines";
import { checkLimit, invalidTable } from "../errors";
import { holdHead } from "./delimited/head";
import { cellsOfLines, readLines } from "./delimited/index";
import type { FileFormat } from "./format";

const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g;
const ATTRIBUTE = new RegExp(`^@attribute\\s+(${QUOTED.source}|\\S+)`, "i");
const AS_CSV: Dialect = { separator: ",", decimal: ".", skip: undefined };

function isSkipped(line: string): boolean {
  return line === "" || line.startsWith("%");
}

function firstStatement(lines: readonly string[]): string | undefined {
  return lines.map((line) => line.trim()).find((line) => !isSkipped(line));
}

function asCsv(text: string): string {
  return text.replace(
    QUOTED,
    (cell) => `"${cell.slice(1, -1).replace(/\\(.)/g, "$1").replaceAll('"', '""')}"`,
  );
}

async function* asDelimited(
  head: string[],
  rest: AsyncIterable<string[]>,
): AsyncGenerator<string[]> {
  const names: string[] = [];
  let isInData = false;
  function convert(given: string): string {
    const line = given.trim();
    if (isSkipped(line)) return "";
    if (isInData && line.startsWith("{"))
      throw invalidTable("The file is sparse ARFF. Save it as dense ARFF or as CSV.");
    if (isInData) return asCsv(line);
    const name = line.match(ATTRIBUTE)?.[1];
    if (name) names.push(asCsv(name));
    checkLimit(names.length, MOST_COLUMNS, "The file has", "column", "Keep fewer points.");
    isInData = /^@data\b/i.test(line);
    return isInData ? names.join() : "";
  }
  yield head.map(convert);
  for await (const batch of rest) yield batch.map(convert);
  if (!isInData) throw invalidTable("The ARFF file has no line @data. Check that it is whole.");
}

export const arff: FileFormat = {
  name: "ARFF",
  // Comments often fill the whole opening. Such a file is taken too, and `read` looks further.
  matches(opening) {
    const text = new TextDecoder(utf16Label(opening)).decode(opening, { stream: true });
    const statement = firstStatement(withoutPadding(text).split(/[\r\n]/));
    return statement === undefined || statement.startsWith("@");
  },
  async read(bytes, context) {
    const lines = await readLines(bytes, context);
    const isArff = /^@relation\b/i.test(firstStatement(lines.head) ?? "");
    if (!isArff) return cellsOfLines(lines, bytes.size);
    context.notes.push("Read as ARFF.");
    const converted = await holdHead(asDelimited(lines.head, lines.rest), 0);
    return cellsOfLines(converted, bytes.size, AS_CSV);
  },
};
