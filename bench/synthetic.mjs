// Seeded inputs of any size.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const WAVES = 20;

/** Uniform on (−√3, √3), which has unit variance. */
export function noise(length, seed) {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = Math.sqrt(12) * (uniformFloat64(generator) - 0.5);
  return values;
}

function addWave(curve, amount, wave) {
  for (let point = 0; point < curve.length; point++) curve[point] += amount * wave[point];
}

/** Noisy sums of sine waves, with a response that bends in the first and is linear in scalars. */
export function curveData(rows, points, scalars = 0) {
  const grid = Float64Array.from({ length: points }, (_, point) => point / (points - 1));
  const waves = Array.from({ length: WAVES }, (_, k) =>
    grid.map((t) => (4 * Math.sin((k + 1) * Math.PI * t)) / (k + 1)),
  );
  const values = noise(rows * points, 1);
  const amounts = noise(rows * WAVES, 2);
  const y = noise(rows, 3);
  for (let row = 0; row < rows; row++) {
    const curve = values.subarray(row * points, (row + 1) * points);
    for (const [k, wave] of waves.entries()) addWave(curve, amounts[row * WAVES + k], wave);
    y[row] += amounts[row * WAVES] ** 2 + amounts[row * WAVES + 1];
  }
  const columns = { y };
  for (let j = 1; j <= scalars; j++) {
    columns[`x${j}`] = noise(rows, 3 + j);
    addWave(y, 1 / j, columns[`x${j}`]);
  }
  return { columns, curves: { grid, values } };
}
