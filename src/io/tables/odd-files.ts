// Warnings about files that are used, though they differ from the rest of a stack.

import type { Warning } from "../../core/errors";
import { listed } from "../../core/wording";
import { otherUnits, type Units } from "../../dataset/data";
import type { Samples } from "../samples/types";

export function shortScanWarnings(names: readonly string[]): Warning[] {
  if (names.length === 0) return [];
  const message =
    `Not every scan has all the points: see ${listed(names, 20)}. ` +
    "A file that was cut short may end in half a number: copy it again, or leave it out.";
  return [{ code: "damaged-file", message }];
}

export function unshownIdWarnings(names: readonly string[]): Warning[] {
  if (names.length === 0) return [];
  const message = `The first files have no ids, so those in ${listed(names)} are not used. Put such a file first.`;
  return [{ code: "unmatched-ids", message }];
}

/** New samples are not compared with each other as they stream, so their units are kept till the end. */
export class UnitsOfFiles {
  private readonly groups = new Map<string, { units: Units; names: Set<string> }>();

  add(name: string, { curves }: Samples): void {
    const [curve] = curves;
    if (curves.length !== 1 || !("units" in curve) || !curve.units) return;
    const key = JSON.stringify(curve.units);
    const group = this.groups.get(key) ?? { units: curve.units, names: new Set() };
    group.names.add(name);
    this.groups.set(key, group);
  }

  warnings(): Warning[] {
    const [usual, ...rest] = [...this.groups.values()].sort((a, b) => b.names.size - a.names.size);
    return rest.flatMap(({ units, names }) => {
      const other = otherUnits(units, usual.units);
      if (!other) return [];
      const message = `The files differ in units: ${other[0]} in ${listed([...names], 20)}, and ${other[1]} in ${listed([...usual.names], 2)}. Export them all in the model's.`;
      return [{ code: "other-units", message }];
    });
  }
}
