// Quantiles of Student's t and of F, by bisection on the incomplete beta function.

const MOST_TERMS = 100_000;

/** By Stirling's series, once x has been raised to where that is exact. */
function logGamma(x: number): number {
  if (x < 15) return logGamma(x + 1) - Math.log(x);
  const inverse = 1 / (x * x);
  const series = (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

/** I_x(a, b), by its continued fraction (DLMF 8.17.22) in Lentz's form. `rest` is 1 − x. */
function betaCdf(x: number, rest: number, a: number, b: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - betaCdf(rest, x, b, a);
  let [fraction, upper, lower] = [1, 1, 0];
  for (let k = 1; k < MOST_TERMS; k++) {
    const m = Math.floor(k / 2);
    const top = k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    const term = (top * x) / ((a + k - 1) * (a + k));
    lower = 1 / (1 + term * lower);
    upper = 1 + term / upper;
    fraction *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) break;
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return Math.exp(a * Math.log(x) + b * Math.log(rest) - logBeta) / (a * fraction);
}

export function fQuantile(level: number, above: number, below: number): number {
  let [low, high] = [-40, 40];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    const odds = (above / below) * Math.exp(middle);
    if (betaCdf(odds / (1 + odds), 1 / (1 + odds), above / 2, below / 2) < level) low = middle;
    else high = middle;
  }
  return Math.exp(high);
}

/** For a level above a half. */
export function tQuantile(level: number, freedom: number): number {
  return Math.sqrt(fQuantile(2 * level - 1, 1, freedom));
}
