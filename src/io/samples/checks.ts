// What holds for any table, whether it came as cells or as samples.

import { phrase, say } from "../../core/remedies";
import { quote } from "../../core/wording";
import { MOST_CELLS, MOST_OTHER_CELLS, MOST_ROWS } from "../../dataset/limits";
import { checkLimit, invalidTable } from "../errors";

/** `keys` are what the `names` come to. */
export function checkDistinct(
  names: readonly string[],
  keys: readonly (string | number)[] = names,
): void {
  const seen = new Map<string | number, string>();
  keys.forEach((key, index) => {
    const [earlier, name] = [seen.get(key), names[index]];
    if (earlier === name) {
      const ofNumber =
        typeof key === "number" ? " If that line is data, add a header above it." : "";
      throw invalidTable(`Two columns are called ${quote(name)}. Rename one.${ofNumber}`);
    }
    if (earlier !== undefined) {
      throw invalidTable(
        `The columns ${quote(earlier)} and ${quote(name)} both stand for the position ${key}. Rename one, or write the grid as plain numbers.`,
      );
    }
    seen.set(key, name);
  });
}

/** Of its `columns`, `otherColumns` are outside the curves. */
export function checkTableSize(rows: number, columns: number, otherColumns: number): void {
  const remedy = say`Fit on a sample of it.${phrase("anyLength")}`;
  checkLimit(rows, MOST_ROWS, "The table has", "row", remedy);
  checkLimit(rows * columns, MOST_CELLS, "The table has", "cell", remedy);
  checkLimit(
    rows * otherColumns,
    MOST_OTHER_CELLS,
    "Outside its curves, the table has",
    "cell",
    remedy,
  );
}
