// ASD FieldSpec and LabSpec: a header, the target's spectrum, and from version 2 a white reference.

import { Binary, damaged, type NumberType, sizeOf } from "../../bytes/binary";
import type { ReadContext } from "../format";
import { ASD } from "./names";
import { evenGrid, type Scan, unread } from "./scans";
import { isoTime } from "./times";
import type { ValueUnit } from "./units";

const HEADER = {
  version: 2,
  comment: 3,
  time: 160,
  quantity: 186,
  firstAndStep: 191,
  valueType: 199,
  points: 204,
  end: 484,
};
const COMMENT_LENGTH = 157;
/** Counted from the end of the target. */
const REFERENCE = { isTaken: 0, descriptionLength: 18, description: 20 };

const VALUE_TYPES: Partial<Record<number, NumberType>> = { 0: "f32", 2: "f64" };
const INTEGERS = 1;
const QUANTITIES: Partial<Record<number, ValueUnit>> = {
  0: "counts",
  1: "reflectance",
  2: "radiance",
  4: "irradiance",
  6: "transmittance",
  8: "absorbance",
};

function valueTypeOf(file: Binary): NumberType {
  const code = file.number("u8", HEADER.valueType);
  if (code === INTEGERS) throw unread(ASD, "holds integers", "Export it from ViewSpec as text.");
  const type = VALUE_TYPES[code];
  if (!type) throw damaged(ASD, `its values have the unknown type ${code}`);
  return type;
}

function timeOf(file: Binary): string | undefined {
  const [second, minute, hour, day, month, year] = file.numbers("i16", HEADER.time, 6);
  return isoTime([1900 + year, month + 1, day], [hour, minute, second]);
}

export function readAsd(content: Uint8Array, { notes }: ReadContext): Scan[] {
  const file = new Binary(content, ASD);
  const type = valueTypeOf(file);
  const points = file.number("u16", HEADER.points);
  const [first, step] = file.numbers("f32", HEADER.firstAndStep, 2);
  const quantity = QUANTITIES[file.number("u8", HEADER.quantity)];
  const target: Scan = {
    values: file.numbers(type, HEADER.end, points),
    grid: evenGrid(ASD, [first, first + step * (points - 1)], points),
    gridUnit: "nm",
    valueUnit: quantity,
    title: file.text(HEADER.comment, COMMENT_LENGTH),
    time: timeOf(file),
  };
  // Version 1 has a letter here, and its values are final.
  if (!/[2-9]/.test(file.text(HEADER.version, 1))) return [target];

  // Later versions store counts, whatever quantity was on the screen.
  const end = HEADER.end + points * sizeOf(type);
  if (file.number("u16", end + REFERENCE.isTaken) === 0) {
    notes.push("No white reference was taken, so the values are the detector's counts.");
    return [{ ...target, valueUnit: "counts" }];
  }
  const description = file.number("u16", end + REFERENCE.descriptionLength);
  const reference = file.numbers(type, end + REFERENCE.description + description, points);
  const values = target.values.map((value, point) => value / reference[point]);
  return [
    { ...target, values, valueUnit: quantity === "transmittance" ? quantity : "reflectance" },
  ];
}
