// Linear discriminant analysis, with a shrunk covariance. With m_c a class's mean, S the pooled
// covariance and R a diagonal ridge, the output of the class c at the columns z is its log density
// but for what all classes share:  zᵀ(S + R)⁻¹m_c − ½·m_cᵀ(S + R)⁻¹m_c.

import type { Kernels } from "../../../bindings/kernels";
import type { Fitted, FittedCandidate, FittedTerm, Learner } from "../../averaging/learner";
import { forOutput } from "../../averaging/learner";
import { type Target, targetLess } from "../../averaging/target";
import type { Matrix } from "../../core/matrix";
import {
  asRow,
  createMatrix,
  plusDiagonal,
  rowOf,
  selectColumns,
  selectRows,
  selectSquare,
  setBlock,
} from "../../core/matrix";
import { dot, range, sum } from "../../core/statistics";
import type { Training } from "../../pca/training";
import { describeComponents } from "../components";
import { fittedTerm } from "../penalized/save";
import { type Term, writeTerm } from "../penalized/terms";
import { type ClassMoments, classTotals, momentsWithout } from "./moments";

export interface Discriminant {
  /** For each column that it uses, which are the leading ones. */
  readonly ridge: Float64Array;
  readonly description: FittedCandidate;
}

/** Candidates that share their columns. */
export interface DiscriminantSet {
  readonly terms: readonly Term[];
  /** The preprocessings that the candidates' descriptions count from. */
  readonly preprocessings: readonly number[];
  readonly candidates: readonly Discriminant[];
}

/** A row for each candidate and, within that, each class. */
interface Solved {
  readonly coefficients: Matrix;
  readonly intercepts: Float64Array;
}

function solve(
  kernels: Kernels,
  { means, covariance }: ClassMoments,
  candidates: readonly Discriminant[],
): Solved {
  const coefficients = createMatrix(candidates.length * means.rows, means.columns);
  candidates.forEach(({ ridge }, m) => {
    const used = range(ridge.length);
    const shrunk = plusDiagonal(
      used.length < means.columns ? selectSquare(covariance, used) : covariance,
      ridge,
    );
    const solutions = kernels.solveSymmetric(shrunk, selectColumns(means, used));
    setBlock(coefficients, solutions, m * means.rows, 0);
  });
  const intercepts = Float64Array.from(
    range(coefficients.rows),
    (row) => -dot(rowOf(coefficients, row), rowOf(means, row % means.rows)) / 2,
  );
  return { coefficients, intercepts };
}

function outputsAt(kernels: Kernels, columns: Matrix, solved: Solved): Matrix {
  const outputs = kernels.project(columns, solved.coefficients);
  const { values } = outputs;
  for (let at = 0; at < values.length; at++) values[at] += solved.intercepts[at % outputs.columns];
  return outputs;
}

export function discriminantLearner(
  kernels: Kernels,
  training: Training,
  set: DiscriminantSet,
): Learner {
  const { terms, preprocessings, candidates } = set;
  const starts = terms.map((_, k) => sum(terms.slice(0, k).map(({ width }) => width)));
  const width = sum(terms.map((term) => term.width));

  function columnsAt(rows: Int32Array): Matrix {
    const columns = createMatrix(rows.length, width);
    for (const [k, term] of terms.entries())
      writeTerm(kernels, { training }, term, rows, columns, starts[k]);
    return columns;
  }

  function fit(target: Target, rows: Int32Array): Fitted {
    const totals = classTotals(kernels, target, rows, columnsAt);
    const solved = solve(kernels, momentsWithout(kernels, totals, target), candidates);
    const classes = target.columns;

    function termsOf(output: number, weights: Float64Array): FittedTerm[] {
      const places = candidates.map((_, m) => m * classes + output);
      const averaged = kernels.combineRows(asRow(weights), selectRows(solved.coefficients, places));
      const intercepts = places.map((place) => solved.intercepts[place]);
      const ofTerms = terms.map((term, k) =>
        fittedTerm(
          kernels,
          training,
          term,
          averaged.values.slice(starts[k], starts[k] + term.width),
        ),
      );
      return forOutput(output, [{ kind: "constant", value: dot(weights, intercepts) }, ...ofTerms]);
    }

    return {
      predict: (some) => outputsAt(kernels, columnsAt(some), solved),
      save: (weights) => range(classes).flatMap((output) => termsOf(output, weights)),
      describe: () => ({
        bases: preprocessings.map((preprocessing) =>
          describeComponents(training, training.preprocessings[preprocessing]),
        ),
        candidates: candidates.map(({ description }) => description),
      }),
      oneFold(held) {
        const columns = columnsAt(held);
        const moments = momentsWithout(kernels, totals, target, held, columns);
        const outputs = outputsAt(kernels, columns, solve(kernels, moments, candidates));
        return { errors: targetLess(target, held, outputs) };
      },
    };
  }
  const only = (chosen: readonly number[]): Learner =>
    discriminantLearner(kernels, training, {
      ...set,
      candidates: chosen.map((m) => candidates[m]),
    });
  return { kind: "discriminant", candidates: candidates.length, fit, only };
}
