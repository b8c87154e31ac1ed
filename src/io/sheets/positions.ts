// The position on a grid that a header, or a row's label, stands for.

import { parseLoosely } from "../cells/numbers";
import { AXIS_NAME } from "./axis-names";

const LAST_NUMBER = /(\d+(?:[.,]\d+)?(?:e[+-]\d+)?)(\D*)$/i;
const PER_CENTIMETRE = /cm[\s^.]*[-.⁻]?[1¹]|1\/cm/i;
const UNIT = /^(nm|µm|μm|um|wavenumber|hz|ppm|ev)$/i;
const LONGEST = 100;

export const CLOCK =
  /^(\D*)(\d\d?):([0-5]\d)(?::([0-5]\d))?\s*([ap]m)?(?:\s*[-–]\s*\d\d?:[0-5]\d)?$/i;
const SPAN = /^(\D*?)(\d+(?:\.\d+)?)\s*[-–]\s*(\d+(?:\.\d+)?)(\D*)$/;
/** As in `Band 1 (850 nm)` and `B1_850nm`. */
const NUMBERED_BANDS = [
  /^(\D+?)(\d+)\s*[([]\s*(\d+(?:[.,]\d+)?)\D*[)\]]$/,
  /^(\D+?)(\d+)[\s_:]+(\d+(?:[.,]\d+)?)[\s_]*(?:nm|[µμu]m|wavenumber)$/i,
];

export interface Position {
  /** Of its family. Blank for a plain number. */
  readonly name: string;
  readonly position: number;
}

/** A header with two numbers, of which the first may instead be a part of its family's name. */
interface Compound extends Position {
  readonly first: number;
}

export function bare(text: string): string {
  return text.replace(/^[\s._:=()[\]-]+|[\s._:=()[\]-]+$/g, "");
}

/** With no digit left in its unit. */
export function spelledOut(header: string): string {
  return header.replace(PER_CENTIMETRE, "wavenumber");
}

/** By its last number: NIR and 900 for `NIR.900 nm`. */
function parseSimple(header: string): Position | undefined {
  const plain = parseLoosely(header);
  if (Number.isFinite(plain)) return { name: "", position: plain };
  const text = spelledOut(header);
  const match = text.length < LONGEST && !/\d[-/:]\d+[-/:]\d/.test(text) && LAST_NUMBER.exec(text);
  if (!match) return undefined;
  const [before, after] = [text.slice(0, match.index), bare(match[2])];
  const position = Number(match[1].replace(",", ".")) * (/(^|[\s_=:])-$/.test(before) ? -1 : 1);
  const name = [bare(before), UNIT.test(after) && bare(before) ? "" : after]
    .filter(Boolean)
    .join(" ");
  return Number.isFinite(position) ? { name: name || "position", position } : undefined;
}

/** In hours. */
function parseClock(text: string): Position | undefined {
  const clock = text.length < LONGEST && CLOCK.exec(text);
  if (!clock) return undefined;
  const [, name, hours, minutes, seconds = 0, half] = clock;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return {
    name: bare(name) || "time",
    position: hour + Number(minutes) / 60 + Number(seconds) / 3600,
  };
}

/** A numbered band, or a range, which stands at its middle. */
function parseCompound(header: string): Compound | undefined {
  const text = spelledOut(header);
  if (text.length >= LONGEST) return undefined;
  const band = NUMBERED_BANDS.map((pattern) => pattern.exec(text)).find(Boolean);
  if (band) {
    const position = Number(band[3].replace(",", "."));
    return { name: bare(band[1]) || "position", position, first: Number(band[2]) };
  }
  const [, before = "", from, to, after = ""] = SPAN.exec(text) ?? [];
  // A batch's code, as in A1-5, is no range of a grid.
  const isRange =
    Number(from) < Number(to) &&
    (before === "" || AXIS_NAME.test(before + after) || /^X$|[\s_.]$/.test(before));
  if (!isRange) return undefined;
  const position = (Number(from) + Number(to)) / 2;
  return { name: bare(before) || "range", position, first: Number(from) };
}

/** The families whose first number changes from header to header, unlike that of `NIR 1-900`. */
function varyingFamilies(compounds: readonly (Compound | undefined)[]): Set<string> {
  const firsts = new Map<string, number[]>();
  for (const compound of compounds) {
    if (!compound) continue;
    const ofFamily = firsts.get(compound.name) ?? [];
    ofFamily.push(compound.first);
    firsts.set(compound.name, ofFamily);
  }
  const varying = [...firsts].filter(([, all]) => new Set(all).size > all.length / 2);
  return new Set(varying.map(([name]) => name));
}

/** Headers are read together. For a model of format 1, only the last number of each counts. */
export function parsePositions(
  headers: readonly string[],
  asFormat1 = false,
): (Position | undefined)[] {
  const simple = headers.map(parseSimple);
  if (asFormat1 || simple.every((parsed) => parsed?.name === "")) return simple;
  const isPlain = (place: number): boolean => simple[place]?.name === "";
  const compounds = headers.map((text, place) =>
    isPlain(place) ? undefined : parseCompound(text),
  );
  const varying = varyingFamilies(compounds);
  return headers.map((text, place) => {
    const compound = compounds[place];
    if (compound && varying.has(compound.name)) return compound;
    return isPlain(place) ? simple[place] : (parseClock(text) ?? simple[place]);
  });
}
