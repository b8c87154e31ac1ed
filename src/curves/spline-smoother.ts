// Penalized splines in the basis that makes both the fit and the penalty diagonal, so that every
// amount of smoothing is a shrinkage of the same coordinates (Demmler and Reinsch's basis).
import type { Kernels } from "../../bindings/kernels";
import { diagonalOf, type Matrix, rowRange, scaleRows } from "../../bindings/matrix";

/** A direction that the data see less of than this is left out. */
const LEAST_SEEN = 1e-9;
/** The amounts of smoothing that are tried: e⁻²⁰ to e¹⁰. */
const AMOUNTS = Array.from({ length: 121 }, (_, step) => Math.exp(-20 + step / 4));

export interface Smoother {
  /** A row of spline coefficients for each coordinate. They are orthonormal in the fit's metric. */
  readonly coefficients: Matrix;
  /** Each coordinate's penalty. */
  readonly roughness: Float64Array;
}

/** From the cross-products of a basis and its penalty, which together must be regular. */
export function diagonalSmoother(kernels: Kernels, products: Matrix, penalty: Matrix): Smoother {
  const size = products.rows;
  const trace = (matrix: Matrix): number => diagonalOf(matrix).reduce((a, b) => a + b);
  const balance = trace(products) / trace(penalty);
  const sum = products.values.map((value, at) => value + balance * penalty.values[at]);
  const whole = kernels.eigen({ ...products, values: sum }, size);
  const whitening = scaleRows(
    whole.vectors,
    whole.values.map((value) => (value > 1e-13 * whole.values[0] ? value ** -0.5 : 0)),
  );
  const whitened = kernels.project(kernels.project(whitening, products), whitening);
  const { values, vectors } = kernels.eigen(whitened, size);
  const seen = values.filter((value) => value > LEAST_SEEN);
  const coefficients = kernels.combineRows(rowRange(vectors, 0, seen.length), whitening);
  const norms = seen.map((value) => value ** -0.5);
  return {
    coefficients: scaleRows(coefficients, norms),
    roughness: seen.map((value) => Math.max(1 - value, 0) / value),
  };
}

/**
 * Each coordinate's shrinkage, at the amount that generalized cross-validation prefers.
 * `energies` are the data's squared coordinates, `total` its sum of squares and `count` its size.
 */
export function shrinkageByGcv(
  { roughness }: Smoother,
  energies: Float64Array,
  total: number,
  count: number,
): Float64Array {
  const shrinkageAt = (amount: number): Float64Array =>
    roughness.map((value) => 1 / (1 + amount * value));
  const outside = Math.max(total - energies.reduce((a, b) => a + b), 0);
  const scores = AMOUNTS.map((amount) => {
    const shrinkage = shrinkageAt(amount);
    const loss = shrinkage.reduce((sum, kept, k) => sum + energies[k] * (1 - kept) ** 2, outside);
    const slack = 1 - shrinkage.reduce((a, b) => a + b) / count;
    return slack > 1e-3 ? loss / slack ** 2 : Infinity;
  });
  return shrinkageAt(AMOUNTS[scores.lastIndexOf(Math.min(...scores))]);
}
