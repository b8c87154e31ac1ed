// Why the training data do not support a new row.

import { isMissing } from "../base/numbers";
import { rounded } from "../base/wording";
import { DISTANCES, type Distances } from "../curves/distances";
import { readNumbers } from "../data/columns";
import type { Column } from "../data/data";
import type { Support } from "./types";

/** A scalar is in range within this share of the range beyond its ends. */
const MARGIN = 0.05;

const REASONS: Distances<string> = {
  t2: "extreme curve (T²",
  q: "unfamiliar shape (Q",
  spike: "spike (residual",
};

export function addFlag(flags: string[], row: number, reason: string, curve = ""): void {
  const named = curve ? `${curve}: ${reason}` : reason;
  flags[row] = flags[row] ? `${flags[row]}; ${named}` : named;
}

export function flagScalar(
  flags: string[],
  support: Support,
  name: string,
  column: Column,
  kept?: Int32Array,
): void {
  const range = support.scalars.find((scalar) => scalar.name === name);
  const values = range && readNumbers(column, name, kept, true);
  for (let i = 0; i < flags.length; i++) {
    if (values ? Number.isNaN(values[i]) : isMissing(column[kept ? kept[i] : i]))
      addFlag(flags, i, `${name} missing`);
    if (!range || !values) continue;
    const { low, high } = range;
    if (values[i] < low - MARGIN * (high - low) || values[i] > high + MARGIN * (high - low)) {
      addFlag(flags, i, `${name} out of range (${rounded(low)} to ${rounded(high)})`);
    }
  }
}

/** The distances are of the rows from `first` on. */
export function flagCurves(
  flags: string[],
  first: number,
  distances: Distances,
  limits: Distances<number>,
  curve: string,
): void {
  for (const name of DISTANCES) {
    const values = distances[name];
    for (let i = 0; i < values.length; i++) {
      if (!(values[i] > limits[name])) continue;
      const ratio = values[i] / limits[name];
      addFlag(
        flags,
        first + i,
        `${REASONS[name]} ${ratio < 10 ? ratio.toFixed(2) : rounded(ratio, 2)} times its limit)`,
        curve,
      );
    }
  }
}
