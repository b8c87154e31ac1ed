// Most cells are short decimals, so they are read as numbers without becoming strings.

import { MOST_COLUMNS } from "../../../dataset/limits";
import type { CellRow } from "../../cells/cell-row";
import { shortDecimal, ZERO } from "../../cells/short-decimal";
import { checkLimit } from "../../errors";
import { codesOf } from "./line-codes";

const MINUS = 45;

function refuseWidth(line: number, cells: number): void {
  const remedy = "Check its line ends, or keep fewer points.";
  checkLimit(cells, MOST_COLUMNS, `Line ${line} has`, "cell", remedy);
}

/** A line that has no quotes, split at a separator of one character. */
export class PlainRow implements CellRow {
  line = 0;
  length = 0;
  private content = "";
  // Each row of a file's head has its own, and typed arrays are slow to make.
  private readonly ends: number[] = [0];
  private readonly numbers: number[] = [NaN];
  private readonly separator: number;
  private readonly decimalMark: number;

  constructor(separator: string, decimalMark: string) {
    this.separator = separator.charCodeAt(0);
    this.decimalMark = decimalMark.charCodeAt(0);
  }

  read(line: number, content: string): this {
    const { ends, numbers, decimalMark } = this;
    const codes = codesOf(content, this.separator);
    const separator = codes[content.length];
    let length = 0;
    for (let at = 0; at <= content.length; at++) {
      const isNegative = codes[at] === MINUS && at < content.length;
      if (isNegative) at++;
      const first = at;
      let whole = 0;
      let mark = -1;
      for (let code = codes[at]; code !== separator; code = codes[++at]) {
        if (code >= ZERO && code <= ZERO + 9) whole = 10 * whole + (code - ZERO);
        else if (code === decimalMark && mark < 0) mark = at;
        else whole = NaN;
      }
      const digits = mark < 0 ? at - first : at - first - 1;
      const size = shortDecimal(whole, digits, mark < 0 ? 0 : at - mark - 1);
      if (length > MOST_COLUMNS) refuseWidth(line, length);
      numbers[length] = isNegative ? -size : size;
      ends[length++] = at;
    }
    this.line = line;
    this.content = content;
    this.length = length;
    return this;
  }

  text(place: number): string {
    if (place >= this.length) return "";
    return this.content.slice(place === 0 ? 0 : this.ends[place - 1] + 1, this.ends[place]);
  }

  quickNumber(place: number): number {
    return place < this.length ? this.numbers[place] : NaN;
  }
}
