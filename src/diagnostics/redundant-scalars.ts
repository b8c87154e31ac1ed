import type { Kernels } from "../../bindings/kernels";
import type { Warning } from "../core/errors";
import { diagonalOf, matrixFromRows, transposed } from "../core/matrix";
import { listed, quote } from "../core/wording";
import type { Scalar } from "../dataset/scalars";
import { LEAST_PIVOT } from "../learners/penalized/equations";

/** With more columns than this, or than rows, it is no news that some depend on others. */
const MOST_CHECKED = 500;

function dependentScalars(kernels: Kernels, scalars: readonly Scalar[], rows: number): string[] {
  const owners = scalars.flatMap((scalar) => scalar.columns.map(() => scalar));
  const size = owners.length;
  if (size < 2 || size > Math.min(rows - 1, MOST_CHECKED)) return [];
  const columns = scalars.flatMap((scalar) => scalar.columns.map(({ values }) => values));
  const gram = kernels.crossProducts(transposed(matrixFromRows(columns, rows)));
  const squares = diagonalOf(gram);
  const pivots = diagonalOf(
    kernels.cholesky(
      gram,
      squares.map((sum) => LEAST_PIVOT * sum),
    ),
  );
  const areTwins = (a: number, b: number): boolean =>
    (gram.values[a * gram.columns + b] / Math.sqrt(squares[a]) / Math.sqrt(squares[b])) ** 2 >
    1 - LEAST_PIVOT;

  return scalars
    .filter((scalar) => owners.every((owner, column) => owner !== scalar || pivots[column] === 0))
    .map((scalar) => {
      const first = owners.indexOf(scalar);
      const twin = owners.find((_, column) => column < first && areTwins(column, first));
      return `${quote(scalar.name)} (${twin ? `a copy of ${quote(twin.name)}` : "a combination of earlier scalars"})`;
    });
}

/** Names the scalars that add nothing. */
export function redundantScalars(
  kernels: Kernels,
  scalars: readonly Scalar[],
  rows: number,
): Warning[] {
  const isConstant = ({ columns }: Scalar): boolean => columns.every((column) => column.isConstant);
  const constant = scalars.filter(isConstant).map(({ name }) => quote(name));
  const dependent = dependentScalars(
    kernels,
    scalars.filter((scalar) => !isConstant(scalar)),
    rows,
  );

  const warnings: Warning[] = [];
  if (constant.length > 0) {
    const message = `A constant scalar has no effect: ${listed(constant)}.`;
    warnings.push({ code: "constant-scalar", message });
  }
  if (dependent.length > 0) {
    const message = `A scalar adds nothing beside those that determine it: ${listed(dependent)}.`;
    warnings.push({ code: "dependent-scalar", message });
  }
  return warnings;
}
