// The scale on which a number is fitted.

import type { Target } from "../../averaging/target";
import { CvmaError } from "../../core/errors";
import { asColumn } from "../../core/matrix";
import { LARGEST_VALUE } from "../../core/numbers";
import { option, say } from "../../core/remedies";
import { quote } from "../../core/wording";
import type { Rows } from "../../dataset/rows";
import { type Centred, centred } from "../../dataset/scalars";
import { TRANSFORM_NAMES } from "../../model/describe";
import { LINKS } from "../../model/links";
import type { Link } from "../../model/types";

export interface Scale {
  readonly link: Link;
  /** The target is the response on that scale, less `offset`. */
  readonly target: Target;
  readonly offset: number;
  /** An error of the target at a training row, as one of the response. */
  responseError(error: number, row: number): number;
}

function transformed({ response, kept }: Rows, link: Link): Centred {
  const { name, measured } = response;
  const values = measured.map(LINKS[link].toLink);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return centred(name, values);
  const remedy = measured.every((value) => value >= 0)
    ? say`Use ${option("transform", "sqrt")}, which takes 0,`
    : say`Leave out ${option("transform")},`;
  throw new CvmaError(
    "invalid-value",
    say`Row ${kept[bad] + 1} of the column ${quote(name)} is ${measured[bad]}, which has no ${TRANSFORM_NAMES[link === "log" ? link : "sqrt"]}. ${remedy} or correct the value.`,
    kept[bad] + 1,
  );
}

export function scaleOf(training: Rows, link: Link): Scale {
  const { centre, values } = transformed(training, link);
  function responseError(error: number, row: number): number {
    if (link === "identity") return error;
    // A poor candidate's wild guess at a logarithm must not overflow.
    const predicted = Math.min(LINKS[link].toResponse(centre + values[row] - error), LARGEST_VALUE);
    return training.response.measured[row] - predicted;
  }
  return { link, target: asColumn(values), offset: centre, responseError };
}
