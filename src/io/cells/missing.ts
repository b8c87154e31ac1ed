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
    const prefix = name === undefined ? undefined : `${name}:`;
    const spellings = missing.map((text) =>
      prefix && text.startsWith(prefix) ? text.slice(prefix.length) : text,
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
