import { quote } from "../../../core/wording";
import { invalidTable } from "../../errors";
import { isQuote, readQuoted } from "./values";

const NUMERIC = /^(numeric|real|integer)\b/i;
/** A list of levels, free text or a date. */
const TEXT = /^(\{|string\b|date\b)/i;
const WEIGHTED = /^(\w+|\{[^%]*\})\s*\{[\d.]+\}/;

export interface Attribute {
  readonly name: string;
  readonly isNumeric: boolean;
  readonly hasWeight: boolean;
}

/** `declaration` is what follows `@attribute`. */
export function attributeOf(declaration: string, line: number): Attribute {
  const [bare = ""] = declaration.match(/^[^\s{]*/) ?? [];
  const [name, end] = isQuote(declaration[0])
    ? readQuoted(declaration, 0, line)
    : [bare, bare.length];
  const type = declaration.slice(end).trim();
  if (!NUMERIC.test(type) && !TEXT.test(type)) {
    throw invalidTable(
      `Line ${line} gives the attribute ${quote(name)} the type ${quote(type)}, which is not read. ` +
        "Make it numeric, string, date or a list of levels. A name with spaces needs quotes.",
    );
  }
  return { name, isNumeric: NUMERIC.test(type), hasWeight: WEIGHTED.test(type) };
}
