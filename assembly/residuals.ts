// What is left of some centred curves once their components are taken away.
import { dot, heap, largestProduct } from "primitives";

/** For each row: its sum of squares, and its largest entry in units of that point's spread. */
export function summarizeResiduals(
  block: i32,
  rows: i32,
  columns: i32,
  inverseSpreads: i32,
  squares: i32,
  peaks: i32,
): void {
  for (let row = 0; row < rows; row++) {
    const residual = block + row * columns;
    heap[squares + row] = dot(residual, residual, columns);
    heap[peaks + row] = largestProduct(residual, inverseSpreads, columns);
  }
}
