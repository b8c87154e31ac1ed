// Why most new curves are unlike the training ones, as far as their mean can tell.

import { centredProduct } from "../core/statistics";
import { rounded } from "../core/wording";

/** Curves this many times as large, or as small, are in other units. */
const OTHER_UNITS = 3;

export function likelyCause(usual: Float64Array, flagged: Float64Array): string {
  const sizeOf = (curve: Float64Array): number => Math.sqrt(centredProduct(curve, curve));
  const ratio = sizeOf(flagged) / sizeOf(usual);
  const likeness = (curve: Float64Array): number =>
    centredProduct(curve, usual) / sizeOf(curve) / sizeOf(usual);
  if (likeness(flagged.toReversed()) > Math.max(0.95, Math.abs(likeness(flagged)))) {
    return "The curves seem to run backwards. Check the order of the grid.";
  }
  if (likeness(flagged) < -0.5) {
    return "The curves are upside down, as transmittance or reflectance is beside absorbance. Export them in the training data's units.";
  }
  if (ratio > OTHER_UNITS || ratio < 1 / OTHER_UNITS) {
    return `The curves are about ${rounded(ratio, 2)} times as large as the training ones. Check their units.`;
  }
  return "The curves may be from another instrument, or one that has drifted, or of another kind of sample.";
}
