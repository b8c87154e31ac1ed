// The one pass over new rows that predicts them, and flags them if it is given their support.

import { CvmaError, type Warning } from "../core/errors";
import { type Matrix, rowOf, rowRange } from "../core/matrix";
import { remembered } from "../core/remembered";
import { addScaled } from "../core/statistics";
import { areFinite } from "../core/vector";
import { findColumn } from "../dataset/columns";
import { findCurves } from "../dataset/curves";
import type { Data } from "../dataset/data";
import { type Distances, distancesFrom } from "../pca/distances";
import { type OnRefused, refusedCurve } from "../preprocess/transforms";
import { strangeness } from "./class-space";
import { calibratedRange, curveFlags, flagPredictions, flagScalar, isUnlike } from "./flags";
import { knownBatchesOf } from "./known-batches";
import {
  averageMembers,
  averageProbabilities,
  handOverTo,
  likeliestClasses,
  scalarTermsOf,
  withinBounds,
} from "./members";
import { type CurveReader, curveReader, type Listener, sourceFor } from "./new-curves";
import { addStage, inverseSpreadsOf, isUsed, type Prepared, prepare } from "./prepared";
import { RowNotes } from "./row-notes";
import { addScalars } from "./scalar-terms";
import type { ApplicabilityDomain, CurveLimits, Predictor } from "./types";

/** The flagged rows of one of the model's curves, from which their likely cause is told. */
export interface UnlikeCurves {
  count: number;
  /** Empty if there are none. */
  total: Float64Array;
}

export interface PredictedRows {
  /** NaN for a row that was refused. For classes, the place of the likeliest. */
  readonly prediction: Float64Array;
  /** For classes: rows by classes. */
  readonly probabilities?: Matrix;
  /** Each member's. */
  readonly sums: readonly Float64Array[];
  /** Each row's place among the batches that training had, or −1. */
  readonly batchOf?: Int32Array;
  readonly notes: RowNotes;
  /** With flags: of the first curve that has weight. */
  readonly distances?: Pick<Distances, "t2" | "q">;
  /** By the curve's place in the model. */
  readonly unlike: ReadonlyMap<number, UnlikeCurves>;
  readonly warnings: Warning[];
}

/** Hears of a row whose curve, the model's `index`, was seen only at some positions. */
export type OnGap = (index: number, row: number, seen: Float64Array) => void;

interface Pass {
  readonly onGap?: (row: number, seen: Float64Array) => void;
  /** Of each member's terms so far. */
  readonly sums: readonly Float64Array[];
  readonly notes: RowNotes;
  /** Whether the rows are all those of the data. */
  readonly isWhole: boolean;
}

function listenerFrom({ notes, onGap }: Pass, first: number, label: string): Listener {
  return {
    filled(row, what, seen) {
      onGap?.(first + row, seen);
      notes.filled.add(first + row);
      notes.flag(first + row, label + what);
    },
    refused: (row, cause, error) => notes.refuse(first + row, label + cause, error),
  };
}

function addCurve(
  pass: Pass,
  { curve, stage, blockRows }: Prepared,
  reader: CurveReader,
  checks: CurveLimits | undefined,
  label: string,
  kept?: Pick<Distances, "t2" | "q">,
): UnlikeCurves {
  const { sums, notes, isWhole } = pass;
  const unlike = { count: 0, total: new Float64Array(0) };
  for (let from = 0; from < notes.count; from += blockRows) {
    const to = Math.min(from + blockRows, notes.count);
    const listener = listenerFrom(pass, from, label);
    const onRefused: OnRefused = (row, refusal) =>
      listener.refused(
        row,
        `the curve ${refusal[1]}`,
        refusedCurve(refusal, notes.placeOf(from + row)),
      );
    function workOn(curves: Matrix): {
      curves: Matrix;
      parts: Float64Array[];
      distances?: Distances;
    } {
      const parts = sums.map(() => new Float64Array(to - from));
      addStage(stage, curves, parts, onRefused);
      const distances = checks && distancesFrom(curve.shape, inverseSpreadsOf(checks), curves);
      return { curves, parts, distances };
    }

    // Bad or missing values are looked for only once a result shows them, which saves a pass.
    let block =
      isWhole && reader.borrowed ? workOn(rowRange(reader.borrowed, from, to)) : undefined;
    const results = block && [...block.parts, block.distances?.q ?? block.parts[0]];
    if (!block || !results?.every(areFinite)) {
      const places = new Int32Array(to - from).map((_, row) => notes.placeOf(from + row));
      block = workOn(reader.read(places, listener));
    }

    const { curves, parts, distances } = block;
    for (const [member, part] of parts.entries()) {
      addScaled(sums[member].subarray(from, from + part.length), 1, part);
    }
    if (distances) {
      kept?.t2.set(distances.t2, from);
      kept?.q.set(distances.q, from);
    }
    const strange = checks?.spaces && strangeness(checks.spaces, curve.grid, curves);
    for (let row = 0; checks && distances && row < curves.rows; row++) {
      if (
        !isUnlike(distances, row, checks.limits, strange?.[row]) ||
        notes.refusals.has(from + row)
      )
        continue;
      const reasons = curveFlags(distances, row, checks.limits, strange?.[row]);
      for (const reason of reasons) notes.flag(from + row, label + reason);
      if (unlike.count++ === 0) unlike.total = new Float64Array(curves.columns);
      addScaled(unlike.total, 1, rowOf(curves, row));
    }
  }
  return unlike;
}

