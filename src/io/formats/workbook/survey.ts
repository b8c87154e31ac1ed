// A first pass over a sheet, which keeps no cells. Rows cannot be given before it, since their width
// is not known, and since the merges and the checksum come after them.

import { MOST_COLUMNS } from "../../../dataset/limits";
import type { Address } from "./addresses";
import type { Book } from "./book";
import { CellListener, type SheetCell } from "./cells";
import { type Merge, mergeOf } from "./merges";
import { checkCount } from "./refusals";

const MOST_MERGES = 2_000_000;

/** Some of a sheet's cells. */
export class Tally {
  count = 0;
  first?: Address;

  add(cell: Address): void {
    this.count++;
    this.first ??= cell;
  }
}

export class Survey {
  /** Cells that have a value. Those that have only a format do not count, here or in the span. */
  filled = 0;
  width = 0;
  lastLine = 0;
  readonly merges: Merge[] = [];
  readonly formulas = new Tally();
  readonly unsavedFormulas = new Tally();
  formulasGivingZero = 0;
  /** For each column that has numbers, how many are percentages and how many are not. */
  readonly numbers = new Map<number, { percent: number; plain: number }>();

  constructor(book: Book, path: string) {
    const listener = new CellListener(
      book,
      (cell) => this.addCell(cell),
      (range) => this.addMerge(range),
    );
    book.archive.parse(path, listener);
  }

  private addCell(cell: SheetCell): void {
    const { line, place, value, formula } = cell;
    if (formula) this.formulas.add(cell);
    if (formula === "unsaved") this.unsavedFormulas.add(cell);
    if (formula && value === 0) this.formulasGivingZero++;
    if (value === "") return;
    this.filled++;
    this.lastLine = line;
    if (place >= this.width) {
      this.width = place + 1;
      checkCount(this.width, MOST_COLUMNS, "column");
    }
    if (typeof value === "number") this.countNumber(cell);
  }

  private countNumber({ place, isPercent }: SheetCell): void {
    let counts = this.numbers.get(place);
    if (!counts) {
      counts = { percent: 0, plain: 0 };
      this.numbers.set(place, counts);
    }
    if (isPercent) counts.percent++;
    else counts.plain++;
  }

  private addMerge(range: string): void {
    const merge = mergeOf(range);
    if (merge) this.merges.push(merge);
    checkCount(this.merges.length, MOST_MERGES, "merged range");
  }
}
