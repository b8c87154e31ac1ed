// Which columns are a curve. The headers of a series are numbers with the same text around them.

import { CvmaError } from "../../base/errors";
import { listed, quote, suggestion } from "../../base/wording";
import { matchName } from "../../data/columns";
import { AMBIGUOUS, parseLoosely } from "../cells/numbers";
import { invalidTable } from "../errors";
import { PLAIN } from "../samples/types";
import { isEvenlySpaced, isMonotone } from "./evidence";

/** A numbered series of this many columns is likelier a curve than some scalars. */
const LARGE = 10;
const LAST_NUMBER = /(\d+(?:[.,]\d+)?(?:e[+-]\d+)?)(\D*)$/i;
const PER_CENTIMETRE = /cm[\s^.]*[-.⁻]?[1¹]|1\/cm/i;
const UNIT = /^(nm|µm|μm|um|wavenumber|hz|ppm|ev)$/i;

const CLOCK = /^(\D*)(\d\d?):([0-5]\d)(?::([0-5]\d))?\s*([ap]m)?(?:\s*[-–]\s*\d\d?:[0-5]\d)?$/i;
const SPAN = /^(\D*?)(\d+(?:\.\d+)?)\s*[-–]\s*(\d+(?:\.\d+)?)(\D*)$/;
/** As in `Band 1 (850 nm)`. */
const NUMBERED_BAND = /^(\D+?)\d+\s*[([]\s*(\d+(?:[.,]\d+)?)(\D*)[)\]]$/;
export const AXIS_NAME = /wave|wellenl|lambda|λ|freq|raman|^wl\b|\bnm\b|cm\W*1|1\/cm|\bppm\b/i;

/** Messages and `--curves` call this a family of columns. */
export interface HeaderSeries {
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

interface Position {
  readonly name: string;
  readonly position: number;
}

/** A clock time is in hours, and a range stands at its middle. */
function parseCompound(text: string): Position | undefined {
  const clock = CLOCK.exec(text);
  if (clock) {
    const [, name, hours, minutes, seconds = 0, half] = clock;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    return {
      name: bare(name) || "time",
      position: hour + Number(minutes) / 60 + Number(seconds) / 3600,
    };
  }
  const band = NUMBERED_BAND.exec(text);
  if (band)
    return { name: bare(band[1]) || "position", position: Number(band[2].replace(",", ".")) };
  const [, before = "", from, to, after = ""] = SPAN.exec(text) ?? [];
  // A batch's code, as in A1-5, is no range of a grid.
  const isRange =
    Number(from) < Number(to) &&
    (before === "" || AXIS_NAME.test(before + after) || /^X$|[\s_.]$/.test(before));
  return isRange
    ? { name: bare(before) || "range", position: (Number(from) + Number(to)) / 2 }
    : undefined;
}

/** A header as the name of its series and a position, such as NIR and 900 for `NIR.900 nm`. */
export function parsePosition(header: string): Position | undefined {
  const plain = parseLoosely(header);
  if (Number.isFinite(plain)) return { name: "", position: plain };
  const text = header.replace(PER_CENTIMETRE, "wavenumber");
  if (text.length >= 100) return undefined;
  const compound = parseCompound(text);
  if (compound) return compound;
  const match = !/\d[-/:]\d+[-/:]\d/.test(text) && LAST_NUMBER.exec(text);
  if (!match) return undefined;
  const [before, after] = [text.slice(0, match.index), bare(match[2])];
  const position = Number(match[1].replace(",", ".")) * (/(^|[\s_=:])-$/.test(before) ? -1 : 1);
  const name = [bare(before), UNIT.test(after) && bare(before) ? "" : after]
    .filter(Boolean)
    .join(" ");
  return Number.isFinite(position) ? { name: name || "position", position } : undefined;
}

/** After 998, a header 1,000 is a thousand: only so is the grid in order. */
function withThousands(series: HeaderSeries, headers: readonly string[]): HeaderSeries {
  if (!series.isPlain || isMonotone(series.positions)) return series;
  const positions = series.places.map((place, k) =>
    AMBIGUOUS.test(headers[place]) ? Math.round(1000 * series.positions[k]) : series.positions[k],
  );
  return positions.length > 4 && isMonotone(positions) && isEvenlySpaced(positions)
    ? { ...series, positions }
    : series;
}

/** A day's readings may run past midnight. */
function pastMidnight(series: HeaderSeries, headers: readonly string[]): HeaderSeries {
  const { places, positions } = series;
  const turn = positions.findIndex((position, k) => position < positions[k - 1]);
  if (turn < 0 || !CLOCK.test(headers[places[0]])) return series;
  const unwrapped = positions.map((position, k) => (k < turn ? position : position + 24));
  return isMonotone(unwrapped) ? { ...series, positions: unwrapped } : series;
}

/** R writes −51.3 as X.51.3, and 51.3 as X51.3. */
export function withNegatives(series: HeaderSeries, headers: readonly string[]): HeaderSeries {
  const isDotted = series.places.map((place) => /^X\.\d/.test(headers[place]));
  const positions = series.positions.map((position, k) => (isDotted[k] ? -position : position));
  const hasBoth = isDotted.includes(true) && isDotted.includes(false);
  return hasBoth && positions.length > 4 && isMonotone(positions)
    ? { ...series, positions }
    : series;
}

export function seriesOf(headers: readonly string[]): HeaderSeries[] {
  const byName = new Map<string, HeaderSeries>();
  headers.forEach((header, place) => {
    const parsed = parsePosition(header);
    if (!parsed || /^(Unnamed|column)$/.test(parsed.name)) return;
    const { name, position } = parsed;
    const series = byName.get(name) ?? {
      name: name || PLAIN,
      isPlain: name === "",
      places: [],
      positions: [],
    };
    series.places.push(place);
    series.positions.push(position);
    byName.set(name, series);
  });
  return [...byName.values()]
    .filter(({ places }) => places.length >= 2)
    .map((series) => pastMidnight(withThousands(series, headers), headers));
}

function describe(all: readonly HeaderSeries[]): string {
  return listed(all.map(({ name, places }) => `${name} (${places.length} columns)`));
}

/** `named` is the user's choice. A series that holds a column in `others` is no curve. */
export function chooseCurves(
  headers: readonly string[],
  named: readonly string[] | undefined,
  others: readonly string[],
): HeaderSeries[] {
  const all = seriesOf(headers);
  if (named) {
    return named.map((name) => {
      const names = all.map((found) => found.name);
      const matched = matchName(name, names) ?? matchName(bare(name), names);
      const series = all.find((found) => found.name === matched);
      if (series) return series;
      const hint = suggestion(name, names) || (all.length > 0 ? ` It has ${describe(all)}.` : "");
      throw new CvmaError(
        "missing-curve",
        `The table has no family of columns called ${quote(name)}.${hint}`,
      );
    });
  }
  const spoken = new Set(others.map((name) => matchName(name, headers)));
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
