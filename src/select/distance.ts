import type { Matrix } from "../core/matrix";

/** Between two rows. From the differences, so that equal rows are exactly 0 apart. */
export function squaredDistance({ columns, values }: Matrix, a: number, b: number): number {
  const ofA = a * columns;
  const ofB = b * columns;
  let total = 0;
  for (let t = 0; t < columns; t++) {
    const difference = values[ofA + t] - values[ofB + t];
    total += difference * difference;
  }
  return total;
}
