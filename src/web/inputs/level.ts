// The share of rows that intervals cover, as people type it.

import { parseDecimal } from "../../core/numbers";

/** No `interval` and no `problem` is an empty field. A number under 1 can only be meant as a share. */
export function readLevel(text: string): { interval?: number; problem?: string } {
  const plain = text.replace(/%\s*$/, "").replace(",", ".").trim();
  if (plain === "") return {};
  const value = parseDecimal(plain);
  if (value > 1 && value < 100) return { interval: Number((value / 100).toPrecision(12)) };
  if (value > 0 && value < 1 && !text.includes("%")) return { interval: value };
  return {
    problem:
      "Give a percentage above 1 and below 100, such as 90, or leave it empty for no intervals.",
  };
}

export function describeLevel(interval: number): string {
  return `${Number((100 * interval).toPrecision(10))}%`;
}
