// FOSS and WinISI's .nir and .cal: records of one length, each a spectrum and its reference values.

import type { Words } from "../../../core/remedies";
import { range } from "../../../core/statistics";
import { counted, listed, quote } from "../../../core/wording";
import { Binary, damaged } from "../../bytes/binary";
import type { ReadContext } from "../format";
import { FOSS } from "./names";
import { checkPoints, type Scan, unread } from "./scans";
import { isoTime } from "./times";

const HEADER = {
  live: 2,
  deleted: 4,
  points: 6,
  constituents: 8,
  segments: 160,
  segmentPoints: 162,
  spacing: 202,
  segmentStarts: 204,
  segmentSteps: 232,
  names: 384,
  end: 896,
};
const RECORD = { name: 0, isDeleted: 15, date: 16, values: 256 };
const LENGTH = { sampleName: 13, constituentName: 16, constituents: 128, indexEntry: 16 };
/** A spectrum is padded to a whole number of these bytes. */
const PAGE = 128;
const EVEN_SPACING = 1;
const MOST_SEGMENTS = 7;
const MOST_CONSTITUENTS = 32;
/** What a 32-bit float keeps of a number that was typed. */
const FLOAT_DIGITS = 7;

function asTyped(value: number): number {
  return Number(value.toPrecision(FLOAT_DIGITS));
}

function gridOf(file: Binary, points: number): Float64Array {
  if (file.number("u16", HEADER.spacing) !== EVEN_SPACING) {
    const what = "has filters or unevenly spaced wavelengths";
    throw unread(FOSS, what, "Export it from WinISI as text or JCAMP-DX.");
  }
  const segments = Math.min(file.number("u16", HEADER.segments), MOST_SEGMENTS);
  const starts = file.numbers("f32", HEADER.segmentStarts, segments).map(asTyped);
  const steps = file.numbers("f32", HEADER.segmentSteps, segments).map(asTyped);
  const lengths = Array.from(file.numbers("u16", HEADER.segmentPoints, segments));
  const grid = lengths.flatMap((length, k) => range(length).map((i) => starts[k] + i * steps[k]));
  if (grid.length !== points || steps.includes(0)) {
    throw damaged(FOSS, `its wavelengths are not the ${points} that it states`);
  }
  return Float64Array.from(grid);
}

/** A name that is blank, or that another column has, gets its place added. */
function constituentNames(file: Binary): string[] {
  const count = file.number("u16", HEADER.constituents);
  if (count > MOST_CONSTITUENTS) throw damaged(FOSS, `it claims ${count} constituents`);
  const taken = new Set(["", "id", "title", "time"]);
  return range(count).map((place) => {
    let name = file.text(HEADER.names + place * LENGTH.constituentName, LENGTH.constituentName);
    while (taken.has(name)) name = `${name || "constituent"}_${place + 1}`;
    taken.add(name);
    return name;
  });
}

/** Packed as MS-DOS does it. */
function dateOf(packed: number): string | undefined {
  return isoTime([1980 + (packed >> 9), (packed >> 5) & 15, packed & 31]);
}

function noteZeros(scans: readonly Scan[], names: readonly string[], notes: Words[]): void {
  const counts = names.flatMap((name) => {
    const zeros = scans.filter(({ references }) => Number.isNaN(references?.get(name))).length;
    return zeros > 0 ? [`${zeros} in ${quote(name)}`] : [];
  });
  if (counts.length === 0) return;
  notes.push(`A reference value of exactly 0 is read as missing: ${listed(counts)}.`);
}

export function readFoss(content: Uint8Array, { notes }: ReadContext): Scan[] {
  const file = new Binary(content, FOSS);
  const points = file.number("u16", HEADER.points);
  checkPoints(FOSS, points);
  const records = file.number("u16", HEADER.live) + file.number("u16", HEADER.deleted);
  const referencesAt = RECORD.values + PAGE * Math.ceil((4 * points) / PAGE);
  const recordLength = referencesAt + LENGTH.constituents;
  const size = HEADER.end + records * (recordLength + LENGTH.indexEntry);
  // Nothing but the size shows that the records are laid out as expected.
  if (file.length < size || file.length >= size + recordLength) {
    throw damaged(FOSS, `it should have ${size} bytes, and has ${file.length}`);
  }

  const grid = gridOf(file, points);
  const names = constituentNames(file);
  function scanAt(at: number): Scan {
    const given = file.numbers("f32", at + referencesAt, names.length);
    const known = given.map((value) => (value && Number.isFinite(value) ? asTyped(value) : NaN));
    return {
      grid,
      values: file.numbers("f32", at + RECORD.values, points),
      gridUnit: "nm",
      valueUnit: "absorbance",
      title: file.text(at + RECORD.name, LENGTH.sampleName),
      time: dateOf(file.number("u16", at + RECORD.date)),
      references: new Map(names.map((name, place) => [name, known[place]])),
    };
  }
  const scans = range(records)
    .map((record) => HEADER.end + record * recordLength)
    .filter((at) => file.number("u8", at + RECORD.isDeleted) === 0)
    .map(scanAt);
  if (scans.length < records) {
    notes.push(`Left out ${counted(records - scans.length, "sample")} marked as deleted.`);
  }
  noteZeros(scans, names, notes);
  return scans;
}
