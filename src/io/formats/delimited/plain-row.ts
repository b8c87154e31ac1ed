// Most cells are short decimals, so they are read as numbers without becoming strings.

import { MOST_COLUMNS } from "../../../data/limits";
import type { CellRow } from "../../cells/cell-row";
import { checkLimit } from "../../errors";

const MINUS = 45;
const ZERO = 48;
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/** A line that has no quotes, split at a separator of one character. */
export class PlainRow implements CellRow {
  line = 0;
  length = 0;
  private content = "";
  private ends = new Int32Array(0);
  private numbers = new Float64Array(0);
  private readonly separator: number;
  private readonly decimalMark: number;

  constructor(separator: string, decimalMark: string) {
    this.separator = separator.charCodeAt(0);
    this.decimalMark = decimalMark.charCodeAt(0);
  }

  read(line: number, content: string): this {
    this.line = line;
    this.content = content;
    this.length = 0;
    for (let start = 0; start <= content.length; this.length++) start = this.readCell(start) + 1;
    return this;
  }

  /** Up to 15 digits and a power of ten are both exact, so one division rounds correctly. */
  private readCell(start: number): number {
    const { content, separator, decimalMark } = this;
    const isNegative = start < content.length && content.charCodeAt(start) === MINUS;
    let whole = 0;
    let digits = 0;
    let beforeMark = -1;
    let at = isNegative ? start + 1 : start;
    for (; at < content.length; at++) {
      const code = content.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        whole = 10 * whole + (code - ZERO);
        digits++;
      } else if (code === separator) {
        break;
      } else if (code === decimalMark && beforeMark < 0) {
        beforeMark = digits;
      } else {
        whole = NaN;
      }
    }
    const isShort = digits > 0 && digits <= 15;
    const size = isShort ? whole / POWERS_OF_TEN[beforeMark < 0 ? 0 : digits - beforeMark] : NaN;
    if (this.length === this.ends.length) this.grow();
    this.numbers[this.length] = isNegative ? -size : size;
    this.ends[this.length] = at;
    return at;
  }

  private grow(): void {
    const { ends, numbers, length } = this;
    checkLimit(
      length,
      MOST_COLUMNS,
      `Line ${this.line} has`,
      "cell",
      "Check its line ends, or keep fewer points.",
    );
    this.ends = new Int32Array(Math.min(4 * length + 64, MOST_COLUMNS + 1));
    this.numbers = new Float64Array(this.ends.length);
    this.ends.set(ends);
    this.numbers.set(numbers);
  }

  text(place: number): string {
    if (place >= this.length) return "";
    return this.content.slice(place === 0 ? 0 : this.ends[place - 1] + 1, this.ends[place]);
  }

  quickNumber(place: number): number {
    return place < this.length ? this.numbers[place] : NaN;
  }
}
