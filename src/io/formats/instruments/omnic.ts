// Thermo's OMNIC: a directory of keyed parts. A group (SPG) repeats the parts of a spectrum (SPA).

import { range } from "../../../core/statistics";
import { Binary, damaged } from "../../bytes/binary";
import { OMNIC } from "./names";
import { Allowance, evenGrid, type Scan, unread } from "./scans";
import type { GridUnit, ValueUnit } from "./units";

const SERIES = "Spectral Exte File";
const HEADER = { title: 30, entries: 294, time: 296, directory: 304 };
const ENTRY = { key: 0, at: 2, length: 6, end: 16 };
const KEY = { header: 2, values: 3, label: 107 };
/** History, interferograms and settings. They are not read, but they show a file that is cut. */
const OTHER_KEYS = [27, 100, 102, 103, 130];
const SPECTRUM = { points: 4, gridUnit: 8, valueUnit: 12, ends: 16 };
const TITLE_LENGTH = 256;
const EPOCH = Date.UTC(1899, 11, 31);

const GRID_UNITS: Partial<Record<number, GridUnit>> = { 1: "cm-1", 3: "nm", 4: "µm", 32: "cm-1" };
const VALUE_UNITS: Partial<Record<number, ValueUnit>> = {
  11: "% reflectance",
  12: "absorbance",
  15: "intensity",
  16: "% transmittance",
  17: "absorbance",
  20: "Kubelka-Munk",
  21: "reflectance",
  22: "volts",
  31: "intensity",
};

interface Entry {
  readonly key: number;
  readonly at: number;
  readonly length: number;
}

function directoryOf(file: Binary): Entry[] {
  const count = file.number("u16", HEADER.entries);
  file.check(HEADER.directory, count * ENTRY.end);
  return range(count).map((place) => {
    const start = HEADER.directory + place * ENTRY.end;
    return {
      key: file.number("u16", start + ENTRY.key),
      at: file.number("u32", start + ENTRY.at),
      length: file.number("u32", start + ENTRY.length),
    };
  });
}

/** A spectrum in a group has its own `label`, and a lone one has the file's. */
function labelOf(file: Binary, label?: Entry): Pick<Scan, "title" | "time"> {
  const seconds = file.number("u32", label ? label.at + TITLE_LENGTH : HEADER.time);
  const time = new Date(EPOCH + 1000 * seconds).toISOString().replace(".000", "");
  return {
    title: file.text(label?.at ?? HEADER.title, TITLE_LENGTH),
    time: seconds > 0 ? time : undefined,
  };
}

export function readOmnic(content: Uint8Array): Scan[] {
  const file = new Binary(content, OMNIC);
  if (file.text(0, SERIES.length) === SERIES) {
    throw unread(OMNIC, "is a series (SRS)", "Split it in OMNIC, and save it as SPA or SPG.");
  }
  const directory = directoryOf(file);
  for (const { key, at, length } of directory) {
    if (OTHER_KEYS.includes(key)) file.check(at, length);
  }
  const [headers, arrays, labels] = [KEY.header, KEY.values, KEY.label].map((wanted) =>
    directory.filter(({ key }) => key === wanted),
  );
  const isGroup = arrays.length > 1;
  const isLabelled = labels.length === arrays.length;
  if (headers.length < arrays.length || (isGroup && headers.length > arrays.length)) {
    throw damaged(OMNIC, "its spectra and their headers differ in number");
  }

  const allowance = new Allowance(OMNIC, file.length / 4);
  return arrays.map((array, place) => {
    const header = headers[place].at;
    const points = file.number("u32", header + SPECTRUM.points);
    if (array.length !== 4 * points) {
      throw damaged(OMNIC, `its values are not the ${points} that it states`);
    }
    allowance.take(points);
    return {
      values: file.numbers("f32", array.at, points),
      grid: evenGrid(OMNIC, file.numbers("f32", header + SPECTRUM.ends, 2), points),
      gridUnit: GRID_UNITS[file.number("u8", header + SPECTRUM.gridUnit)],
      valueUnit: VALUE_UNITS[file.number("u8", header + SPECTRUM.valueUnit)],
      ...labelOf(file, isLabelled ? labels[place] : undefined),
    };
  });
}
