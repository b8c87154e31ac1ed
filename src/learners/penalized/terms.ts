// A term is a block with all that it has learned, so that it can write its columns for any rows.

import type { CovarianceFunction } from "../../../bindings/covariances";
import type { Kernels } from "../../../bindings/kernels";
import type { Target } from "../../averaging/target";
import { columnOf, createMatrix, type Matrix, setBlock } from "../../core/matrix";
import { normalCdf } from "../../core/normal";
import { quantized } from "../../core/quantization";
import { permutation, randomStream } from "../../core/random";
import { range } from "../../core/statistics";
import type { Training } from "../../pca/training";
import { covarianceFunctionOf, gpFactors } from "../gaussian-process/points";
import type { Block } from "./forms";
import { evenSpline, learnSpline, writeSplineColumns } from "./spline";

/** Added to the landmarks' diagonal, so that two which coincide do no harm. */
const JITTER = 1e-7;

/** Keeps the landmarks' shuffle apart from the folds'. */
const LANDMARK_STREAM = 1;

export function shuffledRows({ rows }: Training, seed: number): Int32Array {
  return permutation(rows, randomStream(seed, LANDMARK_STREAM));
}

/** What columns are made from. */
export interface Sources {
  readonly training: Training;
  readonly target: Target;
  /** All training rows, shuffled. A Gaussian process takes its landmarks from the front. */
  readonly shuffled: Int32Array;
}

/** Some scores, each times its factor. */
export interface Scaled {
  readonly preprocessing: number;
  readonly scores: readonly number[];
  readonly factors: readonly number[];
}

interface Landmarks {
  readonly decay: CovarianceFunction;
  readonly landmarks: Matrix;
  /** Turns covariances with the landmarks into columns whose penalty is the identity. */
  readonly whitening: Matrix;
}

export type Term = { readonly width: number; readonly penalized: number } & (
  | { readonly kind: "scalar"; readonly scalar: number }
  | ({ readonly kind: "linear" } & Scaled)
  | {
      readonly kind: "spline";
      readonly preprocessing: number;
      readonly score: number;
      readonly transform: Matrix;
    }
  | ({ readonly kind: "gp" } & Landmarks & Scaled)
);

/** It takes a `Scaled` in parts, as terms have too many shapes for V8 to keep it optimized. */
function writeScaled(
  { values, columns }: Matrix,
  scores: readonly number[],
  factors: readonly number[],
  rows: Int32Array,
  design: Matrix,
  first: number,
): Matrix {
  const target = design.values;
  for (let i = 0; i < rows.length; i++) {
    const [from, to] = [rows[i] * columns, i * design.columns + first];
    for (let k = 0; k < scores.length; k++) target[to + k] = factors[k] * values[from + scores[k]];
  }
  return design;
}

function pointsOf(sources: Pick<Sources, "training">, scaled: Scaled, rows: Int32Array): Matrix {
  const { preprocessing, scores, factors } = scaled;
  const points = createMatrix(rows.length, scores.length);
  return writeScaled(
    sources.training.preprocessings[preprocessing].scores,
    scores,
    factors,
    rows,
    points,
    0,
  );
}

function learnLandmarks(
  kernels: Kernels,
  sources: Omit<Sources, "target">,
  { preprocessing, gp }: Block & { kind: "gp" },
): Term {
  const { training, shuffled } = sources;
  const factors = gpFactors(training.preprocessings[preprocessing], gp);
  const scaled = { preprocessing, scores: range(factors.length), factors };
  const decay = covarianceFunctionOf(gp);
  const landmarks = quantized(
    pointsOf(sources, scaled, shuffled.subarray(0, gp.landmarks)),
    "columns",
  );
  const whitening = kernels.whitening(kernels.covariances(decay, landmarks, landmarks), JITTER);
  if (!whitening) throw new Error("The covariance of the landmarks is not positive definite.");
  const width = landmarks.rows;
  return { kind: "gp", ...scaled, decay, landmarks, whitening, width, penalized: width };
}

/** A term's penalized columns come first. */
export function learnTerm(kernels: Kernels, sources: Omit<Sources, "target">, block: Block): Term {
  switch (block.kind) {
    case "scalar":
      return {
        ...block,
        width: sources.training.scalars[block.scalar].columns.length,
        penalized: 0,
      };
    case "linear":
      return {
        kind: "linear",
        preprocessing: block.preprocessing,
        scores: [block.score],
        factors: [1],
        width: 1,
        penalized: 0,
      };
    case "shrunk": {
      const { preprocessing, count } = block;
      const shares = sources.training.preprocessings[preprocessing].explained.subarray(0, count);
      // Centred on the middle component's size, so that the best τ lies within the search.
      const factors = Array.from(shares, (share) =>
        Math.sqrt(share / Math.sqrt(shares[0] * shares[count - 1])),
      );
      return {
        kind: "linear",
        preprocessing,
        scores: range(count),
        factors,
        width: count,
        penalized: count,
      };
    }
    case "smooth":
    case "curvature": {
      const { preprocessing, score, knots } = block;
      const transform =
        block.kind === "smooth"
          ? learnSpline(
              kernels,
              columnOf(sources.training.preprocessings[preprocessing].scores, score).map(normalCdf),
              knots,
            )
          : evenSpline(kernels, knots);
      return {
        kind: "spline",
        preprocessing,
        score,
        transform,
        width: transform.rows,
        penalized: knots + 2,
      };
    }
    case "gp":
      return learnLandmarks(kernels, sources, block);
  }
}

export function writeColumn(
  values: Float64Array,
  rows: Int32Array,
  design: Matrix,
  column: number,
): void {
  for (let i = 0; i < rows.length; i++)
    design.values[i * design.columns + column] = values[rows[i]];
}

/** A score through the normal distribution function, onto the splines' range of 0 to 1. */
function xiOf({ values, columns }: Matrix, score: number, rows: Int32Array): Float64Array {
  const xi = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) xi[i] = normalCdf(values[rows[i] * columns + score]);
  return xi;
}

export function writeTerm(
  kernels: Kernels,
  sources: Pick<Sources, "training">,
  term: Term,
  rows: Int32Array,
  design: Matrix,
  first: number,
): void {
  if (term.kind === "scalar") {
    const { columns } = sources.training.scalars[term.scalar];
    for (const [k, { values }] of columns.entries()) writeColumn(values, rows, design, first + k);
  } else if (term.kind === "linear") {
    const preprocessing = sources.training.preprocessings[term.preprocessing];
    writeScaled(preprocessing.scores, term.scores, term.factors, rows, design, first);
  } else if (term.kind === "spline") {
    const xi = xiOf(sources.training.preprocessings[term.preprocessing].scores, term.score, rows);
    writeSplineColumns(xi, term.transform, design, first);
  } else {
    const points = pointsOf(sources, term, rows);
    setBlock(
      design,
      kernels.covariances(term.decay, points, term.landmarks, term.whitening),
      0,
      first,
    );
  }
}
