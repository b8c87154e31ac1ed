// Spectral Evolution's .sed: lines of `Key: value`, and then named columns between tabs.

import { listed, quote } from "../../../core/wording";
import { damaged } from "../../bytes/binary";
import type { ReadContext } from "../format";
import { SED } from "./names";
import { withoutOverlap } from "./overlap";
import { nameInPath, type Scan, unread } from "./scans";
import { fieldsOf, numberColumns } from "./text";
import { parseTime } from "./times";
import type { ValueUnit } from "./units";

interface Quantity {
  readonly name: RegExp;
  readonly unit?: ValueUnit;
  /** Whether it is the target's signal alone, with no reference divided out. */
  readonly isSignal?: boolean;
}

/** The first that the file has is read. */
const QUANTITIES: readonly Quantity[] = [
  { name: /^(Reflect|Tgt\.? ?\/ ?Ref)/i, unit: "reflectance" },
  { name: /^Transmi/i, unit: "transmittance" },
  { name: /^(-log|Absorb)/i, unit: "absorbance" },
  { name: /^Rad.*\(Target\)/i, unit: "radiance", isSignal: true },
  { name: /^Irr.*\(Target\)/i, unit: "irradiance", isSignal: true },
  { name: /^.*(DN|Counts).{0,9}\(Target\)/i, unit: "counts", isSignal: true },
  { name: /\(Target\)/i, isSignal: true },
];

function splitAtTabs(line: string): string[] {
  return line.split("\t").map((cell) => cell.trim());
}

/** The reference's date and time come first. */
function targetTime(fields: ReadonlyMap<string, string>): string | undefined {
  const [date, clock] = ["date", "time"].map((key) => fields.get(key)?.split(",").at(-1) ?? "");
  return parseTime(`${date} ${clock}`, date.includes(".") ? "dmy" : "mdy");
}

export function readSed(lines: readonly string[], { notes }: ReadContext): Scan[] {
  const data = lines.findIndex((line) => line.trim() === "Data:");
  const names = splitAtTabs(lines[data + 1]?.trim() ?? "");
  if (data < 0 || !names.includes("Wvl")) throw damaged(SED, 'it has no column "Wvl"');
  const rows = lines.slice(data + 2);
  if (rows.length === 0) throw damaged(SED, "it has no rows");

  const placeOf = ({ name }: Quantity): number => names.findIndex((given) => name.test(given));
  const quantity = QUANTITIES.find((tried) => placeOf(tried) >= 0);
  if (!quantity) {
    const what = `has only the columns ${listed(names.map(quote))}`;
    throw unread(SED, what, "Save it from DARWin with the reflectance or the target's signal.");
  }
  const name = names[placeOf(quantity)];
  const places = [names.indexOf("Wvl"), placeOf(quantity)];
  const [grid, values] = numberColumns(SED, rows, places, splitAtTabs);

  const fields = fieldsOf(lines.slice(0, data), ":");
  const channels = Number(fields.get("channels"));
  if (grid.length < channels) throw damaged(SED, `it has ${grid.length} of its ${channels} rows`);
  if (quantity.isSignal) notes.push(`The file has no reflectance, so ${quote(name)} is read.`);
  const isPercent = name.includes("%") && quantity.unit !== "absorbance";
  const scan: Scan = {
    grid,
    values: isPercent ? values.map((percent) => percent / 100) : values,
    gridUnit: "nm",
    valueUnit: quantity.unit,
    title: nameInPath(fields.get("file name")),
    time: targetTime(fields),
  };
  return [withoutOverlap(SED, scan, notes)];
}
