// One prediction for each sample, from those of its scans.

import type { Matrix } from "../../bindings/matrix";
import { columnOf, matrixFromRows, transposed } from "../../bindings/matrix";
import { CvmaError } from "../base/errors";
import { rowsByKey } from "../base/keys";
import { mean, range, standardDeviation } from "../base/statistics";
import { findCurves } from "../data/curves";
import type { Data } from "../data/data";
import { idsOf } from "../data/ids";
import { likeliestClasses } from "../predictor/members";
import type { PredictedRows } from "../predictor/predict-rows";
import { RowNotes } from "../predictor/row-notes";

export interface Averaged {
  id: string[];
  /** How many of the sample's scans count. One with a flag does not, if another has none. */
  scans: number[];
  /** The standard deviation of their predictions or, for classes, of the likeliest one's probability. */
  spread: Float64Array;
}

/** The rows of each id, as the ids first appear. A row with no id is a sample of its own. */
export function scansOfSamples(data: Data): { id: string; rows: number[] }[] {
  const ids = idsOf(data, range(findCurves(data)[0].rows));
  if (!ids) {
    const message = "To average a sample's scans, the data needs ids. Name their column with --id.";
    throw new CvmaError("missing-column", message);
  }
  return rowsByKey(ids.map((id, row) => id || row)).map((rows) => ({ id: ids[rows[0]], rows }));
}

/** The same as if each sample were one row. The `further` columns are averaged too. */
export function averageScans(
  data: Data,
  scans: PredictedRows,
  further: Record<string, Float64Array>,
): [PredictedRows, Averaged] {
  const samples = scansOfSamples(data);
  const used = samples.map(({ rows }) => {
    const predicted = rows.filter((row) => !scans.notes.refusals.has(row));
    const sound = predicted.filter((row) => !scans.notes.flags[row]);
    return sound.length > 0 ? sound : predicted;
  });
  const meanOf = (values: Float64Array): Float64Array =>
    Float64Array.from(used, (rows) => mean(rows.map((row) => values[row])));
  const byClass = range(scans.probabilities?.columns ?? 0).map((c) =>
    columnOf(scans.probabilities as Matrix, c),
  );
  const probabilities =
    scans.probabilities && transposed(matrixFromRows(byClass.map(meanOf), samples.length));
  const prediction = probabilities ? likeliestClasses(probabilities) : meanOf(scans.prediction);
  const spread = prediction.map((value, sample) => {
    const ofScans = used[sample].map(
      (row) => (probabilities ? byClass[value] : scans.prediction)[row],
    );
    return ofScans.length > 1 ? standardDeviation(ofScans) : NaN;
  });
  const notes = new RowNotes(samples.length, true);
  samples.forEach(({ rows }, sample) => {
    for (const row of rows.filter((one) => scans.notes.flags[one]))
      notes.flag(sample, (rows.length > 1 ? `row ${row + 1}: ` : "") + scans.notes.flags[row]);
  });
  const means = Object.entries(further).map(([name, values]) => [name, meanOf(values)]);
  const averaged = {
    id: samples.map(({ id }) => id),
    scans: used.map(({ length }) => length),
    spread,
  };
  return [
    { ...scans, prediction, probabilities, notes },
    { ...Object.fromEntries(means), ...averaged },
  ];
}

/** What `distances` and `average` add. */
export interface FurtherColumns extends Partial<Averaged> {
  t2?: Float64Array;
  q?: Float64Array;
}
