// A response that is a number: squared errors, and intervals from their sizes.

import { unitsOf } from "../../averaging/folds";
import { leastSquaresWeighers } from "../../averaging/weightings";
import { CvmaError } from "../../core/errors";
import { asColumn } from "../../core/matrix";
import { LARGEST_VALUE } from "../../core/numbers";
import { quote } from "../../core/wording";
import type { Rows } from "../../dataset/rows";
import type { Centred, Scalar } from "../../dataset/scalars";
import { centred, numbersOf } from "../../dataset/scalars";
import type { ErrorScores } from "../../metrics/regression";
import { scoreErrors } from "../../metrics/regression";
import { TRANSFORM_NAMES } from "../../model/describe";
import { LINKS } from "../../model/links";
import type { Link, Uncertainty } from "../../model/types";
import type { Settings } from "../../options/fit-options";
import { samplesIn, sortedSizes } from "../error-sizes";
import type { Outcome } from "../outcome";
import type { Feature } from "./error-scale";
import { findErrorScale } from "./error-scale";

/** The scalars that errors are tried against. */
const MOST_FEATURES = 10;

export interface NumberOutcome extends Outcome {
  /** What the members' sums are on. The target is the response on that scale, less `offset`. */
  readonly link: Link;
  readonly offset: number;
  /** An error of the target at a training row, as one of the response. */
  responseError(error: number, row: number): number;
  /** The rest take the honest errors of the target, in the order of the training rows. */
  score(errors: Float64Array): ErrorScores;
  /** `scalars` are the numeric ones that have weight. */
  uncertainty(errors: Float64Array, scalars: readonly Scalar[]): Uncertainty;
}

function transformed({ response, kept }: Rows, link: Link): Centred {
  const { name, measured } = response;
  const values = measured.map(LINKS[link].toLink);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return centred(name, values);
  const remedy = measured.every((value) => value >= 0)
    ? "Use --transform sqrt, which takes 0,"
    : "Leave out --transform,";
  throw new CvmaError(
    "invalid-value",
    `Row ${kept[bad] + 1} of the column ${quote(name)} is ${measured[bad]}, which has no ` +
      `${TRANSFORM_NAMES[link === "log" ? link : "sqrt"]}. ${remedy} or correct the value.`,
    kept[bad] + 1,
  );
}

export function numberOutcome(
  training: Rows,
  { transform }: Pick<Settings, "transform"> = {},
): NumberOutcome {
  const link = transform ?? "identity";
  const { rows, response } = training;
  const { centre, values } = transformed(training, link);

  function responseError(error: number, row: number): number {
    if (link === "identity") return error;
    // A poor candidate's wild guess at a logarithm must not overflow.
    const predicted = Math.min(LINKS[link].toResponse(centre + values[row] - error), LARGEST_VALUE);
    return response.measured[row] - predicted;
  }

  function score(errors: Float64Array): ErrorScores {
    const predicted = response.values.map((value, row) => value - responseError(errors[row], row));
    return scoreErrors(predicted, response.values);
  }

  function uncertainty(errors: Float64Array, scalars: readonly Scalar[]): Uncertainty {
    const features: Feature[] = [
      { scalar: null, values: values.map((value, row) => centre + value - errors[row]) },
      ...scalars
        .slice(0, MOST_FEATURES)
        .map((scalar) => ({ scalar: scalar.name, values: numbersOf(scalar) })),
    ];
    const groups = samplesIn(training);
    const sizes = errors.map(Math.abs);
    const scale = findErrorScale(features, sizes, groups);
    return {
      rows: unitsOf({ rows, groups }),
      link,
      errors: sortedSizes(sizes, groups),
      ...(scale && { scale }),
    };
  }

  return {
    target: asColumn(values),
    link,
    offset: centre,
    weighers: leastSquaresWeighers(),
    weighable: (heldOut) => heldOut,
    rootLoss: (errors) => score(errors).rmse,
    responseError,
    score,
    uncertainty,
  };
}
