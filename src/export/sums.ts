// Each member's sum of terms, as ONNX nodes.

import { LARGEST_VALUE } from "../core/numbers";
import { once } from "../core/remembered";
import { LEVELS_OR_MISSING } from "../dataset/columns";
import { standsForMissing } from "../model/scalar-terms";
import { kindOf, nodesOf } from "../model/terms/kinds";
import type { Predictor, ScalarTerm } from "../model/types";
import {
  abs,
  asNumber,
  columns,
  columnsAt,
  greater,
  isNan,
  less,
  mul,
  onlyWhere,
  rowSquares,
  rowSums,
  sideBySide,
  sub,
  sum,
  weighted,
  where,
} from "../onnx/operators";
import { apply, strings, type Tensor } from "../onnx/tensors";
import type { Inputs } from "./inputs";

/** 1 under the level that a row has, and 0 under the others. */
const indicators = (cells: Tensor, levels: readonly string[]): Tensor =>
  asNumber(apply("Equal", [cells, strings(levels)]));

const hasOne = (found: Tensor): Tensor => greater(rowSums(found), 0);

export function isMissingScalar(term: ScalarTerm, cells: Tensor): Tensor {
  if (term.kind === "numeric") return isNan(cells);
  const blanks = ["", ...LEVELS_OR_MISSING.filter((cell) => standsForMissing(term, cell))];
  return hasOne(indicators(cells, blanks));
}

/** NaN for an unknown level or an unusable number. */
function scalarValue(term: ScalarTerm, cells: Tensor): Tensor {
  if (term.kind === "numeric") {
    const value = mul(sub(cells, term.centre), term.coefficient);
    return onlyWhere(less(abs(cells), LARGEST_VALUE), value);
  }
  const found = indicators(cells, term.levels);
  return onlyWhere(hasOne(found), weighted(found, term.effects));
}

/** Rows by members. A row that cannot be predicted has a NaN. */
export function sumsOf({ views, members }: Predictor, inputs: Inputs): Tensor {
  const parts = members.map((): Tensor[] => []);
  const scoresOf = views.map((view) => once(() => inputs.curves[view.curve].scores(view)));
  members.forEach(({ terms }, member) => {
    for (const term of terms) {
      const [scores, bounded] = [scoresOf[term.view](), kindOf(term).boundedScores(term)];
      // A term that levels off would turn an absurd curve into a plausible value.
      const isSane = less(rowSquares(columnsAt(scores, bounded)), LARGEST_VALUE);
      nodesOf(term, scores).forEach((value, k) => {
        parts[member + k].push(bounded.length > 0 ? onlyWhere(isSane, value) : value);
      });
    }
  });
  members.forEach(({ scalars }, member) => {
    for (const term of scalars) {
      const cells = inputs.scalar(term.name);
      parts[member].push(
        where(isMissingScalar(term, cells), term.missing, scalarValue(term, cells)),
      );
    }
  });
  // A member may have no terms, and still needs a value for each row.
  const zeros = mul(asNumber(isNan(columns(inputs.curves[0].curves, 0))), 0);
  return sideBySide(members.map(({ intercept }, k) => sum([zeros, intercept, ...parts[k]])));
}
