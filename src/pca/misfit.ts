import { rootMeanSquare } from "../core/statistics";
import { type CurveSource, observedIn } from "../dataset/curves";
import { expectedCurve, interpolate } from "./completion";
import type { PcaModel } from "./pca-model";

/** The RMS distance of each sparse curve's points from its expected curve, in units of noise. */
export function misfitsOf(
  shape: PcaModel,
  grid: Float64Array,
  source: CurveSource,
  places: ArrayLike<number>,
): Float64Array {
  return Float64Array.from(places, (place) => {
    const observed = observedIn(source, place);
    const expected = expectedCurve(shape, grid, observed);
    const distances = observed.values.map(
      (value, i) => value - interpolate(grid, expected, observed.times[i]),
    );
    return rootMeanSquare(distances) / Math.sqrt(shape.noise) || 0;
  });
}
