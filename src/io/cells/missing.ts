import type { Layout } from "../../data/layout";
import type { Mark } from "./numbers";
import { parseLoosely } from "./numbers";

const MISSING = new Set([
  ...["", "na", "n/a", "n.a.", "<na>", "nan", "-nan", "null", "none", "nil", "missing", "\\n"],
  ...[".", "-", "--", "–", "—", "?", "#n/a", "#na", "#nv", "#null!", "#div/0!", "#value!", "#num!"],
]);

export function spellsMissing(text: string): boolean {
  return text.length < 20 && MISSING.has(text.trim().toLowerCase());
}

/** The user's further spellings of a missing value. */
export class MissingValues {
  private readonly texts: ReadonlySet<string>;
  private readonly numbers: readonly number[];

  /** Of `missing`, it takes those for all columns, and those for the column `name`. */
  constructor(missing: readonly string[], name?: string) {
    const prefix = name === undefined ? undefined : `${name.toLowerCase()}:`;
    const spellings = missing.map((text) =>
      prefix && text.toLowerCase().startsWith(prefix) ? text.slice(prefix.length) : text,
    );
    this.texts = new Set(spellings.map((text) => text.toLowerCase()));
    this.numbers = spellings.map(parseLoosely).filter(Number.isFinite);
  }

  hasNumber(value: number): boolean {
    return this.numbers.length > 0 && this.numbers.includes(value);
  }

  hasText(text: string): boolean {
    return this.texts.has(text.toLowerCase());
  }
}

/** One number under a decimal comma, and two under a point. */
const WITH_COMMA = /^((?:[^,]*:)?[-+]?\d+),(\d+)$/;

/** Splits a flag's list at its commas, but for those that may be decimal ones. */
export function splitMissing(text: string): string[] {
  const entries = text.match(/(?:[^,]*:)?\s*[-+]?\d+,\d+(?=,|$)|[^,]+/g) ?? [];
  return entries.map((entry) => entry.trim()).filter(Boolean);
}

/** A model must remember spellings that mean the same in a file with the other mark. */
export function withMissingSettled(layout: Layout, decimal: Mark): Layout {
  if (!layout.missing) return layout;
  const missing = layout.missing.flatMap((entry) => {
    const [, before, after] = WITH_COMMA.exec(entry) ?? [];
    if (before === undefined) return [entry];
    return decimal === "," ? [`${before}.${after}`] : [before, after];
  });
  return { ...layout, missing: [...new Set(missing)] };
}

/** The columns that rules such as `fat:0` are for. */
export function columnsOfRules(missing: readonly string[]): string[] {
  return missing.flatMap((entry) => /^(.*\p{L}.*):[^:]+$/u.exec(entry)?.[1] ?? []);
}
