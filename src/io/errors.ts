import { CvmaError } from "../base/errors";
import { counted } from "../base/wording";

export function invalidTable(message: string): CvmaError {
  return new CvmaError("invalid-table", message);
}

export function checkLimit(
  size: number,
  limit: number,
  what: string,
  unit: string,
  remedy: string,
): void {
  if (size <= limit) return;
  throw new CvmaError(
    "too-large",
    `${what} more than ${counted(limit, unit)}, which is the limit. ${remedy}`,
  );
}

export function brokenQuote(line: number): CvmaError {
  return invalidTable(`Line ${line} has a quote that does not close its cell. Mend the quotes.`);
}
