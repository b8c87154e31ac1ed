import { upperMedian } from "../../cells/median";
import { parseLoosely } from "../../cells/numbers";

/** In order of preference. */
const SEPARATORS = ["\t", ";", ",", "|"];
const NAMES: Record<string, string> = { tab: "\t", space: " ", "\\t": "\t" };

export function separatorNamed(name: string): string {
  return NAMES[name] ?? name;
}

export function nameOfSeparator(separator: string): string {
  return Object.keys(NAMES).find((name) => NAMES[name] === separator) ?? `"${separator}"`;
}

/** The one that makes the most numbers of a typical line. Spaces must make many more than any other. */
export function guessSeparator(lines: readonly string[]): string {
  const sample = lines
    .slice(-7)
    .map((line) =>
      line
        .slice(0, 600)
        .replace(/"[^"]*"/g, (cell) => (Number.isNaN(parseLoosely(cell.slice(1, -1))) ? "q" : "0")),
    );
  function scoreOf(separator: string): number {
    const scores = sample.map((line) => {
      const cells = line.split(separator);
      const numbers = cells.filter(
        (cell) => !/\d \d/.test(cell) && !Number.isNaN(parseLoosely(cell)),
      );
      return cells.length < 2 ? 0 : numbers.length + 0.5;
    });
    return upperMedian(scores) ?? 0;
  }
  const scores = SEPARATORS.map(scoreOf);
  const best = Math.max(...scores);
  if (scoreOf(" ") > 1.5 * best + 1 || (best === 0 && scoreOf(" ") > 1)) return " ";
  return best === 0 ? "," : SEPARATORS[scores.indexOf(best)];
}
