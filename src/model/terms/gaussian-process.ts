import * as v from "valibot";
import type { CovarianceFunction } from "../../../bindings/covariances";
import { type Projection, packGps } from "../../../bindings/gp-values";
import { constant } from "../../../bindings/layouts";
import { predictionKernels } from "../../../bindings/prediction-kernels";
import { type Matrix, scaleRows, selectRows } from "../../core/matrix";
import { joined, range } from "../../core/statistics";
import {
  add,
  columns,
  columnsAt,
  exp,
  mul,
  neg,
  project,
  sqrt,
  squaredDistances,
} from "../../onnx/operators";
import type { Tensor } from "../../onnx/tensors";
import { numbers, wholeFrom } from "../format/v1/pieces";
import { floats, matrix } from "../format/v2/pieces";
import { localGpNodes, localGpValues, type Regions } from "./regions";
import type { NamedScore, TermKind, TermNodes } from "./term-kind";

/**
 * The mean of a Gaussian process: Σ coefficient · decay(‖factors·scores − landmark‖). Members can share
 * their landmarks, as classes do: each further run of coefficients adds to the next member.
 */
export interface GpTerm {
  kind: "surface";
  view: number;
  scores: number[];
  factors: number[];
  decay: CovarianceFunction;
  landmarks: Matrix;
  coefficients: Float64Array;
  /** A local process blends a sum over each region's landmarks, which has its own coefficients. */
  regions?: Regions;
}

export interface FittedGaussianProcess extends Omit<GpTerm, "scores"> {
  readonly scores: readonly NamedScore[];
}

function runsOf({ landmarks, regions, coefficients }: GpTerm): number {
  return coefficients.length / (regions?.landmarks.length ?? landmarks.rows);
}

function coversLandmarks({ centres, landmarks, ends }: Regions, all: Matrix): boolean {
  return (
    centres.columns <= all.columns &&
    ends.length === centres.rows &&
    ends.at(-1) === landmarks.length &&
    ends.every((end, k) => end >= (ends[k - 1] ?? 0)) &&
    landmarks.every((place) => place >>> 0 === place && place < all.rows)
  );
}

/** A row for each member. */
function coefficientsOf(term: GpTerm): Matrix {
  const [rows, values] = [runsOf(term), term.coefficients];
  return { rows, columns: values.length / rows, values };
}

/** Gives curves (down) by members (across). */
function valuesOf(term: GpTerm, given: Projection): (curves: Matrix) => Matrix {
  const { decay, landmarks, regions, scores, factors } = term;
  const coefficients = coefficientsOf(term);
  const { mean } = given;
  const directions = constant(scaleRows(selectRows(given.directions, scores), factors));
  const origin = Float64Array.from(scores, (score, k) => (given.origin?.[score] ?? 0) * factors[k]);
  if (!regions) {
    const gps = packGps({ decay, landmarks, coefficients });
    constant(gps.packed);
    return (curves) => predictionKernels().gpValues(gps, curves, { mean, directions, origin });
  }
  constant(regions.centres);
  const valuesAt = localGpValues({ decay, landmarks, coefficients }, regions);
  return (curves) => {
    const points = predictionKernels().project(curves, directions, mean);
    for (let at = 0; at < points.values.length; at += origin.length) {
      for (let k = 0; k < origin.length; k++) points.values[at + k] -= origin[k];
    }
    return valuesAt(points);
  };
}

export const gaussianProcess: TermKind<GpTerm, FittedGaussianProcess> = {
  schema: () =>
    v.strictObject({
      kind: v.literal("surface"),
      view: wholeFrom(0),
      scores: v.array(wholeFrom(0)),
      factors: numbers(),
      decay: v.picklist(["gaussian", "matern"]),
      landmarks: matrix(),
      coefficients: floats(),
      regions: v.optional(
        v.strictObject({ centres: matrix(), landmarks: floats(), ends: v.array(wholeFrom(0)) }),
      ),
    }),

  isConsistent(term, bounds) {
    const { scores, factors, landmarks, regions } = term;
    const runs = runsOf(term);
    return (
      scores.every((score) => score < bounds.scores) &&
      factors.length === scores.length &&
      landmarks.columns === scores.length &&
      Number.isInteger(runs) &&
      runs > 0 &&
      runs <= bounds.members &&
      (!regions || coversLandmarks(regions, landmarks))
    );
  },

  // It joins a process with the very same landmarks, whose runs end at the member before.
  merge(term, into) {
    const first = into.earlier.find(
      ({ member, term: other }) =>
        other.landmarks === term.landmarks && member + runsOf(other) === into.member,
    )?.term;
    if (!first) return { ...term, scores: term.scores.map(into.keep) };
    first.coefficients = joined([first.coefficients, term.coefficients]);
    return undefined;
  },

  contribution(term, projection) {
    const valuesAt = valuesOf(term, projection);
    return (curves, sums) => {
      const { rows, columns, values } = valuesAt(curves);
      for (let member = 0; member < columns; member++) {
        const own = sums[member];
        for (let row = 0; row < rows; row++) own[row] += values[row * columns + member];
      }
    };
  },

  projects: true,
  // A region is fetched from memory once for all of its rows in a block.
  leastRows: ({ regions }) => 16 * (regions?.ends.length ?? 0),
  boundedScores: ({ scores }) => scores,
  // Its directions pack into 16 bits only where no sum of directions is among them.
  hasOwnScores: true,
};

export const gaussianProcessNodes: TermNodes<GpTerm> = (term, scores) => {
  const { decay, landmarks, regions } = term;
  function covariancesAt(squares: Tensor): Tensor {
    if (decay === "gaussian") return exp(neg(squares));
    const distances = sqrt(squares);
    return mul(add(distances, 1), exp(neg(distances)));
  }
  const points = mul(columnsAt(scores, term.scores), term.factors);
  const coefficients = coefficientsOf(term);
  const values = regions
    ? localGpNodes({ landmarks, coefficients }, regions, points, covariancesAt)
    : project(covariancesAt(squaredDistances(points, landmarks)), coefficients);
  return range(coefficients.rows).map((member) => columns(values, member));
};
