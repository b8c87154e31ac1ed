import { quote } from "../../../core/wording";
import { damagedWorkbook } from "./refusals";

const ADDRESS = /^[A-Z]{1,7}\d{1,10}$/;
const LETTER_A = 65;

export interface Address {
  /** From 1. */
  readonly line: number;
  /** The column, from 0. */
  readonly place: number;
}

/** From a name such as B12. */
export function addressOf(name: string): Address {
  if (!ADDRESS.test(name)) throw damagedWorkbook(`${quote(name)} is no cell's address`);
  let column = 0;
  let at = 0;
  for (; name.charCodeAt(at) >= LETTER_A; at++)
    column = 26 * column + name.charCodeAt(at) - LETTER_A + 1;
  return { line: Number(name.slice(at)), place: column - 1 };
}

export function lettersOf(place: number): string {
  const last = String.fromCharCode(LETTER_A + (place % 26));
  return place < 26 ? last : lettersOf(Math.floor(place / 26) - 1) + last;
}

export function nameOf({ line, place }: Address): string {
  return `${lettersOf(place)}${line}`;
}
