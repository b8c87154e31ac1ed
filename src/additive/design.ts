// The columns that some candidates share: [intercept | scalars | terms | y].
import type { Kernels } from "../../bindings/kernels";
import { columnOf, createMatrix, type Matrix } from "../../bindings/matrix";
import type { PenalizedProblem } from "../../bindings/penalized";
import { CvmaError } from "../input/errors";
import type { Training } from "../input/training";
import { counted } from "../input/wording";
import type { Candidate } from "./candidate";
import { normalCdf } from "./normal";
import { learnSpline, writeSplineColumns } from "./spline";

const MOST_COLUMNS = 4000;

export interface DesignTerm {
  readonly score: number;
  readonly firstColumn: number;
  readonly transform: Matrix;
}

export interface Design {
  readonly matrix: Matrix;
  readonly terms: readonly DesignTerm[];
  /** One for each candidate. */
  readonly problems: readonly PenalizedProblem[];
}

interface Slot {
  readonly score: number;
  readonly knots: number;
  readonly firstColumn: number;
}

interface SmoothColumns {
  readonly free: number[];
  readonly penalized: number[];
}

/** Gives each distinct term its columns, and each candidate its list of them. */
function layOut(
  candidates: readonly Candidate[],
  scalarCount: number,
): { slots: Slot[]; problems: PenalizedProblem[]; width: number } {
  const slots: Slot[] = [];
  let width = 1 + scalarCount;

  function slotOf(score: number, knots: number): Slot {
    const found = slots.find((slot) => slot.score === score && slot.knots === knots);
    if (found) return found;
    const slot = { score, knots, firstColumn: width };
    slots.push(slot);
    width += knots + 3;
    return slot;
  }

  function smoothColumns({ components, knots }: Candidate): SmoothColumns {
    const columns: SmoothColumns = { free: [], penalized: [] };
    for (const score of components) {
      const { firstColumn } = slotOf(score, knots);
      for (let k = 0; k < knots + 2; k++) columns.penalized.push(firstColumn + k);
      columns.free.push(firstColumn + knots + 2);
    }
    return columns;
  }

  const shared = new Map<string, SmoothColumns>();
  const problems = candidates.map((candidate) => {
    const key = `${candidate.knots}:${candidate.components}`;
    const smooth = shared.get(key) ?? smoothColumns(candidate);
    shared.set(key, smooth);
    const free = [0, ...candidate.scalars.map((scalar) => 1 + scalar), ...smooth.free];
    return { free, penalized: smooth.penalized, tau: candidate.tau };
  });
  return { slots, problems, width };
}

function writeColumn(matrix: Matrix, column: number, values: Float64Array): void {
  for (let row = 0; row < matrix.rows; row++) {
    matrix.values[row * matrix.columns + column] = values[row];
  }
}

export function buildDesign(
  kernels: Kernels,
  { rows, response, scalars }: Training,
  scores: Matrix,
  candidates: readonly Candidate[],
): Design {
  const { slots, problems, width } = layOut(candidates, scalars.length);
  if (width > MOST_COLUMNS) {
    throw new CvmaError(
      "too-large",
      `The candidates need ${counted(width, "column")}, and the limit is ${MOST_COLUMNS}. ` +
        "Use fewer scalars, components or knots.",
    );
  }
  const matrix = createMatrix(rows, width + 1);
  writeColumn(matrix, 0, new Float64Array(rows).fill(1));
  for (const [index, { values }] of scalars.entries()) writeColumn(matrix, 1 + index, values);
  writeColumn(matrix, width, response.values);

  const terms = slots.map(({ score, knots, firstColumn }) => {
    const xi = columnOf(scores, score).map(normalCdf);
    const transform = learnSpline(kernels, xi, knots);
    writeSplineColumns(xi, transform, matrix, firstColumn);
    return { score, firstColumn, transform };
  });
  return { matrix, terms, problems };
}
