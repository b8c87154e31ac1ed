// What a row is called in a plot, and its colour.

import { interpolateViridis } from "d3-scale-chromatic";
import { rounded } from "../../core/wording";
import { describeNamedRow, type NamedRow } from "../../dataset/ids";
import type { Colouring } from "../../explore/types";
import { BLUE, COLOURS, GREY } from "../../report/palette";
import { extentOf, type Sample } from "./geometry";

/** Viridis ends in a yellow that is lost on white. */
const RAMP_END = 0.92;

export function rampColour(share: number): string {
  return interpolateViridis(RAMP_END * share);
}

export function levelColour(level: number): string {
  return COLOURS[level % COLOURS.length];
}

/** A row's value in words, and its colour. None where it is missing. */
function shadesOf(colouring: Colouring): (place: number) => [string, string] | undefined {
  const { values } = colouring;
  if (colouring.kind === "levels")
    return (place) =>
      values[place] < 0 ? undefined : [colouring.levels[values[place]], levelColour(values[place])];
  const [low, high] = extentOf([values]);
  return (place) =>
    Number.isNaN(values[place])
      ? undefined
      : [
          String(Number(rounded(values[place]))),
          rampColour((values[place] - low) / (high - low) || 0),
        ];
}

export function samplesOf(rows: readonly NamedRow[], colouring?: Colouring): Sample[] {
  const shadeOf = colouring && shadesOf(colouring);
  return rows.map((row, place) => {
    const plain = { place: row.row - 1, label: describeNamedRow(row), colour: BLUE };
    if (!colouring) return plain;
    const [value, colour] = shadeOf?.(place) ?? ["missing", GREY];
    return { ...plain, label: `${plain.label}, ${colouring.name}: ${value}`, colour };
  });
}
