// Dates and times are stored as counts of days, and read as text.

const SECONDS_IN_A_DAY = 86_400;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25_569;
/** Past this many days, what is shown as a time is a moment in some year. */
const LONGEST_DURATION = 366;

/** Empty if there is no such date. Midnight is left out. */
function textOfMoment(milliseconds: number): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? "" : date.toISOString().replace(/(T00:00:00)?\.\d+Z$/, "");
}

function daysSince1970(days: number, is1904: boolean): number {
  return (is1904 ? days + DAYS_FROM_1900_TO_1904 : days) - DAYS_FROM_1900_TO_1970;
}

export function dateText(days: number, is1904: boolean): string {
  const seconds = Math.round(daysSince1970(days, is1904) * SECONDS_IN_A_DAY);
  return textOfMoment(1000 * seconds) || String(days);
}

/** As a clock shows it, though the hours may run past 24. */
export function timeText(days: number, is1904: boolean): string {
  if (Math.abs(days) > LONGEST_DURATION) return dateText(days, is1904);
  const seconds = Math.round(Math.abs(days) * SECONDS_IN_A_DAY);
  const fields = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  const clock = fields.map((field) => String(Math.floor(field)).padStart(2, "0")).join(":");
  return days < 0 ? `-${clock}` : clock;
}

/** A few programs write a date out, as 2024-03-01T10:20:00. One with no zone is kept as it is. */
export function writtenDateText(text: string): string {
  const hasNoZone = /^\d{4}-\d\d-\d\dT[\d:.]+$/.test(text);
  const milliseconds = Date.parse(hasNoZone ? `${text}Z` : text);
  return textOfMoment(1000 * Math.round(milliseconds / 1000)) || text;
}

/** Format 1 cut the seconds off, and gave every time a date. */
export function dateTextAsFormat1(days: number, is1904: boolean): string {
  return textOfMoment(Math.floor(daysSince1970(days, is1904) * (1000 * SECONDS_IN_A_DAY)));
}

export function writtenDateTextAsFormat1(text: string): string {
  return textOfMoment(Date.parse(text));
}
