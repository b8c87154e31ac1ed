import type { Warning } from "../input/errors";
import { centredProduct, dot } from "../input/statistics";
import { quote } from "../input/wording";
import { invalidTable } from "./errors";
import type { Family } from "./families";
import type { Header } from "./header";
import { blockOf } from "./look";
import { spellsMissing } from "./numbers";
import type { Sheet } from "./sheet";

/** Whether a column's values run with its neighbour's, as those of one curve do. */
function continues(sheet: Sheet, { below }: Header, place: number, neighbour: number): boolean {
  const pairs = blockOf(below, [place, neighbour], sheet.marks);
  const own = pairs.map(([value]) => value);
  const gaps = pairs.map(([value, next]) => value - next);
  return pairs.length >= 5 && dot(gaps, gaps) < 0.25 * centredProduct(own, own);
}

/** A column that lost its header, or has it misspelt, would drop out of the curve without a word. */
export function checkStrays(
  { places }: Family,
  sheet: Sheet,
  header: Header,
  isTaken: (place: number) => boolean,
): Warning[] {
  const own = new Set(places);
  const strays = [...new Set(places.flatMap((place) => [place - 1, place + 1]))].filter(
    (place) => place >= 0 && place < header.names.length && !isTaken(place),
  );
  return strays.flatMap((place) => {
    const name = header.names[place];
    const isWithin = own.has(place - 1) && own.has(place + 1);
    const hasValues = header.below.some((row) => row.text(place).trim() !== "");
    if (isWithin && hasValues && (spellsMissing(name) || /^\d/.test(name))) {
      throw invalidTable(
        `Column ${place + 1} lies within the curve, but its header is ${quote(name)}. Give it its position.`,
      );
    }
    if (!continues(sheet, header, place, own.has(place + 1) ? place + 1 : place - 1)) return [];
    const message = `Column ${place + 1} looks like a part of the curve, but its header, ${quote(name)}, is no position. It was left out of the curve.`;
    return [{ code: "stray-column", message }];
  });
}
