// Which columns are a curve. A family's headers are numbers with the same text around them.
import { CvmaError } from "../../base/errors";
import { listed, quote, suggestion } from "../../base/wording";
import { invalidTable } from "./errors";
import { isEvenlySpaced, isMonotone } from "./look";
import { AMBIGUOUS, parseLoosely } from "./numbers";

/** The name of the family whose headers are plain numbers, where it needs one. */
export const PLAIN = "curve";
/** A numbered family of this many columns is likelier a curve than some scalars. */
const LARGE = 10;
const LAST_NUMBER = /(\d+(?:[.,]\d+)?(?:e[+-]\d+)?)(\D*)$/i;
const PER_CENTIMETRE = /cm[\s^.]*[-.⁻]?[1¹]|1\/cm/i;
const UNIT = /^(nm|µm|μm|um|wavenumber|hz|ppm|ev)$/i;

export interface Family {
  readonly name: string;
  /** Whether its headers are bare numbers. */
  readonly isPlain: boolean;
  /** In the file's order. */
  readonly places: number[];
  readonly positions: number[];
}

function bare(text: string): string {
  return text.replace(/^[\s._:=()[\]-]+|[\s._:=()[\]-]+$/g, "");
}

/** A header as the name of its family and a position, such as NIR and 900 for `NIR.900 nm`. */
export function parsePosition(header: string): { name: string; position: number } | undefined {
  const plain = parseLoosely(header);
  if (Number.isFinite(plain)) return { name: "", position: plain };
  const text = header.replace(PER_CENTIMETRE, "wavenumber");
  const match = text.length < 100 && !/\d[-/:]\d+[-/:]\d/.test(text) && LAST_NUMBER.exec(text);
  if (!match) return undefined;
  const [before, after] = [text.slice(0, match.index), bare(match[2])];
  const position = Number(match[1].replace(",", ".")) * (/(^|[\s_=:])-$/.test(before) ? -1 : 1);
  const name = [bare(before), UNIT.test(after) && bare(before) ? "" : after]
    .filter(Boolean)
    .join(" ");
  return Number.isFinite(position) ? { name: name || "position", position } : undefined;
}

/** After 998, a header 1,000 is a thousand: only so is the grid in order. */
function withThousands(family: Family, headers: readonly string[]): Family {
  if (!family.isPlain || isMonotone(family.positions)) return family;
  const positions = family.places.map((place, k) =>
    AMBIGUOUS.test(headers[place]) ? Math.round(1000 * family.positions[k]) : family.positions[k],
  );
  return positions.length > 4 && isMonotone(positions) && isEvenlySpaced(positions)
    ? { ...family, positions }
    : family;
}

export function familiesOf(headers: readonly string[]): Family[] {
  const families = new Map<string, Family>();
  headers.forEach((header, place) => {
    const parsed = parsePosition(header);
    if (!parsed || /^(Unnamed|column)$/.test(parsed.name)) return;
    const { name, position } = parsed;
    const family = families.get(name) ?? {
      name: name || PLAIN,
      isPlain: name === "",
      places: [],
      positions: [],
    };
    family.places.push(place);
    family.positions.push(position);
    families.set(name, family);
  });
  return [...families.values()]
    .filter(({ places }) => places.length >= 2)
    .map((family) => withThousands(family, headers));
}

function describe(families: readonly Family[]): string {
  return listed(families.map(({ name, places }) => `${name} (${places.length} columns)`));
}

/** `named` is the user's choice. A family that holds a column in `others` is no curve. */
export function chooseCurves(
  headers: readonly string[],
  named: readonly string[] | undefined,
  others: readonly string[],
): Family[] {
  const all = familiesOf(headers);
  if (named) {
    return named.map((name) => {
      const family = all.find((own) => own.name === name || own.name === bare(name));
      if (family) return family;
      const hint =
        suggestion(
          name,
          all.map((own) => own.name),
        ) || (all.length > 0 ? ` It has ${describe(all)}.` : "");
      throw new CvmaError(
        "missing-curve",
        `The table has no family of columns called ${quote(name)}.${hint}`,
      );
    });
  }
  const spoken = new Set(others);
  const free = all.filter(
    ({ isPlain, places }) => isPlain || !places.some((place) => spoken.has(headers[place])),
  );
  const large = free.filter(({ places }) => places.length >= LARGE);
  const plain = free.find(({ isPlain }) => isPlain);
  if (plain && (large.length === 0 || large.includes(plain))) return [plain];
  const rivals =
    large.length > 0
      ? [...large, ...(plain ? [plain] : [])]
      : free.filter(({ places }) => places.length > Math.max(2, headers.length / 2));
  if (rivals.length > 1) {
    throw invalidTable(
      `Several families of columns could be curves: ${describe(rivals)}. Say which with --curves ${rivals[0].name}.`,
    );
  }
  return rivals;
}
