// The flags of src/model/flags.ts, as ONNX nodes. Each is a column of truth values.

import { withMargin } from "../model/flags";
import { scalarTermsOf } from "../model/members";
import { inverseSpreadsOf, isUsed, prepare } from "../model/prepared";
import type { ApplicabilityDomain, ClassSpace, CurveLimits, Predictor, Span } from "../model/types";
import {
  abs,
  anyOf,
  div,
  greater,
  less,
  max,
  mul,
  project,
  rowLargest,
  rowLeast,
  rowSquares,
  rowSums,
  square,
  squaredDistances,
  sub,
  times,
} from "../onnx/operators";
import type { Tensor } from "../onnx/tensors";
import type { PcaModel } from "../pca/pca-model";
import type { Inputs } from "./inputs";
import type { Stage } from "./steps";
import { isMissingScalar } from "./sums";

export function isOutside(values: Tensor, span: Span): Tensor {
  const { low, high } = withMargin(span);
  return anyOf([less(values, low), greater(values, high)]);
}

function isLikeNoClass(stage: Stage, spaces: readonly ClassSpace[]): Tensor {
  const inEach = spaces.map(({ view, centres, limits }) =>
    div(squaredDistances(stage.scores(view), centres), limits),
  );
  return greater(rowLeast(max(...inEach)), 1);
}

function curveFlags(stage: Stage, shape: PcaModel, checks: CurveLimits): Tensor[] {
  const { limits, spaces } = checks;
  const centred = sub(stage.curves, shape.mean);
  const scores = project(centred, shape.components);
  const residuals = sub(centred, times(scores, shape.components));
  return [
    greater(rowSums(div(square(scores), shape.variances)), limits.t2),
    greater(rowSquares(residuals), limits.q),
    greater(rowLargest(mul(abs(residuals), inverseSpreadsOf(checks))), limits.spike),
    ...(spaces ? [isLikeNoClass(stage, spaces)] : []),
  ];
}

/** Those of the curves and the scalars. */
export function inputFlags(
  predictor: Predictor,
  support: ApplicabilityDomain,
  inputs: Inputs,
): Tensor[] {
  const ofCurves = prepare(predictor).flatMap(({ curve, stage }, index) =>
    isUsed(stage) ? curveFlags(inputs.curves[index], curve.shape, support.curves[index]) : [],
  );
  const terms = new Map(scalarTermsOf(predictor).map((term) => [term.name, term]));
  const ofScalars = [...terms].flatMap(([name, term]) => {
    const [cells, span] = [inputs.scalar(name), support.scalars.find((own) => own.name === name)];
    return [isMissingScalar(term, cells), ...(span ? [isOutside(cells, span)] : [])];
  });
  return [...ofCurves, ...ofScalars];
}
