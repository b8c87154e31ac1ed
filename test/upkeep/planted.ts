import { range } from "../../src/core/statistics";
import { fit } from "../../src/index";
import { seeded } from "../support/random";

const grid = range(30);
const peak = (t, centre) => Math.exp(-(((t - centre) / 3) ** 2));

/** Samples whose curve has a peak as high as their value, and a second that has nothing to do with it. */
export function plantedLab(seed) {
  const { normal } = seeded(seed);
  const sample = (y = 10 + 3 * normal()) => ({ y, other: normal(), odd: 0 });
  const scan = ({ y, other, odd }) =>
    grid.map(
      (t) => 5 + y * peak(t, 8) + 3 * other * peak(t, 20) + odd * peak(t, 27) + 0.5 * normal(),
    );
  const table = (samples, columns = {}) => ({
    columns: { y: samples.map(({ y }) => y), ...columns },
    curves: { grid, values: samples.map(scan) },
  });
  const samples = (count) => range(count).map(() => sample());
  const model = fit(table(samples(100)), { response: "y", candidates: "nested", components: 3 });
  return { normal, sample, samples, table, model };
}
