// The time of a scan as ISO 8601 text. A time that cannot be right is left out, never refused.

/** The month counts from 1. */
export type Day = readonly [year: number, month: number, day: number];
export type Clock = readonly [hour: number, minute: number, second: number];

/** The order of a date whose year is not plainly first. With "unknown", it must be evident. */
export type DateOrder = "ymd" | "dmy" | "mdy" | "unknown";

/** Writers that know no date leave zeros, which come to 1970 or before. */
const EARLIEST_YEAR = 1971;
const LATEST_YEAR = 2200;

const DATE = /^\s*(\d{1,4})[/.-](\d{1,2})[/.-](\d{1,4})/;
const CLOCK = /(\d{1,2}):(\d\d)(?:[:.](\d\d))?(?:[.,]\d+)?(?: ?([AP])M\b)?/i;
const ZONE = /(?:GMT|UTC|\s)([+-])(\d\d?)(?::?(\d\d))?\)?$/;

function twoDigits(value: number | string): string {
  return String(value).padStart(2, "0");
}

/** Without a `zone`, the time is that of the instrument's own clock. */
export function isoTime([year, month, day]: Day, clock?: Clock, zone = ""): string | undefined {
  if (!(year >= EARLIEST_YEAR && year <= LATEST_YEAR)) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  const text = [year, month, day].map(twoDigits).join("-");
  const isClock = clock?.every((part, place) => part >= 0 && part < (place === 0 ? 24 : 60));
  return clock && isClock ? `${text}T${clock.map(twoDigits).join(":")}${zone}` : text;
}

function fullYear(year: number): number {
  if (year >= 100) return year;
  return year + (1900 + year < EARLIEST_YEAR ? 2000 : 1900);
}

function dayOf(text: string, order: DateOrder): Day | undefined {
  const [first, second, third] = text.match(DATE)?.slice(1).map(Number) ?? [];
  if (first === undefined) return undefined;
  if (first > 31 || (order === "ymd" && third <= 31)) return [fullYear(first), second, third];
  if (first > 12 || first === second) return [fullYear(third), second, first];
  if (second > 12 || order === "mdy") return [fullYear(third), first, second];
  return order === "dmy" ? [fullYear(third), second, first] : undefined;
}

export function clockOf(text: string): Clock | undefined {
  const [, hour, minute, second = "0", half] = text.match(CLOCK) ?? [];
  if (hour === undefined) return undefined;
  const afternoon = half?.toUpperCase() === "P" ? 12 : 0;
  return [half ? (Number(hour) % 12) + afternoon : Number(hour), Number(minute), Number(second)];
}

export function zoneOf(text: string): string {
  const [, sign, hours, minutes = "00"] = text.trim().match(ZONE) ?? [];
  return sign && Number(hours) < 24 && Number(minutes) < 60
    ? `${sign}${twoDigits(hours)}:${minutes}`
    : "";
}

/** From a date, which a time of day and a zone may follow. */
export function parseTime(text: string, order: DateOrder): string | undefined {
  const day = dayOf(text, order);
  return day && isoTime(day, clockOf(text), zoneOf(text));
}
