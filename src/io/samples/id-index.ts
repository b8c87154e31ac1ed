// Finds a joined table's row for an id, though two programs may have written the id differently.

import { CvmaError } from "../../base/errors";
import { parseDecimal } from "../../base/numbers";
import { listed, quote } from "../../base/wording";
import { ID_NAME } from "../../data/data";
import { describeKeys, keysOf } from "./keys";
import type { Samples } from "./types";

type Key = string | undefined;

const AMBIGUOUS = -2;
/** A lab sheet may give a scan's whole file name. */
const EXTENSION = /\.[a-z]{2,4}$/;

export function mismatch(message: string): CvmaError {
  return new CvmaError("join-mismatch", message);
}

/** Without letter case, and with a whole number in its plainest form. 1.1 and 1.10 stay apart. */
function folded(key: string): string {
  const fold = (part: string): string => {
    const number = /^[\d.,]+$/.test(part) ? parseDecimal(part.replace(/,(?=0+$)/, ".")) : NaN;
    return Number.isSafeInteger(number) ? String(number) : part.toLowerCase();
  };
  return key.split("\0").map(fold).join("\0");
}

export class IdIndex {
  readonly id: readonly string[];
  readonly keys: readonly Key[];
  private readonly exact = new Map<Key, number>();
  private readonly loose = new Map<string, number>();

  constructor(table: Samples, id: readonly string[]) {
    this.id = id;
    this.keys = keysOf(table, id);
    this.keys.forEach((key, row) => {
      if (key === undefined) return;
      this.exact.set(key, row);
      for (const form of new Set([folded(key), folded(key).replace(EXTENSION, "")])) {
        this.loose.set(form, this.loose.has(form) ? AMBIGUOUS : row);
      }
    });
  }

  /** −1 where there is none. A row that one id names exactly is no other id's. */
  rowsOf(keys: readonly Key[]): number[] {
    const taken = new Set(keys.map((key) => this.exact.get(key)));
    return keys.map((key) => {
      const alike = key === undefined ? -1 : (this.loose.get(folded(key)) ?? -1);
      return this.exact.get(key) ?? (taken.has(alike) ? -1 : Math.max(alike, -1));
    });
  }

  areDistinct(): boolean {
    return this.exact.size === this.keys.filter((key) => key !== undefined).length;
  }

  /** `label` is what messages call the table. */
  check(label: string): void {
    const blank = this.keys.indexOf(undefined);
    if (blank >= 0) {
      const message = `Row ${blank + 1} of ${label} has no id. Fill it in, or remove the row.`;
      throw new CvmaError("missing-value", message, blank + 1);
    }
    const repeated = new Set(this.keys.filter((key, row) => this.exact.get(key) !== row));
    if (repeated.size === 0) return;
    throw mismatch(
      `In ${label}, ids repeat: ${describeKeys([...repeated])}. Name more columns with --id, ` +
        "or make the table with several rows for each sample the main one.",
    );
  }
}

/** The one column whose values are the main table's ids, if there is any. */
export function matchingColumn(
  table: Samples,
  keys: readonly Key[],
  label: string,
): IdIndex | undefined {
  const enough = Math.min(new Set(keys).size, table.rows) / 2;
  const matching = [...table.columns.keys()]
    .map((name) => new IdIndex(table, [name]))
    .filter((index) => new Set(index.rowsOf(keys).filter((row) => row >= 0)).size >= enough);
  const likeliest = [
    matching.filter(({ id }) => ID_NAME.test(id[0])),
    matching.filter((index) => index.areDistinct()),
    matching,
  ].find(({ length }) => length > 0);
  if (!likeliest || likeliest.length === 1) return likeliest?.[0];
  throw mismatch(
    `In ${label}, several columns match the ids: ${listed(likeliest.map(({ id }) => quote(id[0])))}. Name one with --join-id.`,
  );
}
