// Mistakes that many rows share, so that each seems to have its like: a code that stands for
// "not analysed", and values in another unit. A fit without them all must confirm either.

import {
  ascendingOrder,
  between,
  correlation,
  mean,
  median,
  range,
  robustSpread,
} from "../../core/statistics";
import { valuesAt } from "../../core/vector";
import { rounded } from "../../core/wording";

/** As labs write a value that they do not have. */
const CODE = /^(0|-1|-?9{2,})$/;
const LEAST_CODED = 3;
/** The fit with them explains the coded rows if it puts them this much nearer to the code than the others. */
const EXPLAINED = 4;
/** The rows whose values are nearest to the code, which show how true ones would be predicted. */
const NEAREST_SHARE = 0.2;
/** In standard deviations of a correlation, or of a rank sum. */
const BEYOND_CHANCE = 2;
/** A prediction this many robust standard deviations from the code contradicts it, or allows it. */
const [GROSS, PLAUSIBLE] = [6, 2];
const CONTRADICTED = 0.25;
/** Values in another unit lie beyond a gap this many times as wide as all the others span. */
const WIDE_GAP = 2;
/** With the decimal point moved, each of those is within this share of its prediction. */
const SLIP_TOLERANCE = 0.1;

export interface Miscoding {
  readonly rows: readonly number[];
  /** Those that are wrong, given each row's held-out prediction from a fit without them all. */
  confirmed(predicted: Float64Array): readonly number[];
  reason(measured: number, predicted: number): string;
}

export function contradiction(measured: number, predicted: number): string {
  return `measured ${Number(measured.toPrecision(7))}, where the other rows predict ${rounded(predicted, 3)}`;
}

/** By how many standard deviations Mann and Whitney's statistic has `a` above `b`. */
function rankSumScore(a: readonly number[], b: readonly number[]): number {
  const ranks = ascendingOrder([...a, ...b]).flatMap((at, rank) => (at < a.length ? rank : []));
  const count = a.length + b.length;
  return (mean(ranks) - (count - 1) / 2) / Math.sqrt((b.length * (count + 1)) / (12 * a.length));
}

/** `heldOut` are the predictions of the fit with all the rows. `firsts` has one row of each sample. */
export function notAnalysed(
  measured: Float64Array,
  heldOut: Float64Array,
  firsts: readonly number[],
): Miscoding[] {
  const codes = [...new Set(measured)].filter((value) => CODE.test(String(value)));
  const sorted = measured.toSorted();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  return codes.flatMap((code): Miscoding[] => {
    const coded = firsts.filter((row) => measured[row] === code);
    const others = firsts
      .filter((row) => measured[row] !== code)
      .sort((a, b) => Math.abs(measured[a] - code) - Math.abs(measured[b] - code));
    const nearest = others.slice(0, Math.ceil(NEAREST_SHARE * others.length));
    // Where amounts run out, a prediction below 0 agrees with a 0.
    const gapOf = (value: number): number => Math.abs(Math.min(Math.max(value, low), high) - code);
    const gaps = (predicted: Float64Array, some: readonly number[]): number[] =>
      some.map((row) => gapOf(predicted[row]));
    const areExplained = EXPLAINED * median(gaps(heldOut, coded)) < median(gaps(heldOut, others));
    if (coded.length < LEAST_CODED || areExplained) return [];

    const rows = range(measured.length).filter((row) => measured[row] === code);

    function confirmed(predicted: Float64Array): readonly number[] {
      const [values, ofValues] = [measured, predicted].map((all) => valuesAt(all, others));
      const hasSkill = correlation(values, ofValues) * Math.sqrt(others.length) > BEYOND_CHANCE;
      if (!hasSkill) return [];
      const spread = robustSpread(values.map((value, k) => value - ofValues[k]));
      const isOffBy =
        (spreads: number) =>
        (row: number): boolean =>
          gapOf(predicted[row]) > spreads * spread;
      // A sharp model tells the coded rows from any that truly have the value.
      if (rows.filter(isOffBy(GROSS)).length > CONTRADICTED * rows.length)
        return rows.filter(isOffBy(PLAUSIBLE));
      const [ofCoded, ofNearest, ofOthers] = [coded, nearest, others].map((some) =>
        gaps(predicted, some),
      );
      const areLikeAny = median(ofCoded) > (median(ofNearest) + median(ofOthers)) / 2;
      return areLikeAny && rankSumScore(ofCoded, ofNearest) > BEYOND_CHANCE ? rows : [];
    }
    return [
      {
        rows,
        confirmed,
        reason: (value, predicted) =>
          `measured ${value}, which seems to mean "not analysed": the other rows predict ${rounded(predicted, 3)}`,
      },
    ];
  });
}

/** At most `most` values at either end. */
export function inOtherUnits(measured: Float64Array, most: number): Miscoding[] {
  const ascending = ascendingOrder(measured);
  return [ascending, ascending.toReversed()].flatMap((order): Miscoding[] => {
    const apart = (from: number, to: number): number =>
      Math.abs(measured[order[from]] - measured[order[to]]);
    const count = between(2, most + 1).findLast(
      (k) => apart(k - 1, k) > WIDE_GAP * apart(k, order.length - 1 - most),
    );
    if (!count) return [];
    const rows = order.slice(0, count);
    function isSlip(value: number, predicted: number): boolean {
      const shift = Math.round(Math.log10(value / predicted));
      return shift !== 0 && Math.abs(value / 10 ** shift / predicted - 1) < SLIP_TOLERANCE;
    }
    return [
      {
        rows,
        confirmed: (predicted) =>
          rows.every((row) => isSlip(measured[row], predicted[row])) ? rows : [],
        reason: contradiction,
      },
    ];
  });
}
