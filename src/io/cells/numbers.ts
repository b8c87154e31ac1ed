// Numbers as people write them.

import { parseDecimal } from "../../base/numbers";
import type { CellRow } from "./cell-row";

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

export const OTHER_MARK: Record<Mark, Mark> = { ".": ",", ",": "." };

/** NaN if the text is no number under these marks. */
export function parseNumber(given: string, { decimal, groups }: Marks): number {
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
