import type { Layout } from "../../options/layout";
import { type Mark, parseLoosely } from "./numbers";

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
  private readonly met?: Set<string>;

  /**
   * Of `missing`, it takes those for all columns, and those for the column `name`.
   * `met` collects the texts that a cell has matched, in lower case.
   */
  constructor(missing: readonly string[], name?: string, met?: Set<string>) {
    this.met = met;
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
    const lowered = text.toLowerCase();
    const isMissing = this.texts.has(lowered);
    if (isMissing) this.met?.add(lowered);
    return isMissing;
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

/** The columns that rules such as `fat:0` are for. One that a cell has `met`, as `Err:502`, is no rule. */
export function columnsOfRules(missing: readonly string[], met: ReadonlySet<string>): string[] {
  return missing
    .filter((entry) => !met.has(entry.toLowerCase()))
    .flatMap((entry) => /^(.*\p{L}.*):[^:]+$/u.exec(entry)?.[1] ?? []);
}
