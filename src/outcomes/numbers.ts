// A response that is a number: squared errors, and intervals from their sizes.

import { WEIGHERS } from "../averaging/weightings";
import type { Rows } from "../data/rows";
import type { Scalar } from "../data/scalars";
import { numbersOf } from "../data/scalars";
import type { Uncertainty } from "../predictor/types";
import { scoreErrors } from "../summary/error-scores";
import type { Feature } from "./error-scale";
import { findErrorScale, sortedSizes } from "./error-scale";
import type { Outcome } from "./outcome";

/** The scalars that errors are tried against. */
const MOST_FEATURES = 10;

export function numberOutcome({ rows, response }: Rows): Outcome {
  const { centre, values } = response;

  function uncertainty(errors: Float64Array, scalars: readonly Scalar[]): Uncertainty {
    const features: Feature[] = [
      { scalar: null, values: values.map((value, row) => centre + value - errors[row]) },
      ...scalars
        .slice(0, MOST_FEATURES)
        .map((scalar) => ({ scalar: scalar.name, values: numbersOf(scalar) })),
    ];
    const sizes = errors.map(Math.abs);
    const scale = findErrorScale(features, sizes);
    return { rows, errors: sortedSizes(sizes), ...(scale && { scale }) };
  }

  return {
    target: { values },
    link: "identity",
    offset: centre,
    weighers: WEIGHERS,
    score: (errors) =>
      scoreErrors(
        values.map((value, row) => value - errors[row]),
        values,
      ),
    uncertainty,
  };
}
