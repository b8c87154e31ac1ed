// What a row is called in a plot, and its colour.

import { rounded } from "../../core/wording";
import { describeNamedRow, type NamedRow } from "../../dataset/ids";
import type { Colouring } from "../../explore/types";
import { BLUE, COLOURS, GREY, rampColour } from "../../report/palette";
import { extentOf, type Sample, type Span } from "./geometry";

export function levelColour(level: number): string {
  return COLOURS[level % COLOURS.length];
}

/** A row's value in words, and its colour. None where it is missing. */
function shadesOf(
  colouring: Colouring,
  ends?: Span,
): (place: number) => [string, string] | undefined {
  const { values } = colouring;
  if (colouring.kind === "levels")
    return (place) =>
      values[place] < 0 ? undefined : [colouring.levels[values[place]], levelColour(values[place])];
  const [low, high] = ends ?? extentOf([values]);
  return (place) =>
    Number.isNaN(values[place])
      ? undefined
      : [String(Number(rounded(values[place]))), rampColour(values[place], low, high)];
}

/** `ends` are the numbers at the two ends of the ramp of colours. */
export function samplesOf(rows: readonly NamedRow[], colouring?: Colouring, ends?: Span): Sample[] {
  const shadeOf = colouring && shadesOf(colouring, ends);
  return rows.map((row, place) => {
    const plain = { place: row.row - 1, label: describeNamedRow(row), colour: BLUE };
    if (!colouring) return plain;
    const [value, colour] = shadeOf?.(place) ?? ["missing", GREY];
    return { ...plain, label: `${plain.label}, ${colouring.name}: ${value}`, colour };
  });
}
