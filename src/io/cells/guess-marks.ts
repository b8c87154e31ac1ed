import { option, say } from "../../core/remedies";
import { quote } from "../../core/wording";
import type { Dialect } from "../../options/layout";
import { invalidTable } from "../errors";
import type { CellRow } from "./cell-row";
import { AMBIGUOUS, type Mark, type Marks, OTHER_MARK, parseNumber } from "./numbers";

const SAMPLED_IN_ROW = 12;

/** Some of a file's cells say which marks it uses. */
export function guessMarks(cells: readonly string[], given: Dialect, separator?: string): Marks {
  const marked = cells
    .map((cell) => cell.trim().replace(/\s?%$/, ""))
    .filter((cell) => /[.,]/.test(cell));
  const [ambiguous, clear] = [true, false].map((kind) =>
    marked.filter((cell) => AMBIGUOUS.test(cell) === kind),
  );
  const readable = (decimal: Mark): string[] =>
    clear.filter((cell) => !Number.isNaN(parseNumber(cell, { decimal, groups: true })));
  const [ofPoints, ofCommas] = [readable("."), readable(",")];
  const told = given.decimal ?? (given.thousands && OTHER_MARK[given.thousands]);
  if (told && told === given.thousands)
    throw invalidTable(say`${option("decimal")} and ${option("thousands")} must differ.`);

  const decimal = told ?? (ofCommas.length > ofPoints.length ? "," : ".");
  const [agreeing, contrary] = decimal === "." ? [ofPoints, ofCommas] : [ofCommas, ofPoints];
  if (agreeing.length === 0 && contrary.length > 0) {
    throw invalidTable(
      `The file has numbers such as ${quote(contrary[0])}, whose decimal mark is not ${quote(decimal)}.`,
    );
  }
  const doubt = ambiguous.find((cell) => cell.includes(",") || separator === ";");
  if (!told && agreeing.length === 0 && doubt) {
    const [mark = ","] = doubt.match(/[.,]/) ?? [];
    throw invalidTable(
      say`In ${quote(doubt)}, the mark could be a decimal one or set thousands apart. Add ${option("decimal", mark)} or ${option("thousands", mark)}.`,
      ["decimal", "thousands"].map((option) => ({ option, value: mark })),
    );
  }
  return {
    decimal,
    groups:
      given.thousands !== undefined || agreeing.some((cell) => cell.includes(OTHER_MARK[decimal])),
  };
}

/** Cells from all over the later rows, which are data and not titles or headers. */
export function sampleOfCells(head: readonly CellRow[]): string[] {
  const rows = head.slice(Math.min(Math.ceil(head.length / 3), head.length - 1));
  const cells: string[] = [];
  for (const [index, row] of rows.entries()) {
    const step = Math.ceil(row.length / SAMPLED_IN_ROW);
    for (let place = index % step; place < row.length; place += step) cells.push(row.text(place));
  }
  return cells;
}
