// Which of some things a candidate takes: the first few, or any subset.

import { CvmaError } from "../../core/errors";
import { option, say } from "../../core/remedies";
import { between, range } from "../../core/statistics";
import { counted } from "../../core/wording";
import { mostCandidates } from "../candidate-set";

export type PaperSet = "nested" | "subsets";

/** In lexical order. */
export function* subsetsOfSize(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  for (let first = from; size > 0 && first + size <= count; first++) {
    for (const rest of subsetsOfSize(count, size - 1, first + 1)) yield [first, ...rest];
  }
}

export function selections(set: PaperSet, count: number, fewest: number): number[][] {
  const sizes = between(Math.min(fewest, count), count + 1);
  if (set === "subsets") return sizes.flatMap((size) => [...subsetsOfSize(count, size)]);
  return sizes.map((size) => range(size));
}

export function countSelections(set: PaperSet, count: number, fewest: number): number {
  let total = 0;
  let ofThisSize = 1;
  for (let size = count; size >= Math.min(fewest, count) && total < Infinity; size--) {
    total += ofThisSize;
    if (set === "subsets") ofThisSize = Math.round((ofThisSize * size) / (count - size + 1));
  }
  return total;
}

export function checkCount(count: number, rows: number): void {
  const limit = mostCandidates(rows);
  if (count <= limit) return;
  const asked = count < 1e15 ? counted(count, "candidate") : "over 10^15 candidates";
  throw new CvmaError(
    "too-large",
    say`That makes ${asked}, and the limit is ${counted(limit, "candidate")}. Use ${option("screen", 100)} to find promising subsets, ${option("candidates", "nested")}, or fewer scalars or components.`,
  );
}
