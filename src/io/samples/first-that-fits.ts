import { CvmaError } from "../../core/errors";
import type { Layout } from "../../options/layout";

/** The error is the last layout's. */
export function firstThatFits<T>(
  [layout, ...later]: readonly Layout[],
  attempt: (layout: Layout) => T,
): T {
  try {
    return attempt(layout);
  } catch (error) {
    if (later.length === 0 || !(error instanceof CvmaError)) throw error;
    return firstThatFits(later, attempt);
  }
}
