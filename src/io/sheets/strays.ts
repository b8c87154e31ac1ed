import type { Warning } from "../../core/errors";
import { quote } from "../../core/wording";
import { upperMedian } from "../cells/median";
import { spellsMissing } from "../cells/missing";
import type { Sheet } from "../cells/sheet";
import { invalidTable } from "../errors";
import { continues, isMonotone } from "./evidence";
import type { Header } from "./header";
import type { HeaderSeries } from "./header-series";

/** A header such as 2019, beside a grid that is otherwise in order, may name a scalar. */
function checkEnds({ places, positions }: HeaderSeries, sheet: Sheet, header: Header): Warning[] {
  if (places.length < 5 || isMonotone(positions)) return [];
  const ends = [
    { place: places[0], neighbour: places[1], others: positions.slice(1) },
    { place: places.at(-1) ?? 0, neighbour: places.at(-2) ?? 0, others: positions.slice(0, -1) },
  ];
  return ends
    .filter(({ others }) => isMonotone(others))
    .filter(({ place, neighbour }) => !continues(header.below, place, neighbour, sheet.marks))
    .map(({ place }) => ({
      code: "stray-column",
      message: `The column ${quote(header.names[place])} is read as a point of the curve, though it is out of the grid's order. If it is none, rename it.`,
    }));
}

/** pandas writes a second 900 as 900.1. */
function checkRenamed({ places, positions }: HeaderSeries, { names }: Header): Warning[] {
  const headers = new Set(places.map((place) => names[place]));
  const step = upperMedian(
    positions.slice(1).map((position, k) => Math.abs(position - positions[k])),
  );
  const renamed = [...headers].find(
    (name) => name.endsWith(".1") && headers.has(name.slice(0, -2)),
  );
  if (renamed === undefined || step < 1) return [];
  const message = `The column ${quote(renamed)} is read as a point of its own, though it may be a second ${quote(renamed.slice(0, -2))} that was renamed. Check its position.`;
  return [{ code: "stray-column", message }];
}

/** A column that lost its header, or has it misspelt, would drop out of the curve without a word. */
export function checkStrays(
  series: HeaderSeries,
  sheet: Sheet,
  header: Header,
  isTaken: (place: number) => boolean,
): Warning[] {
  const { places } = series;
  const inSeries = new Set(places);
  const strays = [...new Set(places.flatMap((place) => [place - 1, place + 1]))].filter(
    (place) => place >= 0 && place < header.names.length && !isTaken(place),
  );
  const leftOut = strays.flatMap((place) => {
    const name = header.names[place];
    const isWithin = inSeries.has(place - 1) && inSeries.has(place + 1);
    const hasValues = header.below.some((row) => row.text(place).trim() !== "");
    if (isWithin && hasValues && (spellsMissing(name) || /^\d/.test(name))) {
      throw invalidTable(
        `Column ${place + 1} lies within the curve, but its header is ${quote(name)}. Give it its position.`,
      );
    }
    const neighbour = inSeries.has(place + 1) ? place + 1 : place - 1;
    if (!continues(header.below, place, neighbour, sheet.marks)) return [];
    const message = `Column ${place + 1} looks like a part of the curve, but its header, ${quote(name)}, is no position. It was left out of the curve.`;
    return [{ code: "stray-column", message }];
  });
  return [...leftOut, ...checkEnds(series, sheet, header), ...checkRenamed(series, header)];
}
