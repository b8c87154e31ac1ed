// Where each class lies, for the flags and for the report.

import { type Matrix, matrixFromRows, rowOf, selectColumns, selectRows } from "../../core/matrix";
import { median, range } from "../../core/statistics";
import type { Labelled } from "../../dataset/classes";
import type { Weighed } from "../../model/describe";
import type { ClassRecord, TrainingRecord } from "../../model/format/model";
import type { Distances } from "../../pca/distances";
import type { HeldOutPca } from "../../pca/held-out-distances";
import { evenSample } from "../../pca/pca-model";
import type { Described } from "../outcome";
import { type Classified, learnClassSpaces } from "./space";

/** In times the median distance of its own class. */
const FAR_FOR_CLASS = 2;

/** A small class that lies apart is far from the curves of all, and its rows are still not to be flagged. */
function limitsForAllClasses(
  limits: Distances<number>,
  distances: Distances,
  { names, ofRow }: Labelled,
): Distances<number> {
  function raised(name: keyof Distances): number {
    const values = distances[name];
    const ofClasses = names.map((_, c) => values.filter((_, row) => ofRow[row] === c));
    const farthest = Math.max(...ofClasses.filter(({ length }) => length > 1).map(median));
    return Math.max(limits[name], FAR_FOR_CLASS * farthest);
  }
  return { t2: raised("t2"), q: raised("q"), spike: raised("spike") };
}

function recordClasses(
  { kernels, training, classes }: Classified,
  record: TrainingRecord,
  probabilities: Matrix,
  scores: Matrix,
): ClassRecord {
  const rows = evenSample(training.rows, record.rows.length);
  const { names, ofRow } = classes;
  const [{ values }] = training.curves;
  const meanOf = (c: number): Float64Array =>
    kernels.columnMeans(
      selectRows(
        values,
        range(training.rows).filter((row) => ofRow[row] === c),
      ),
    );
  return {
    confidence: Float64Array.from(rows, (row) => Math.max(...rowOf(probabilities, row))),
    scores: selectColumns(selectRows(scores, rows), [0, Math.min(1, scores.columns - 1)]),
    means: matrixFromRows(range(names.length).map(meanOf), values.columns),
  };
}

export function withClassSpaces(
  { support, uncertainty, training: record }: Described,
  classified: Classified,
  pcaModels: readonly HeldOutPca[],
  weighed: Weighed,
  probabilities: Matrix,
): Described {
  const learned = pcaModels.map((_, curve) => learnClassSpaces(classified, curve, weighed));
  const curves = support.curves.map((limits, curve) => ({
    ...limits,
    limits: limitsForAllClasses(limits.limits, pcaModels[curve].distances, classified.classes),
    spaces: learned[curve].map(({ space }) => space),
  }));
  const classes = recordClasses(classified, record, probabilities, learned[0][0].scores);
  return { uncertainty, support: { ...support, curves }, training: { ...record, classes } };
}
