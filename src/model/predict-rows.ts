// The one pass over new rows that predicts them, and flags them if it is given a calibration.
import { type Matrix, rowRange } from "../../bindings/matrix";
import { CvmaError, rowsWarning, type Warning } from "../base/errors";
import { type Distances, distancesFrom } from "../curves/distances";
import { findColumn } from "../data/columns";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import { addFlag, flagCurves, flagScalar } from "./flags";
import { type CurveReader, curveReader, sourceFor } from "./new-curves";
import { addStage, inverseSpreadsOf, isUsed, type Prepared, prepare } from "./prepared";
import { addScalar } from "./saved-scalars";
import type { Calibration, Predictor } from "./types";

/** Values of the curve that are worked on at a time, so that memory does not grow with the rows. */
const BLOCK = 2 ** 17;

export interface PredictedRows {
  readonly prediction: Float64Array;
  /** Empty without a calibration. */
  readonly flag: string[];
  readonly warnings: Warning[];
}

interface Pass extends PredictedRows {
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
  checks: Calibration["curves"][number] | undefined,
  label: string,
): void {
  const { prediction, flag, kept } = pass;
  const blockRows = Math.ceil(BLOCK / curve.grid.length);
  for (let from = 0; from < prediction.length; from += blockRows) {
    const to = Math.min(from + blockRows, prediction.length);
    const placeOf = (i: number): number => (kept ? kept[from + i] : from + i);
    const part = new Float64Array(to - from);
    let distances: Distances | undefined;
    function isFiniteOn(curves: Matrix): boolean {
      addStage(stage, curves, part.fill(0), placeOf);
      distances = checks && distancesFrom(curve.shape, inverseSpreadsOf(checks), curves);
      return part.every(Number.isFinite) && (distances?.q.every(Number.isFinite) ?? true);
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
    for (let i = 0; i < part.length; i++) prediction[from + i] += part[i];
    if (checks && distances) flagCurves(flag, from, distances, checks.limits, label);
  }
}

/** Predicts the rows `kept`, or all. */
export function predictRows(
  predictor: Predictor,
  data: Data,
  kept?: Int32Array,
  calibration?: Calibration,
): PredictedRows {
  const sources = findCurves(data);
  const [{ rows }] = sources;
  const prediction = new Float64Array(kept?.length ?? rows).fill(predictor.intercept);
  const flag = new Array<string>(calibration ? prediction.length : 0).fill("");
  const pass: Pass = {
    prediction,
    flag,
    warnings: [],
    kept: kept?.length === rows ? undefined : kept,
    filled: new Set(),
  };

  for (const term of predictor.scalars) {
    const column = findColumn(data, term.name, rows);
    addScalar(term, column, prediction, kept);
    if (calibration) flagScalar(flag, calibration, term.name, column, kept);
  }
  const prepared = prepare(predictor);
  prepared.forEach((own, index) => {
    if (!isUsed(own.stage)) return;
    const reader = curveReader(
      own.curve,
      sourceFor(own.curve, prepared.length, sources),
      pass.warnings,
    );
    addCurve(
      pass,
      own,
      reader,
      calibration?.curves[index],
      prepared.length > 1 ? own.curve.name : "",
    );
  });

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
