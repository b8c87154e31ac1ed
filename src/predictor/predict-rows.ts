// The one pass over new rows that predicts them, and flags them if it is given their support.

import { type Matrix, rowRange } from "../../bindings/matrix";
import { CvmaError, rowsWarning, type Warning } from "../base/errors";
import { type Distances, distancesFrom } from "../curves/distances";
import { findColumn } from "../data/columns";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import { addFlag, flagCurves, flagScalar } from "./flags";
import { averageMembers, scalarNamesOf } from "./members";
import { type CurveReader, curveReader, sourceFor } from "./new-curves";
import { addStage, inverseSpreadsOf, isUsed, type Prepared, prepare } from "./prepared";
import { addScalar } from "./scalar-terms";
import type { CurveLimits, Predictor, Support } from "./types";

/** Values of the curve that are worked on at a time, so that memory does not grow with the rows. */
const BLOCK = 2 ** 17;

export interface PredictedRows {
  readonly prediction: Float64Array;
  /** Empty unless the rows were flagged. */
  readonly flag: string[];
  readonly warnings: Warning[];
}

interface Pass extends Omit<PredictedRows, "prediction"> {
  /** Of each member's terms so far. */
  readonly sums: readonly Float64Array[];
  readonly kept?: Int32Array;
  readonly filled: Set<number>;
}

function placesOf({ kept }: Pass, from: number, to: number): Int32Array {
  return kept?.subarray(from, to) ?? new Int32Array(to - from).map((_, i) => from + i);
}

function addCurve(
  pass: Pass,
  { curve, stage }: Prepared,
  reader: CurveReader,
  checks: CurveLimits | undefined,
  label: string,
): void {
  const { sums, flag, kept } = pass;
  const [{ length: count }] = sums;
  const blockRows = Math.ceil(BLOCK / curve.grid.length);
  for (let from = 0; from < count; from += blockRows) {
    const to = Math.min(from + blockRows, count);
    const placeOf = (i: number): number => (kept ? kept[from + i] : from + i);
    let parts: Float64Array[] = [];
    let distances: Distances | undefined;
    function isFiniteOn(curves: Matrix): boolean {
      parts = sums.map(() => new Float64Array(to - from));
      addStage(stage, curves, parts, placeOf);
      distances = checks && distancesFrom(curve.shape, inverseSpreadsOf(checks), curves);
      return (
        parts.every((part) => part.every(Number.isFinite)) &&
        (distances?.q.every(Number.isFinite) ?? true)
      );
    }
    // Bad or missing values are looked for only once a result shows them, which saves a pass.
    const borrowed = kept ? undefined : reader.borrowed;
    if (!borrowed || !isFiniteOn(rowRange(borrowed, from, to))) {
      isFiniteOn(
        reader.read(placesOf(pass, from, to), (i, what) => {
          pass.filled.add(placeOf(i));
          if (checks) addFlag(flag, from + i, what, label);
        }),
      );
    }
    parts.forEach((part, member) => {
      for (let i = 0; i < part.length; i++) sums[member][from + i] += part[i];
    });
    if (checks && distances) flagCurves(flag, from, distances, checks.limits, label);
  }
}

/** Predicts the rows `kept`, or all. */
export function predictRows(
  predictor: Predictor,
  data: Data,
  kept?: Int32Array,
  support?: Support,
): PredictedRows {
  const sources = findCurves(data);
  const [{ rows }] = sources;
  const { members } = predictor;
  const count = kept?.length ?? rows;
  const sums = members.map(({ intercept }) => new Float64Array(count).fill(intercept));
  const flag = new Array<string>(support ? count : 0).fill("");
  const pass: Pass = {
    sums,
    flag,
    warnings: [],
    kept: count === rows ? undefined : kept,
    filled: new Set(),
  };

  members.forEach(({ scalars }, member) => {
    for (const term of scalars)
      addScalar(term, findColumn(data, term.name, rows), sums[member], kept);
  });
  if (support) {
    for (const name of scalarNamesOf(predictor)) {
      flagScalar(flag, support, name, findColumn(data, name, rows), kept);
    }
  }
  const curves = prepare(predictor);
  curves.forEach((prepared, index) => {
    const { curve, stage } = prepared;
    if (!isUsed(stage)) return;
    const reader = curveReader(curve, sourceFor(curve, curves.length, sources), pass.warnings);
    const label = curves.length > 1 ? curve.name : "";
    addCurve(pass, prepared, reader, support?.curves[index], label);
  });

  const prediction = averageMembers(members, sums);
  const broken = prediction.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0) {
    const row = (kept ? kept[broken] : broken) + 1;
    throw new CvmaError(
      "invalid-value",
      `Row ${row} is too far from the training data to compute with. Check its units.`,
    );
  }
  if (pass.filled.size > 0) {
    const lead = "Some curves were not whole, so their conditional expectation was used";
    pass.warnings.push(
      rowsWarning(
        "filled-curve",
        lead,
        [...pass.filled].sort((a, b) => a - b),
      ),
    );
  }
  return { prediction, flag, warnings: pass.warnings };
}
