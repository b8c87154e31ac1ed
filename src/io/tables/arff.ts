// Weka's ARFF, as comma-separated lines. Every line keeps its number.
import { MOST_COLUMNS } from "../../data/limits";
import { checkLimit, invalidTable } from "./errors";

const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g;
const ATTRIBUTE = new RegExp(`^@attribute\\s+(${QUOTED.source}|\\S+)`, "i");

function isSkipped(line: string): boolean {
  return line === "" || line.startsWith("%");
}

export function isArff(lines: readonly string[]): boolean {
  return /^@relation\b/i.test(
    lines.map((line) => line.trim()).find((line) => !isSkipped(line)) ?? "",
  );
}

function asCsv(text: string): string {
  return text.replace(
    QUOTED,
    (cell) => `"${cell.slice(1, -1).replace(/\\(.)/g, "$1").replaceAll('"', '""')}"`,
  );
}

export async function* asDelimited(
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
