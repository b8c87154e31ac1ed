import { parseDecimal } from "../input/numbers";

const MISSING = new Set(["", "na", "n/a", "#n/a", "nan", "null"]);

/** A number, `null` for a missing value, or else the text as it is. */
export function readCell(text: string): number | string | null {
  const value = parseDecimal(text);
  if (Number.isFinite(value)) return value;
  return MISSING.has(text.trim().toLowerCase()) ? null : text;
}
