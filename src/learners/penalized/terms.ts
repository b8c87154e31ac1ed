// A term is a block with all that it has learned, so that it can write its columns for any rows.

import type { Kernels } from "../../../bindings/kernels";
import { columnOf, createMatrix, type Matrix, rowOf } from "../../../bindings/matrix";
import type { Target } from "../../averaging/target";
import { normalCdf } from "../../base/normal";
import { range, sum } from "../../base/statistics";
import type { Training } from "../../curves/training";
import type { View } from "../../curves/views";
import type { Basis, Scores } from "./bases";
import type { Block } from "./forms";
import { evenSpline, learnSpline, writeSplineColumns } from "./spline";

const MOST_LANDMARKS = 100;

/** What columns are made from. */
export interface Sources {
  readonly training: Training;
  readonly target: Target;
  readonly bases: readonly Basis[];
  /** All training rows, shuffled. A surface takes its landmarks from the front. */
  readonly shuffled: Int32Array;
  scoresOf(basis: number): Scores;
}

/** Some scores, each times its factor. */
export interface Scaled {
  readonly basis: number;
  readonly scores: readonly number[];
  readonly factors: readonly number[];
}

export type Term = { readonly width: number; readonly penalized: number } & (
  | { readonly kind: "scalar"; readonly scalar: number }
  | ({ readonly kind: "linear" } & Scaled)
  | {
      readonly kind: "spline";
      readonly basis: number;
      readonly score: number;
      readonly transform: Matrix;
    }
  | ({ readonly kind: "surface"; readonly landmarks: Matrix } & Scaled)
);

function writeScaled(
  sources: Sources,
  scaled: Scaled,
  rows: Int32Array,
  design: Matrix,
  first: number,
): Matrix {
  const { values, columns } = sources.scoresOf(scaled.basis).values;
  for (const [k, score] of scaled.scores.entries()) {
    const factor = scaled.factors[k];
    for (let i = 0; i < rows.length; i++) {
      design.values[i * design.columns + first + k] = factor * values[rows[i] * columns + score];
    }
  }
  return design;
}

function pointsOf(sources: Sources, scaled: Scaled, rows: Int32Array): Matrix {
  return writeScaled(sources, scaled, rows, createMatrix(rows.length, scaled.scores.length), 0);
}

/** Each score's share of its view's variance. */
export function explainedBy({ explained }: View, { rotation }: Scores, count: number): number[] {
  if (!rotation) return Array.from(explained.subarray(0, count));
  return range(count).map((k) =>
    sum(rowOf(rotation, k).map((entry, j) => entry ** 2 * explained[j])),
  );
}

function learnSurface(sources: Sources, { basis, surface }: Block & { kind: "surface" }): Term {
  const { training, bases, shuffled } = sources;
  const shares = explainedBy(
    training.views[bases[basis].view],
    sources.scoresOf(basis),
    surface.scores,
  );
  const weights = shares.map((share) => share ** surface.power);
  const scores = range(surface.scores);
  const factors = weights.map(
    (weight) => Math.sqrt(weight / (2 * sum(weights) || 1)) / surface.width,
  );
  const scaled = { basis, scores, factors };
  const width = Math.min(MOST_LANDMARKS, Math.ceil(training.rows / 2));
  const landmarks = pointsOf(sources, scaled, shuffled.subarray(0, width));
  return { kind: "surface", ...scaled, landmarks, width, penalized: width };
}

/** A term's penalized columns come first. */
export function learnTerm(kernels: Kernels, sources: Sources, block: Block): Term {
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
        basis: block.basis,
        scores: [block.score],
        factors: [1],
        width: 1,
        penalized: 0,
      };
    case "shrunk": {
      const { basis, count } = block;
      const shares = sources.training.views[sources.bases[basis].view].explained.subarray(0, count);
      // Centred on the middle component's size, so that the best τ lies within the search.
      const factors = Array.from(shares, (share) =>
        Math.sqrt(share / Math.sqrt(shares[0] * shares[count - 1])),
      );
      return {
        kind: "linear",
        basis,
        scores: range(count),
        factors,
        width: count,
        penalized: count,
      };
    }
    case "smooth":
    case "curvature": {
      const { basis, score, knots } = block;
      const transform =
        block.kind === "smooth"
          ? learnSpline(
              kernels,
              columnOf(sources.scoresOf(basis).values, score).map(normalCdf),
              knots,
            )
          : evenSpline(kernels, knots);
      return {
        kind: "spline",
        basis,
        score,
        transform,
        width: transform.rows,
        penalized: knots + 2,
      };
    }
    case "surface":
      return learnSurface(sources, block);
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

export function writeTerm(
  kernels: Kernels,
  sources: Sources,
  term: Term,
  rows: Int32Array,
  design: Matrix,
  first: number,
): void {
  if (term.kind === "scalar") {
    const { columns } = sources.training.scalars[term.scalar];
    for (const [k, { values }] of columns.entries()) writeColumn(values, rows, design, first + k);
  } else if (term.kind === "linear") {
    writeScaled(sources, term, rows, design, first);
  } else if (term.kind === "spline") {
    const { values, columns } = sources.scoresOf(term.basis).values;
    const xi = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) xi[i] = normalCdf(values[rows[i] * columns + term.score]);
    writeSplineColumns(xi, term.transform, design, first);
  } else {
    const columns = kernels.gaussianColumns(pointsOf(sources, term, rows), term.landmarks);
    for (let i = 0; i < rows.length; i++)
      design.values.set(rowOf(columns, i), i * design.columns + first);
  }
}
