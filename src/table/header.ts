import { CvmaError } from "../input/errors";
import { parseDecimal } from "../input/numbers";
import { listed, quote, suggestion } from "../input/wording";

const ID_NAME = /^(id|name|sample|sample[ _.-]?(id|name))$/i;

export interface Header {
  readonly names: readonly string[];
  readonly grid: readonly number[];
  /** The places of the curve's columns, and of the others. */
  readonly curvePlaces: readonly number[];
  readonly otherPlaces: readonly number[];
  readonly id: string[];
}

export function invalidTable(message: string): CvmaError {
  return new CvmaError("invalid-table", message);
}

function checkDistinct(keys: readonly (string | number)[]): void {
  const seen = new Set<string | number>();
  for (const key of keys) {
    if (seen.has(key)) throw invalidTable(`Two columns are called ${quote(key)}. Rename one.`);
    seen.add(key);
  }
}

function idColumns(names: readonly string[], given?: readonly string[]): string[] {
  if (!given) return names.filter((name) => ID_NAME.test(name)).slice(0, 1);
  const absent = given.find((name) => !names.includes(name));
  if (absent === undefined) return [...given];
  const hint = suggestion(absent, names) || ` Its columns are ${listed(names.map(quote))}.`;
  throw new CvmaError("missing-column", `The table has no id column ${quote(absent)}.${hint}`);
}

export function readHeader(cells: readonly string[], id?: readonly string[]): Header {
  const names = cells.map((cell, place) => cell.trim() || `column ${place + 1}`);
  const positions = names.map(parseDecimal);
  const places = [...names.keys()];
  const curvePlaces = places.filter((place) => Number.isFinite(positions[place]));
  const otherPlaces = places.filter((place) => !Number.isFinite(positions[place]));
  if (curvePlaces.length < 2) {
    throw invalidTable(
      `The table has no curve: its first line has ${listed(names.map(quote), 3)}. ` +
        "A curve is two or more comma-separated columns whose headers are numbers, such as 850,852.",
    );
  }
  const blank = otherPlaces.find(
    (place) =>
      !cells[place].trim() && place > curvePlaces[0] && place < curvePlaces[curvePlaces.length - 1],
  );
  if (blank !== undefined) {
    throw invalidTable(
      `Column ${blank + 1} lies within the curve, but has no header. Give it one.`,
    );
  }
  const grid = curvePlaces.map((place) => positions[place]);
  const otherNames = otherPlaces.map((place) => names[place]);
  checkDistinct([...grid, ...otherNames]);
  return { names, grid, curvePlaces, otherPlaces, id: idColumns(otherNames, id) };
}
