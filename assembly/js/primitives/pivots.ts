import { heap } from "./heap";

/**
 * One row of the LDLᵀ factorization of a tridiagonal T + shift·I, for an even number of shifts
 * at once. Each new pivot is also multiplied into its running product. T is positive
 * semi-definite, so a pivot below its shift is rounding, and is raised to it.
 */
export function advancePivots(
  pivots: i32,
  products: i32,
  shifts: i32,
  count: i32,
  diagonal: f64,
  offSquared: f64,
): void {
  const memory = heap;
  for (let i = 0; i < count; i++) {
    const rest = diagonal - offSquared / memory[pivots + i];
    const pivot = (rest > 0 ? rest : 0) + memory[shifts + i];
    memory[pivots + i] = pivot;
    memory[products + i] *= pivot;
  }
}
