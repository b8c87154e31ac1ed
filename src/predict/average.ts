// One prediction for each sample, from those of its scans.

import { columnOf, type Matrix, matrixFromRows, transposed } from "../core/matrix";
import { range, standardDeviation } from "../core/statistics";
import { counted, listed, quote, rounded } from "../core/wording";
import type { AnyOpenModel } from "../model/format/model";
import { likeliestClasses } from "../model/members";
import type { PredictedRows } from "../model/predict-rows";
import { RowNotes } from "../model/row-notes";
import { sampleMeans } from "../samples/samples";
import { disagreement } from "./disagreement";
import type { Sample } from "./samples";
import type { Decision } from "./specification";

/** A flagged scan has failed if its Q is this many times that of the sample's middle scan. */
const FAILED_Q = 25;

export interface Averaged {
  id: string[];
  /** How many of the sample's scans count. One that has failed, or has no prediction, does not. */
  scans: number[];
  /** The standard deviation of their predictions or, for classes, of the likeliest one's probability. */
  spread: Float64Array;
}

/** A scan is judged by its curve alone: to drop one for its prediction would pull the mean into range. */
function soundScans({ notes, distances }: PredictedRows, rows: number[]): number[] {
  const predicted = rows.filter((row) => !notes.refusals.has(row));
  if (!distances) return predicted;
  const { q } = distances;
  const middle = predicted.map((row) => q[row]).sort((a, b) => a - b)[(predicted.length - 1) >> 1];
  const isMisshapen = (row: number): boolean => /unfamiliar shape|spike/.test(notes.flags[row]);
  return predicted.filter((row) => !(isMisshapen(row) && q[row] > FAILED_Q * middle));
}

/** The same as if each sample were one row. The `further` columns are averaged too. */
export function averageScans(
  model: AnyOpenModel,
  ofData: readonly Sample[],
  scans: PredictedRows,
  further: Record<string, Float64Array>,
  names?: readonly string[],
): [PredictedRows, Averaged & { lower?: Float64Array; upper?: Float64Array }] {
  const places = range(scans.notes.count).map((row) => scans.notes.placeOf(row));
  const rowAt = new Map(places.map((place, row) => [place, row]));
  const samples = ofData
    .map(({ id, rows }) => ({ id, rows: rows.flatMap((place) => rowAt.get(place) ?? []) }))
    .filter(({ rows }) => rows.length > 0);
  const used = samples.map(({ rows }) => soundScans(scans, rows));
  const meanOf = (values: Float64Array): Float64Array => sampleMeans(values, used);
  const byClass = range(scans.probabilities?.columns ?? 0).map((c) =>
    columnOf(scans.probabilities as Matrix, c),
  );
  const probabilities =
    scans.probabilities && transposed(matrixFromRows(byClass.map(meanOf), samples.length));
  const prediction = probabilities ? likeliestClasses(probabilities) : meanOf(scans.prediction);
  const ofScans = used.map((rows, sample) =>
    rows.map((row) => (probabilities ? byClass[prediction[sample]] : scans.prediction)[row]),
  );
  const spread = Float64Array.from(ofScans, (own) =>
    own.length > 1 ? standardDeviation(own) : NaN,
  );
  const notes = new RowNotes(samples.length, true);
  const disagree = disagreement(model);
  const disputed: string[] = [];
  samples.forEach(({ id, rows }, sample) => {
    if (used[sample].length > 1 && disagree(ofScans[sample])) {
      notes.flag(sample, `scans disagree (spread ${rounded(spread[sample], 3)})`);
      disputed.push(quote(id));
    }
    const counts = new Set(used[sample]);
    for (const row of rows.filter((one) => scans.notes.flags[one])) {
      const hasFailed = !counts.has(row) && !scans.notes.refusals.has(row);
      const lead = `${names?.[places[row]] ?? `row ${places[row] + 1}`}${hasFailed ? ", left out" : ""}: `;
      notes.flag(sample, (rows.length > 1 ? lead : "") + scans.notes.flags[row]);
    }
  });
  if (disputed.length > 0) {
    const message = `The scans disagree for ${counted(disputed.length, "sample")}: ${listed(disputed)}. Check their ids, or scan them again.`;
    scans.warnings.push({ code: "scans-disagree", message });
  }
  if (places.length > 1 && samples.length === places.length) {
    const message =
      "No two rows share an id, or have ids such as A1_1 and A1_2 and like curves, so nothing was averaged. Give all the scans of a sample the very same id.";
    scans.warnings.push({ code: "nothing-averaged", message });
  }
  const means = Object.entries(further).map(([name, values]) => [name, meanOf(values)]);
  const { batchOf: ofRows } = scans;
  const batchOf =
    ofRows &&
    Int32Array.from(samples, ({ rows }) => rows.reduce((a, row) => Math.min(a, ofRows[row]), 0));
  const averaged = {
    id: samples.map(({ id }) => id),
    scans: used.map(({ length }) => length),
    spread,
  };
  return [
    { ...scans, prediction, probabilities, batchOf, notes },
    { ...Object.fromEntries(means), ...averaged },
  ];
}

/** What `distances`, `average` and `spec` add. */
export interface FurtherColumns extends Partial<Averaged> {
  t2?: Float64Array;
  q?: Float64Array;
  spec?: Decision[];
}
