// The curves of the rows that a fit uses, each made whole and put on one grid.

import type { Kernels } from "../../bindings/kernels";
import { CvmaError, type Warning } from "../core/errors";
import { type Matrix, matrixFromRows } from "../core/matrix";
import { LARGEST_VALUE, varies } from "../core/numbers";
import { option, say } from "../core/remedies";
import {
  borrowRows,
  type CurveSource,
  copyRows,
  type DenseSource,
  observedIn,
  theCurve,
} from "../dataset/curves";
import { isCrop, parseStep } from "../preprocess/steps";
import { keptPoints } from "../preprocess/transforms";
import { expectedCurve } from "./completion";
import type { Curve } from "./curve";
import { withGapsFilled, withoutEmptyPoints, withPoints } from "./gaps";
import { learnSparsePca } from "./pace";
import { checkFits } from "./scores";

function allUsable(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) <= LARGEST_VALUE)) return false;
  }
  return true;
}

function checkVaries({ values, columns }: Matrix, name: string): void {
  let largest = 0;
  for (let i = columns; i < values.length && largest < 1e-50; i++) {
    largest = Math.max(largest, Math.abs(values[i] - values[i - columns]));
  }
  if (varies(largest, "The curve")) return;
  const which = name ? ` of ${theCurve(name)}` : "";
  throw new CvmaError(
    "constant-curves",
    `All curves${which} are equal, so they cannot predict anything. Check how they were exported.`,
  );
}

/** A first step that crops is done at the door, so that new curves need not cover the rest. */
function cropped(curve: Curve, firstStep: string | undefined): Curve {
  if (firstStep === undefined) return curve;
  const step = parseStep(firstStep);
  if (!isCrop(step)) return curve;
  checkFits(step, firstStep, curve.grid);
  return withPoints(curve, keptPoints(step, curve.grid));
}

function denseCurve(
  kernels: Kernels,
  source: DenseSource,
  kept: Int32Array,
  firstStep: string | undefined,
  warnings: Warning[],
): Curve {
  const borrowed = kept.length === source.rows ? borrowRows(source) : undefined;
  const isWhole = borrowed !== undefined && allUsable(borrowed.values);
  const values = isWhole ? borrowed : copyRows(source, kept);
  const { name, units, grid } = source;
  const curve = cropped({ name, units, kind: "dense", grid, values }, firstStep);
  if (isWhole || allUsable(curve.values.values)) return curve;
  return withGapsFilled(kernels, withoutEmptyPoints(curve, warnings), kept, warnings);
}

function sparseCurve(kernels: Kernels, source: CurveSource, kept: Int32Array): Curve {
  const observed = Array.from(kept, (row) => observedIn(source, row));
  const learned = learnSparsePca(kernels, observed);
  if (!learned) {
    throw new CvmaError(
      "constant-curves",
      say`The points of ${theCurve(source.name)} show no covariance. That takes samples which are seen at two or more times, and which differ. Widen ${option("window")}, or use it as a scalar.`,
    );
  }
  const { grid, shape } = learned;
  const values = matrixFromRows(
    observed.map((points) => expectedCurve(shape, grid, points)),
    grid.length,
  );
  return { name: source.name, kind: "sparse", grid, values, shape };
}

export function wholeCurves(
  kernels: Kernels,
  sources: readonly CurveSource[],
  kept: Int32Array,
  preprocess: readonly string[],
  warnings: Warning[],
): Curve[] {
  return sources.map((source) => {
    const curve =
      source.kind === "dense"
        ? denseCurve(kernels, source, kept, preprocess[0], warnings)
        : sparseCurve(kernels, source, kept);
    checkVaries(curve.values, curve.name);
    return curve;
  });
}
