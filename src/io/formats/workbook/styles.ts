// A cell's style says whether its number stands for a percentage, a date or a time.

import type { Archive } from "./archive";
import { checkCount } from "./refusals";
import { decoded } from "./xml";

export type NumberKind = "plain" | "percent" | "date" | "time";

const MOST_STYLES = 1_000_000;
/** Excel allows 255 characters. */
const LONGEST_CODE = 1000;
/** Formats that have no code in the file, from one id to another. The first that fits holds. */
const BUILT_IN: readonly [NumberKind, number, number][] = [
  ["percent", 9, 10],
  ["percent", 67, 68],
  ["time", 18, 21],
  ["time", 45, 47],
  ["date", 14, 22],
  ["date", 27, 36],
  ["date", 50, 58],
  ["date", 71, 81],
];
/** Text that is shown as it stands, and padding that is as wide as a letter. */
const LITERAL = /\\.|"[^"]*"|[_*]./g;
const TIME_TOKEN = /^(ss?|mm?|hh?|[ap]m?)$/;
const DATE_TOKEN = /^(d{1,4}|m{3,5}|a{3,5}|y|yy|yyyy|e|ee|eeee)$/;

function kindOfSection(section: string): NumberKind {
  const tokens = section
    .replace(/([smhd]\]?)[.,]0{1,3}/g, "$1")
    .replace(/\[([smhd]{1,2})\]/g, "$1")
    .replace(/\[[^\]]*\]/g, "")
    .split(/[^a-z0#?%]+/)
    .filter((token) => token !== "");
  if (tokens.some((token) => token.includes("%"))) return "percent";
  const isTemporal = (token: string): boolean => TIME_TOKEN.test(token) || DATE_TOKEN.test(token);
  if (tokens.length === 0 || !tokens.every(isTemporal)) return "plain";
  return tokens.some((token) => DATE_TOKEN.test(token)) ? "date" : "time";
}

/** A code has a section each for positive numbers, negative ones, zero and text. */
function kindOfCode(code: string): NumberKind {
  const sections = code.slice(0, LONGEST_CODE).toLowerCase().replace(LITERAL, " ").split(";");
  return sections.map(kindOfSection).find((kind) => kind !== "plain") ?? "plain";
}

function builtInKind(id: number): NumberKind {
  return BUILT_IN.find(([, from, to]) => id >= from && id <= to)?.[0] ?? "plain";
}

/** One for each style that a cell can have. */
export function numberKinds(archive: Archive, path: string): NumberKind[] {
  const declared = new Map<number, NumberKind>();
  const ids: number[] = [];
  // Conditional formats and named styles have elements of the same names, in other lists.
  let list: string | undefined;
  archive.parse(path, {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      if (name === "numFmt" && list === "numFmts") {
        const { numFmtId, formatCode = "" } = attributes();
        declared.set(Number(numFmtId), kindOfCode(decoded(formatCode)));
      } else if (name === "xf" && list === "cellXfs") {
        ids.push(Number(attributes().numFmtId));
      }
      checkCount(declared.size + ids.length, MOST_STYLES, "style");
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  return ids.map((id) => declared.get(id) ?? builtInKind(id));
}
