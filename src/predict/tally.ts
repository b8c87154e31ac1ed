// The warnings about some rows, which may be predicted in several parts.

import { type CvmaError, rowsWarning, type Warning } from "../core/errors";
import { say } from "../core/remedies";
import { counted } from "../core/wording";
import type { PredictedRows, UnlikeCurves } from "../model/predict-rows";
import type { Refusal } from "../model/row-notes";
import type { Predictor } from "../model/types";
import { likelyCause } from "./likely-cause";

/** Each of many files may have a grid of its own, and so a warning. */
const MOST_OTHERS = 10;

export class Tally {
  /** Places in the whole of the data. */
  private readonly flagged: number[] = [];
  private readonly refused: number[] = [];
  private readonly filled: number[] = [];
  private readonly unlike = new Map<number, UnlikeCurves>();
  private readonly others = new Map<string, Warning>();
  private readonly predictor: Predictor;
  private rows = 0;
  private firstFlag = "";
  private firstRefusal?: Refusal;

  constructor(predictor: Predictor) {
    this.predictor = predictor;
  }

  /** `before` counts the rows of the earlier parts. */
  add({ notes, unlike, warnings }: PredictedRows, before = 0): void {
    for (let row = 0; row < notes.count; row++) {
      const place = before + notes.placeOf(row);
      const refusal = notes.refusals.get(row);
      this.firstRefusal ??= refusal;
      if (refusal) this.refused.push(place);
      else if (notes.flags[row]) this.flagged.push(place);
      if (!refusal && notes.filled.has(row)) this.filled.push(place);
      if (!refusal) this.firstFlag ||= notes.flags[row];
    }
    this.rows += notes.count;
    for (const [curve, { count, total }] of unlike) {
      if (count === 0) continue;
      const earlier = this.unlike.get(curve);
      this.unlike.set(curve, {
        count: count + (earlier?.count ?? 0),
        total: earlier ? total.map((value, t) => value + earlier.total[t]) : total,
      });
    }
    for (const warning of warnings) {
      if (this.others.size < MOST_OTHERS) this.others.set(warning.message, warning);
    }
  }

  /** Where there were rows, and none could be predicted. */
  failure(): CvmaError | undefined {
    return this.refused.length === this.rows ? this.firstRefusal?.error : undefined;
  }

  private causeOfFlags(): string {
    const half = (this.rows - this.refused.length) / 2;
    for (const [curve, { count, total }] of this.unlike) {
      const mean = total.map((value) => value / count);
      if (count > half) return ` ${likelyCause(this.predictor.curves[curve].shape.mean, mean)}`;
    }
    return this.flagged.length > half ? ` The first flag is: ${this.firstFlag}.` : "";
  }

  warnings(): Warning[] {
    const warnings = [...this.others.values()];
    function add(code: string, places: number[], lead: string, rest: () => string): void {
      if (places.length === 0) return;
      const warning = rowsWarning(code, lead, places);
      warnings.push({ ...warning, ...say`${warning}${rest()}` });
    }
    const { filled, refused, flagged } = this;
    const ofAll = `of ${counted(this.rows, "row")}`;
    add(
      "filled-curve",
      filled,
      "Some curves were not whole, so their conditional expectation was used",
      () => "",
    );
    add(
      "unpredicted-rows",
      refused,
      `No prediction for ${refused.length} ${ofAll}`,
      // A flag's "none of 20 points" is too short for a sentence.
      () =>
        ` The first cause is: ${this.firstRefusal?.cause.replace(/of \d+ points$/, "$& have values")}.`,
    );
    add(
      "flagged-rows",
      flagged,
      `Flagged ${flagged.length} ${ofAll} as unlike the training data`,
      () => this.causeOfFlags(),
    );
    return warnings;
  }
}
