// What a file may grow to as it is read. A small one can claim, or unpack to, any size.

import { LARGEST_WORKBOOK, MOST_CELLS, MOST_ROWS } from "../../../dataset/limits";
import { checkLimit } from "../../errors";

/** The most cells, as doubles. These files are held whole. */
export const LARGEST_ARRAYS = 8 * MOST_CELLS;
/** Levels of structs, cells or groups, one within another. */
export const DEEPEST = 32;

const SAVE_LESS = "Save only the arrays that are needed, or fewer samples.";

export function checkHeldSize(size: number): void {
  checkLimit(size, LARGEST_ARRAYS, "The file has", "byte", SAVE_LESS);
}

export function checkDepth(depth: number): void {
  checkLimit(depth, DEEPEST, "The file is nested in", "level", "Save the arrays on their own.");
}

/** Running totals over all the arrays of a file. Each is added to before the room is taken. */
export class Budget {
  private unpacked = 0;
  private numbers = 0;
  private items = 0;

  addUnpacked(bytes: number): void {
    this.unpacked += bytes;
    const remedy = "Save it without compression, or with fewer arrays.";
    checkLimit(this.unpacked, LARGEST_WORKBOOK, "Unpacked, the file has", "byte", remedy);
  }

  addNumbers(count: number): void {
    this.numbers += count;
    checkLimit(this.numbers, MOST_CELLS, "The file has", "number", SAVE_LESS);
  }

  /** Texts and arrays, each of which takes far more room than a number. */
  addItems(count: number): void {
    this.items += count;
    checkLimit(this.items, MOST_ROWS, "The file's texts and arrays are", "item", SAVE_LESS);
  }
}
