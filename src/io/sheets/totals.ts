// Tells a spreadsheet's row of totals from a sample that is called Total, or Max.

import type { CellRow } from "../cells/cell-row";
import { type Marks, numberAt } from "../cells/numbers";
import type { ColumnRoles } from "./column-roles";

const TOTALS = /^((grand |sub)?totals?|sum|mean|average):?$/i;
/** Each is a sample's name, unless it follows a row of totals. */
const STATISTICS = /^(std|sd|stdev|min|max|median|count|\d\d%):?$/i;
/** A total may be shown with few digits. */
const TOLERANCE = 1e-3;

/** Of one column, over some rows. */
class Running {
  private total = 0;
  private count = 0;
  private low = Infinity;
  private high = -Infinity;

  add(value: number): void {
    if (!Number.isFinite(value)) return;
    this.total += value;
    this.count++;
    this.low = Math.min(this.low, value);
    this.high = Math.max(this.high, value);
  }

  isSumOrMean(value: number): boolean {
    const isNear = (other: number): boolean =>
      Math.abs(value - other) <= TOLERANCE * Math.abs(other);
    return this.count > 1 && (isNear(this.total) || isNear(this.total / this.count));
  }

  isFarOutside(value: number): boolean {
    const { low, high } = this;
    return this.count > 1 && (value < 2 * low - high || value > 2 * high - low);
  }
}

export class Totals {
  private readonly places: readonly number[];
  private readonly marks: Marks;
  /** In new data, a row that is far from the others may well be a sample. */
  private readonly needsProof: boolean;
  private readonly all: Running[];
  private sinceLast: Running[];
  private followsTotals = false;
  private followsDoubt = false;

  constructor({ curves, otherPlaces, sheet, keepBadRows }: ColumnRoles) {
    const places = curves[0]?.places ?? otherPlaces.slice(1);
    this.places = [...new Set([0, places.length >> 1, places.length - 1])].flatMap(
      (k) => places[k] ?? [],
    );
    this.marks = sheet.marks;
    this.needsProof = keepBadRows;
    this.all = this.places.map(() => new Running());
    this.sinceLast = this.places.map(() => new Running());
  }

  /** Takes each row that may be a sample. */
  add(row: CellRow, isInDoubt: boolean): void {
    this.followsTotals = false;
    this.followsDoubt = isInDoubt;
    this.places.forEach((place, k) => {
      const value = numberAt(row, place, this.marks);
      this.all[k].add(value);
      this.sinceLast[k].add(value);
    });
  }

  isNamed(label: string): boolean {
    return (
      TOTALS.test(label) || ((this.followsTotals || this.followsDoubt) && STATISTICS.test(label))
    );
  }

  /** For a row that is named like one of totals. */
  holdsThem(row: CellRow, label: string): boolean {
    const values = this.places.map((place) => numberAt(row, place, this.marks));
    const holds = (test: (value: number, k: number) => boolean): boolean =>
      values.every((value, k) => Number.isNaN(value) || test(value, k)) &&
      (!this.needsProof || values.some(Number.isFinite));
    const isTotal =
      (this.followsTotals && !TOTALS.test(label)) ||
      holds((value, k) => this.all[k].isSumOrMean(value)) ||
      holds((value, k) => this.sinceLast[k].isSumOrMean(value)) ||
      (!this.needsProof && values.some((value, k) => this.all[k].isFarOutside(value)));
    if (isTotal) {
      this.followsTotals = true;
      this.sinceLast = this.places.map(() => new Running());
    }
    return isTotal;
  }
}
