// What is noticed about each of the rows that are being predicted.

import type { CvmaError } from "../core/errors";

export interface Refusal {
  /** A few words, for the row's flag. */
  readonly cause: string;
  /** What to throw if no row at all can be predicted. */
  readonly error: CvmaError;
}

/** Rows count from 0 among those that are predicted. A place is a row's in the data. */
export class RowNotes {
  readonly count: number;
  /** Empty unless rows are being flagged. */
  readonly flags: string[];
  readonly refusals = new Map<number, Refusal>();
  /** The rows whose curves were not whole. */
  readonly filled = new Set<number>();
  private readonly kept?: Int32Array;

  constructor(count: number, areFlagged: boolean, kept?: Int32Array) {
    this.count = count;
    this.flags = new Array<string>(areFlagged ? count : 0).fill("");
    this.kept = kept;
  }

  placeOf(row: number): number {
    return this.kept ? this.kept[row] : row;
  }

  flag(row: number, reason: string): void {
    const { flags } = this;
    if (flags.length > 0) flags[row] = flags[row] ? `${flags[row]}; ${reason}` : reason;
  }

  /** The first cause stands. */
  refuse(row: number, cause: string, error: CvmaError): void {
    if (!this.refusals.has(row)) this.refusals.set(row, { cause, error });
  }
}
