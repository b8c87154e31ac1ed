// Numbers as people write them.

import { parseDecimal } from "../../core/numbers";
import type { CellRow } from "./cell-row";
import { shortDecimal, ZERO } from "./short-decimal";

/** Thousands that spaces or apostrophes set apart mean the same under either decimal mark. */
const SPACED = /^[+-]?\d{1,3}([ \u00a0\u202f\u2009'’]\d{3})+(?=[.,]|$)/;
const GROUPED = {
  ",": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  ".": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
/** 1,234 and 1.234 could be either. */
export const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

const ANY_DIGIT = /[\d０-９]/;

export type Mark = "." | ",";

export interface Marks {
  readonly decimal: Mark;
  /** Whether the other mark is known to set thousands apart, even in 1,234. */
  readonly groups: boolean;
}

export const OTHER_MARK: Record<Mark, Mark> = { ".": ",", ",": "." };

/** NaN unless the text is only a short decimal with a point, as most are. */
function parseShort(text: string): number {
  const first = text.startsWith("-") ? 1 : 0;
  let whole = 0;
  let point = -1;
  for (let at = first; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) whole = 10 * whole + digit;
    else if (point < 0 && text[at] === ".") point = at;
    else return NaN;
  }
  const digits = text.length - first - (point < 0 ? 0 : 1);
  const size = shortDecimal(whole, digits, point < 0 ? 0 : text.length - point - 1);
  return first === 1 ? -size : size;
}

/** NaN if the text is no number under these marks. */
export function parseNumber(given: string, { decimal, groups }: Marks): number {
  const short = decimal === "." ? parseShort(given) : NaN;
  if (!Number.isNaN(short) || !ANY_DIGIT.test(given)) return short;
  const plain = decimal === "." ? parseDecimal(given) : NaN;
  if (!Number.isNaN(plain) || given.length > 400) return plain;
  let text = given
    .trim()
    .replace(/[−–]/g, "-")
    .replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(SPACED, (digits) => digits.replace(/[^\d+-]/g, ""));
  const other = OTHER_MARK[decimal];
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

export function numberAt(row: CellRow, place: number, marks: Marks): number {
  const quick = row.quickNumber(place);
  return Number.isNaN(quick) ? parseNumber(row.text(place), marks) : quick;
}
