// Made-up curves, the same in every run.

export const upTo = (count) => Array.from({ length: count }, (_, i) => i);

function normals(seed) {
  let state = seed * 7919;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function noise(rows, points, seed = 1) {
  const normal = normals(seed);
  return upTo(rows).map(() => upTo(points).map(normal));
}

/** Four waves on a slope. The same seed gives the same curves on any grid. */
export function smoothCurves(rows, points, seed = 1, roughness = 0.002) {
  const normal = normals(seed + 100);
  return noise(rows, 4, seed).map((scores) =>
    upTo(points).map((t) => {
      const place = t / (points - 1);
      const waves = scores.map((score, k) => (score * Math.cos(Math.PI * k * place)) / (k + 1));
      return waves.reduce((total, wave) => total + wave, 10 * place + roughness * normal());
    }),
  );
}

export const dataOf = (values, columns = {}) => ({
  columns,
  curves: { grid: upTo(values[0].length), values },
});

export const distance = (a, b) => a.reduce((total, value, t) => total + (value - b[t]) ** 2, 0);
