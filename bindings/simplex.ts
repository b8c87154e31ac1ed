import type { Operand } from "./resident";
import type { Workspace } from "./workspace";

export interface SimplexOptions {
  /** Adds pricesᵀω to the objective. */
  readonly prices?: ArrayLike<number>;
  /** Where each fold's run of rows ends. The problem is solved again without each fold. */
  readonly foldEnds?: ArrayLike<number>;
}

export interface SimplexSolution {
  readonly weights: Float64Array;
  /** Each row's error under the weights found without its fold. Empty without `foldEnds`. */
  readonly heldOut: Float64Array;
}

export function simplexWeights(
  space: Workspace,
  errors: Operand,
  { prices, foldEnds = [] }: SimplexOptions = {},
): SimplexSolution {
  const { rows, columns } = errors;
  const weights = space.allocate(columns);
  const heldOut = space.allocate(rows);
  const converged = space.raw.simplexWeights(
    space.putCopy(errors),
    rows,
    columns,
    prices ? space.put(prices) : space.zeros(columns),
    space.put(foldEnds),
    foldEnds.length,
    weights,
    heldOut,
    space.allocate(space.raw.simplexScratch(rows, columns)),
  );
  if (!converged) throw new Error(`The weights of ${columns} candidates did not converge.`);
  return {
    weights: space.take(weights, columns),
    heldOut: space.take(heldOut, foldEnds.length > 0 ? rows : 0),
  };
}