const scalarsByName = remembered(
  (predictor: Predictor) => new Map(scalarTermsOf(predictor).map((term) => [term.name, term])),
);

function refuseFaults({ faults = [] }: Data, notes: RowNotes): void {
  const byPlace = new Map(faults.map((fault) => [fault.row - 1, fault]));
  for (let row = 0; byPlace.size > 0 && row < notes.count; row++) {
    const fault = byPlace.get(notes.placeOf(row));
    if (fault) notes.refuse(row, fault.cause, new CvmaError(fault.code, fault, fault.row));
  }
}

function refuseOverflows(prediction: Float64Array, notes: RowNotes): void {
  if (areFinite(prediction)) return;
  const cause = "too far from the training data to compute with";
  prediction.forEach((value, row) => {
    if (Number.isFinite(value) || notes.refusals.has(row)) return;
    const number = notes.placeOf(row) + 1;
    const message = `Row ${number} is ${cause}. Check its units.`;
    notes.refuse(row, cause, new CvmaError("invalid-value", message, number));
  });
}

function numbersFrom(
  { members, handOver, batches }: Predictor,
  sums: readonly Float64Array[],
  batchOf?: Int32Array,
): Float64Array {
  batchOf?.forEach((batch, row) => {
    for (const own of sums) own[row] += batches?.offsets?.[batch] ?? 0;
  });
  const averages = averageMembers(members, sums);
  return handOver ? handOverTo(handOver, members[0].link, sums, averages) : averages;
}

/** Predicts the rows `kept`, or all. */
export function predictRows(
  predictor: Predictor,
  data: Data,
  kept?: Int32Array,
  support?: ApplicabilityDomain,
  onGap?: OnGap,
): PredictedRows {
  const sources = findCurves(data);
  const [{ rows }] = sources;
  const { members, classes } = predictor;
  const notes = new RowNotes(kept?.length ?? rows, support !== undefined, kept);
  const sums = members.map(({ intercept }) => new Float64Array(notes.count).fill(intercept));
  refuseFaults(data, notes);

  addScalars(members, (name) => findColumn(data, name, rows), sums, notes);
  if (support) {
    for (const [name, term] of scalarsByName(predictor))
      flagScalar(notes, support, term, findColumn(data, name, rows));
  }

  const warnings: Warning[] = [];
  const unlike = new Map<number, UnlikeCurves>();
  const isWhole = !kept || (notes.count === rows && kept.every((place, row) => place === row));
  const unknown = (): Float64Array => new Float64Array(notes.count).fill(NaN);
  const distances = support && { t2: unknown(), q: unknown() };
  const curves = prepare(predictor);
  curves.forEach((prepared, index) => {
    const { curve, stage } = prepared;
    if (!isUsed(stage)) return;
    const reader = curveReader(curve, sourceFor(curve, curves.length, sources), warnings);
    const label = curves.length > 1 ? `${curve.name}: ` : "";
    const wanted = unlike.size === 0 ? distances : undefined;
    const own = { sums, notes, isWhole, onGap: onGap?.bind(undefined, index) };
    unlike.set(index, addCurve(own, prepared, reader, support?.curves[index], label, wanted));
  });

  const probabilities = classes && averageProbabilities(members, sums, classes.length);
  const batchOf = predictor.batches && knownBatchesOf(predictor.batches, data, notes);
  const unbounded = probabilities
    ? likeliestClasses(probabilities)
    : numbersFrom(predictor, sums, batchOf);
  refuseOverflows(unbounded, notes);
  if (support?.response)
    flagPredictions(notes, calibratedRange(support.response, predictor.bounds), unbounded);
  const prediction = withinBounds(unbounded, predictor.bounds);
  for (const [row, { cause }] of notes.refusals) {
    prediction[row] = NaN;
    if (probabilities) rowOf(probabilities, row).fill(NaN);
    if (support) notes.flags[row] = `no prediction: ${cause}`;
  }
  return { prediction, probabilities, sums, batchOf, notes, distances, unlike, warnings };
}
