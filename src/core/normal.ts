// The normal distribution function, from a table of Taylor series. Its error is below 3e-16.

/** Φ(−9) is 1e-19. */
const REACH = 9;
const NODES_PER_UNIT = 16;
const TERMS = 9;

let table: Float64Array | undefined;

/** The series about x, less its constant: Φ⁽ᵏ⁺¹⁾ = (−1)ᵏ·Heₖ·φ, with Hermite's polynomials. */
function fillSeries(series: Float64Array, x: number): void {
  let previous = 0;
  let derivative = Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
  let factorial = 1;
  for (let k = 1; k < TERMS; k++) {
    factorial *= k;
    series[k] = derivative / factorial;
    const next = -x * derivative - (k - 1) * previous;
    previous = derivative;
    derivative = next;
  }
}

function sumSeries(series: Float64Array, start: number, offset: number): number {
  let sum = 0;
  for (let k = TERMS - 1; k >= 0; k--) sum = sum * offset + series[start + k];
  return sum;
}

/** Node i is at −i/16. Each constant comes from meeting the node further out half way. */
function buildTable(): Float64Array {
  const last = REACH * NODES_PER_UNIT;
  const built = new Float64Array((last + 1) * TERMS);
  const half = 0.5 / NODES_PER_UNIT;
  for (let node = last; node >= 0; node--) {
    const start = node * TERMS;
    fillSeries(built.subarray(start), -node / NODES_PER_UNIT);
    const between = node < last ? sumSeries(built, start + TERMS, half) : 0;
    built[start] = between - sumSeries(built, start, -half);
  }
  built[0] = 0.5;
  return built;
}

export function normalCdf(x: number): number {
  table ??= buildTable();
  const distance = Math.abs(x);
  if (distance >= REACH) return x > 0 ? 1 : 0;
  const node = Math.floor(distance * NODES_PER_UNIT + 0.5);
  const tail = sumSeries(table, node * TERMS, node / NODES_PER_UNIT - distance);
  return x > 0 ? 1 - tail : tail;
}
