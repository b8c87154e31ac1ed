import { addScaled, dot } from "../core/statistics";
import { dividedBy, minus } from "../core/vector";

export interface Polynomials {
  /** Their values at the positions, which are orthonormal. */
  readonly values: Float64Array[];
  /** A derivative of each at `position`. */
  derivativesAt(position: number, derivative: number): number[];
}

function derivativeOf(powers: Float64Array, x: number, derivative: number): number {
  let sum = 0;
  for (let power = powers.length - 1; power >= derivative; power--) {
    let factor = powers[power];
    for (let k = 0; k < derivative; k++) factor *= power - k;
    sum = sum * x + factor;
  }
  return sum;
}

/** The polynomials up to `order` that are orthonormal on some ascending positions. */
export function orthonormalPolynomials(positions: Float64Array, order: number): Polynomials {
  const middle = (positions[0] + positions[positions.length - 1]) / 2;
  const reach = middle - positions[0] || 1;
  const values: Float64Array[] = [];
  const coefficients: Float64Array[] = [];
  for (let degree = 0; degree <= Math.min(order, positions.length - 1); degree++) {
    const polynomial = dividedBy(minus(positions, middle), reach);
    for (let i = 0; i < polynomial.length; i++) polynomial[i] **= degree;
    const powers = new Float64Array(order + 1).fill(1, degree, degree + 1);
    // Twice over, since once leaves rounding that the powers' likeness has magnified.
    for (let step = 0; step < 2 * degree; step++) {
      const earlier = step % degree;
      const overlap = dot(polynomial, values[earlier]);
      addScaled(polynomial, -overlap, values[earlier]);
      addScaled(powers, -overlap, coefficients[earlier]);
    }
    const norm = Math.sqrt(dot(polynomial, polynomial));
    values.push(dividedBy(polynomial, norm));
    coefficients.push(dividedBy(powers, norm));
  }
  return {
    values,
    derivativesAt: (position, derivative) =>
      coefficients.map(
        (powers) =>
          derivativeOf(powers, (position - middle) / reach, derivative) / reach ** derivative,
      ),
  };
}
