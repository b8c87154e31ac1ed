// How often the 95% bands hold the truth of the paper's designs.
import { fit } from "cvma";
import { createPool } from "cvma/pool";
import { simulate } from "cvma/simulate";
import { markdown } from "../tables.mjs";
import { mean, percent, range } from "./rows.mjs";

const [REPLICATIONS, RESAMPLES, ROWS] = [60, 40, 100];
const SCALARS = range(6).map((j) => `x${j + 1}`);

/** Φ, to the three digits that a band needs. */
const normalCdf = (z) => 1 / (1 + Math.exp(-1.5976 * z - 0.070566 * z ** 3));
const bowl = (xi) => 1.5 * ((xi - 0.5) ** 2 - 1 / 12);
/** The coefficient of each scalar, and the effects of the first two scores. */
const TRUTH = {
  1: { coefficient: (j) => j ** -1.5, effects: [bowl, (xi) => xi - 0.5] },
  2: {
    coefficient: (j) => j ** -0.5,
    effects: [(xi) => 2 * (xi - 0.5), (xi) => 1.5 * (Math.exp(xi) - Math.E + 1)],
  },
  3: { coefficient: (j) => 1 / j, effects: [bowl, (xi) => xi - 0.5] },
};

/** A score's sign is arbitrary, so it is taken as the one that the estimate lies nearer to. */
function shareCovered({ x, y, lower, upper }, effect) {
  const inner = range(x.length).filter((i) => Math.abs(x[i]) <= 2);
  const [truth] = [1, -1]
    .map((sign) => x.map((score) => effect(normalCdf(sign * score))))
    .sort((a, b) => mean(inner.map((i) => (a[i] - y[i]) ** 2 - (b[i] - y[i]) ** 2)));
  return mean(inner.map((i) => Number(lower[i] <= truth[i] && truth[i] <= upper[i])));
}

const pool = createPool();
const rows = [];
for (const design of [1, 2, 3]) {
  const { coefficient, effects } = TRUTH[design];
  const [ofScalars, ofEffects] = [[], []];
  for (const seed of range(REPLICATIONS)) {
    const data = simulate({ design, rows: ROWS, r2: 0.7, seed });
    const options = { response: "y", scalars: SCALARS, candidates: "nested", components: 3 };
    const found = await pool.explain(fit(data, options), { data, bootstrap: RESAMPLES });
    for (const j of [1, 2, 3]) {
      const { lower, upper } = found.coefficients.find(({ name }) => name === `x${j}`) ?? {};
      ofScalars.push(Number(lower <= coefficient(j) && coefficient(j) <= upper));
    }
    effects.forEach((effect, k) => {
      const estimate = found.effects.find(({ score }) => score === `component ${k + 1}`);
      if (estimate) ofEffects.push(shareCovered(estimate, effect));
    });
  }
  rows.push([design, percent(mean(ofScalars)), percent(mean(ofEffects))]);
}
await pool.close();
console.log(
  markdown(
    ["design", "coefficients of x1 to x3", "effects of scores 1 and 2, point by point"],
    rows,
  ),
);
