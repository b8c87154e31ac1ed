// Scalars, curves and components in order of promise, judged on some rows alone.
import type { Kernels } from "../../../bindings/kernels";
import { criterionScores } from "../../averaging/criteria";
import { asRow, columnOf, createMatrix, type Matrix, rowOf } from "../../core/matrix";
import { ascendingOrder, dot, mean, range } from "../../core/statistics";
import type { Form } from "../../model/summary";
import type { Candidate, ScoreSet } from "./candidate";
import { designRows } from "./design";
import { errorsOf } from "./equations";
import { figuresOf, fitDesigns } from "./shared-designs";
import type { Sources } from "./terms";

/** The share of its fit that a scalar takes in one step of the ranking. */
const STEP = 0.1;
/** Of what a step takes, the share that counts against the scalars correlated with it. */
const SHARED = 0.3;
const STEPS_PER_SCALAR = 20;
/** How many of the scalars a probe of the curves allows for. */
const ROWS_PER_SCALAR = 10;
const PROBE_SIZES = [1, 2, 3, 5, 8, 12];

function probe(form: Form, scalars: readonly number[], scoreSets: readonly ScoreSet[]): Candidate {
  return { form, scalars, scoreSets, knots: 2, tau: "reml" };
}

/** The response less what a lone curve's leading components explain, since scalars join those. */
function unexplained(kernels: Kernels, sources: Sources, rows: Int32Array): Float64Array {
  const count = Math.min(
    sources.training.preprocessings[0].scores.columns,
    Math.floor(rows.length / 10),
    10,
  );
  const scoreSets =
    sources.training.curves.length === 1 ? [{ preprocessing: 0, components: range(count) }] : [];
  const probes = range(count + 1).map((size) =>
    probe(
      "linear",
      [],
      scoreSets.map((scoreSet) => ({ ...scoreSet, components: range(size) })),
    ),
  );
  const [{ design, fits }] = fitDesigns(kernels, sources, probes, rows);
  const [best] = ascendingOrder(criterionScores("bic", rows.length, fits));
  return columnOf(
    errorsOf(kernels, designRows(kernels, sources, design, rows), fits.coefficients),
    best,
  );
}

/** A row for each of the scalars' columns, centred and of unit length over `rows`. */
function standardized({ training }: Sources, rows: Int32Array): Matrix {
  const columns = training.scalars.flatMap((scalar) => scalar.columns);
  const matrix = createMatrix(columns.length, rows.length);
  columns.forEach(({ values }, j) => {
    const column = rowOf(matrix, j);
    for (let i = 0; i < column.length; i++) column[i] = values[rows[i]];
    const centre = mean(column);
    for (let i = 0; i < column.length; i++) column[i] -= centre;
    const norm = Math.sqrt(dot(column, column)) || 1;
    for (let i = 0; i < column.length; i++) column[i] /= norm;
  });
  return matrix;
}

function indexOfLargestSize(values: Float64Array): number {
  let best = 0;
  for (let j = 1; j < values.length; j++) {
    // Of copies, which differ by rounding alone, the first wins.
    if (Math.abs(values[j]) > (1 + 1e-9) * Math.abs(values[best])) best = j;
  }
  return best;
}

/**
 * The best `count` scalars, as they enter a stagewise path like the elastic net's. That keeps a
 * scalar's correlated partners near it, but does not let many copies of one crowd out the rest.
 */
export function rankScalars(
  kernels: Kernels,
  sources: Sources,
  rows: Int32Array,
  count: number,
): number[] {
  const { scalars } = sources.training;
  const owners = scalars.flatMap(({ columns }, scalar) => columns.map(() => scalar));
  const columns = standardized(sources, rows);
  const productsWith = (values: Float64Array): Float64Array =>
    kernels.project(columns, asRow(values)).values;
  const left = productsWith(unexplained(kernels, sources, rows));
  const correlations = new Map<number, Float64Array>();
  const order = new Set<number>();
  for (
    let step = 0;
    step < STEPS_PER_SCALAR * count && order.size < count && owners.length > 0;
    step++
  ) {
    const best = indexOfLargestSize(left);
    order.add(owners[best]);
    const withBest = correlations.get(best) ?? productsWith(rowOf(columns, best));
    correlations.set(best, withBest);
    const taken = STEP * left[best];
    for (let j = 0; j < left.length; j++)
      left[j] -= taken * withBest[j] * (j === best ? 1 : SHARED);
  }
  const rest = ascendingOrder(left.map((value) => -Math.abs(value))).map(
    (column) => owners[column],
  );
  return [...new Set([...order, ...rest, ...scalars.keys()])].slice(0, count);
}

function scoreProbes(
  kernels: Kernels,
  sources: Sources,
  rows: Int32Array,
  probes: Candidate[],
): Float64Array {
  return criterionScores("bic", rows.length, figuresOf(fitDesigns(kernels, sources, probes, rows)));
}

/** By the best BIC of a few small models on each curve's principal components. */
export function rankCurves(
  kernels: Kernels,
  sources: Sources,
  rows: Int32Array,
  scalars: readonly number[],
): number[] {
  const { training } = sources;
  const few = scalars.slice(0, Math.floor(rows.length / ROWS_PER_SCALAR));
  const probes = training.preprocessings.flatMap(
    ({ scores: { columns: count } }, preprocessing) => {
      const fits = (size: number): boolean =>
        size === 1 || size <= Math.min(count, rows.length / 4);
      return PROBE_SIZES.filter(fits).map((size) =>
        probe(size <= 3 ? "bend" : "linear", few, [{ preprocessing, components: range(size) }]),
      );
    },
  );
  const best = training.curves.map(() => Infinity);
  scoreProbes(kernels, sources, rows, probes).forEach((score, m) => {
    const { curve } = training.preprocessings[probes[m].scoreSets[0].preprocessing];
    best[curve] = Math.min(best[curve], score);
  });
  return ascendingOrder(best);
}

/** By the fit of each one's smooth term alone, which is fair since components are uncorrelated. */
export function rankComponents(
  kernels: Kernels,
  sources: Sources,
  rows: Int32Array,
  scalars: readonly number[],
  preprocessings: readonly number[],
): number[] {
  const few = scalars.slice(0, Math.floor(rows.length / ROWS_PER_SCALAR));
  const counts = preprocessings.map(
    (preprocessing) => sources.training.preprocessings[preprocessing].scores.columns,
  );
  const probes = range(Math.max(...counts)).map((k) =>
    probe(
      "paper",
      few,
      preprocessings.map((preprocessing, c) => ({
        preprocessing,
        components: k < counts[c] ? [k] : [],
      })),
    ),
  );
  return ascendingOrder(
    criterionScores("aic", rows.length, figuresOf(fitDesigns(kernels, sources, probes, rows))),
  );
}
