// Spectra Vista's .sig: lines of `key= value`, and then rows of four numbers.

import { damaged } from "../../bytes/binary";
import type { ReadContext } from "../format";
import { SIG } from "./names";
import { withoutOverlap } from "./overlap";
import { nameInPath, type Scan } from "./scans";
import { fieldsOf, numberColumns } from "./text";
import { parseTime } from "./times";

const COLUMN = { wavelength: 0, percentReflectance: 3 };

/** The reference's time comes first. Both are written as the computer's language has it. */
function targetTime(times = ""): string | undefined {
  const text = times.split(",").at(-1) ?? "";
  if (/\d\.\d+\.\d/.test(text)) return parseTime(text, "dmy");
  return parseTime(text, /[AP]M/.test(text) ? "mdy" : "unknown");
}

export function readSig(lines: readonly string[], { notes }: ReadContext): Scan[] {
  const data = lines.findIndex((line) => /^data\s*=/i.test(line));
  if (data < 0) throw damaged(SIG, 'it has no line "data="');
  const fields = fieldsOf(lines.slice(0, data), "=");
  const places = [COLUMN.wavelength, COLUMN.percentReflectance];
  const [grid, percents] = numberColumns(SIG, lines.slice(data + 1), places);
  const scan: Scan = {
    grid,
    values: percents.map((percent) => percent / 100),
    gridUnit: "nm",
    valueUnit: "reflectance",
    title: nameInPath(fields.get("name")),
    time: targetTime(fields.get("time")),
  };
  return [withoutOverlap(SIG, scan, notes)];
}
