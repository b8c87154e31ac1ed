// Numbers and missing values as people write them.

import { parseDecimal } from "../../base/numbers";
import { quote } from "../../base/wording";
import type { Dialect } from "../../data/layout";
import { invalidTable } from "./errors";

const MISSING = new Set([
  ...["", "na", "n/a", "n.a.", "<na>", "nan", "-nan", "null", "none", "nil", "missing", "\\n"],
  ...[".", "-", "--", "–", "—", "?", "#n/a", "#na", "#nv", "#null!", "#div/0!", "#value!", "#num!"],
]);

/** Thousands that spaces or apostrophes set apart mean the same under either decimal mark. */
const SPACED = /^[+-]?\d{1,3}([ \u00a0\u202f\u2009'’]\d{3})+(?=[.,]|$)/;
const GROUPED = {
  ",": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  ".": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
/** 1,234 and 1.234 could be either. */
export const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export type Mark = "." | ",";

export interface Marks {
  readonly decimal: Mark;
  /** Whether the other mark is known to set thousands apart, even in 1,234. */
  readonly groups: boolean;
}

const OTHER: Record<Mark, Mark> = { ".": ",", ",": "." };

export function spellsMissing(text: string): boolean {
  return text.length < 20 && MISSING.has(text.trim().toLowerCase());
}

/** NaN if the text is no number under these marks. */
export function parseNumber(given: string, { decimal, groups }: Marks): number {
  const plain = decimal === "." ? parseDecimal(given) : NaN;
  if (!Number.isNaN(plain) || given.length > 400) return plain;
  let text = given
    .trim()
    .replace(/[−–]/g, "-")
    .replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(SPACED, (digits) => digits.replace(/[^\d+-]/g, ""));
  const other = OTHER[decimal];
  if (text.includes(other)) {
    if (!GROUPED[other].test(text) || (!groups && AMBIGUOUS.test(text))) return NaN;
    text = text.replaceAll(other, "");
  }
  // Fortran writes its exponents with a D.
  return parseDecimal(text.replace(",", ".").replace(/(?<=\d)d(?=[+-]\d\d+$)/i, "e"));
}

/** Under whichever mark fits. */
export function parseLoosely(text: string): number {
  const value = parseNumber(text, { decimal: ".", groups: false });
  return Number.isNaN(value) ? parseNumber(text, { decimal: ",", groups: false }) : value;
}

/** Some of a file's cells say which marks it uses. */
export function guessMarks(cells: readonly string[], given: Dialect, separator?: string): Marks {
  const marked = cells
    .map((cell) => cell.trim().replace(/\s?%$/, ""))
    .filter((cell) => /[.,]/.test(cell));
  const [ambiguous, clear] = [true, false].map((kind) =>
    marked.filter((cell) => AMBIGUOUS.test(cell) === kind),
  );
  const readable = (decimal: Mark): string[] =>
    clear.filter((cell) => !Number.isNaN(parseNumber(cell, { decimal, groups: true })));
  const [ofPoints, ofCommas] = [readable("."), readable(",")];
  const told = given.decimal ?? (given.thousands && OTHER[given.thousands]);
  if (told && told === given.thousands)
    throw invalidTable("--decimal and --thousands must differ.");

  const decimal = told ?? (ofCommas.length > ofPoints.length ? "," : ".");
  const [agreeing, contrary] = decimal === "." ? [ofPoints, ofCommas] : [ofCommas, ofPoints];
  if (agreeing.length === 0 && contrary.length > 0) {
    throw invalidTable(
      `The file has numbers such as ${quote(contrary[0])}, whose decimal mark is not ${quote(decimal)}.`,
    );
  }
  const doubt = ambiguous.find((cell) => cell.includes(",") || separator === ";");
  if (!told && agreeing.length === 0 && doubt) {
    const [mark] = doubt.match(/[.,]/) ?? [];
    throw invalidTable(
      `In ${quote(doubt)}, the mark could be a decimal one or set thousands apart. Add --decimal '${mark}' or --thousands '${mark}'.`,
    );
  }
  return {
    decimal,
    groups: given.thousands !== undefined || agreeing.some((cell) => cell.includes(OTHER[decimal])),
  };
}
