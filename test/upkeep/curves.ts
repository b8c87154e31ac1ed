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
  const places = upTo(points).map((t) => t / (points - 1));
  const cosines = places.map((place) => upTo(4).map((k) => Math.cos(Math.PI * k * place)));
  return noise(rows, 4, seed).map((scores) =>
    places.map((_, t) => {
      const addWave = (total, score, k) => total + (score * cosines[t][k]) / (k + 1);
      return scores.reduce(addWave, 10 * places[t] + roughness * normal());
    }),
  );
}

export const dataOf = (values, columns = {}) => ({
  columns,
  curves: { grid: upTo(values[0].length), values },
});

export function distance(a, b) {
  let total = 0;
  for (let t = 0; t < a.length; t++) total += (a[t] - b[t]) ** 2;
  return total;
}
