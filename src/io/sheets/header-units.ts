// What headers, and a row of units under them, say that the numbers are in.

import type { Units } from "../../dataset/data";
import {
  gridUnitOf,
  percentIfLarge,
  type ValueUnit,
  valueUnitOf,
} from "../formats/instruments/units";
import { spelledOut } from "./positions";

const BRACKETED = /[[(]([^[\]()]*)[\])]\s*$/;
/** Words, but for the s of `s1`, and a concentration such as µM. */
const WORDS = /(?<!\p{L})(?!(?:s|min)[\s_.]?\d|[nµμu]M)\p{L}+/gu;
const OTHER_UNIT = /^(-|a\.?\s?u\.?|arb.*|od|cps|[kmµμu]?[gVAWl]|eV|mAU)$|[%°]|\p{L}\/\p{L}/iu;
const QUANTITY =
  /^(y|column \d+|values?|data|signal|response)$|(?<![a-z])(abs(orb[a-z]*)?|trans(mi[a-z]*)?|refl[a-z]*|intens[a-z]*|counts?)(?![a-z])/i;

function inBrackets(text: string): string {
  return BRACKETED.exec(text)?.[1].trim() ?? "";
}

export function gridUnitIn(header: string): string | undefined {
  const words = spelledOut(header).match(WORDS) ?? [];
  const parts = [...words.toReversed(), inBrackets(header), header];
  return parts.map((part) => gridUnitOf(part)).find(Boolean);
}

/** `unit` is the cell under the header, in a row of units. */
export function valueUnitIn(header: string, unit = ""): ValueUnit | undefined {
  const name = header.replace(BRACKETED, "").trim();
  const ofUnit = inBrackets(unit) || unit || inBrackets(header);
  // A lone A, R or T is as likely a sample's name.
  const parts = [`${name}(${ofUnit})`, ofUnit, name].filter((part) => part.length > 1);
  return parts.map((part) => valueUnitOf(part)).find(Boolean);
}

function isUnitAlone(text: string): boolean {
  return OTHER_UNIT.test(text) || Boolean(gridUnitIn(text) ?? valueUnitIn(text));
}

export function spellsUnit(cell: string): boolean {
  return /^[[(].*[\])]$/.test(cell) || isUnitAlone(cell);
}

/** Whether a header says what was measured, and not which sample. */
export function namesQuantity(header: string): boolean {
  return (
    QUANTITY.test(header) || valueUnitIn(header) !== undefined || isUnitAlone(inBrackets(header))
  );
}

/** The unit that all of a curve's columns have. Its `values` tell a share from a percentage. */
export function sharedUnit(
  units: readonly (ValueUnit | undefined)[],
  values: readonly number[],
): ValueUnit | undefined {
  const isShared = units.every((unit) => unit === units[0]);
  return isShared ? percentIfLarge(units[0], Float64Array.from(values)) : undefined;
}

/** With no entry for what is unknown. */
export function knownUnits(grid?: string, values?: string): { units?: Units } {
  return grid || values ? { units: { ...(grid && { grid }), ...(values && { values }) } } : {};
}
