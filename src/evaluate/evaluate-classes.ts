import type { Warning } from "../core/errors";
import { CvmaError, rowsWarning } from "../core/errors";
import type { Matrix } from "../core/matrix";
import { matrixFromRows, transposed } from "../core/matrix";
import { mean, range } from "../core/statistics";
import { counted, listed, quote } from "../core/wording";
import type { Labelled } from "../dataset/classes";
import type { Data } from "../dataset/data";
import type { ClassScores } from "../metrics/classification";
import { scoreClasses } from "../metrics/classification";
import type { OpenModel } from "../model/format/model";
import type { ClassSummary } from "../model/summary";
import type { PredictOptions } from "../predict/predict";
import { predictSome } from "../predict/predict";
import { testSamples, toBeScored } from "../predict/samples";
import { placesOf, readLabels } from "./known-response";
import { lacksSensitivity } from "./skill";
import { type BasicVerdict, basicVerdict } from "./verdict";

export interface ClassEvaluation extends ClassScores, BasicVerdict {
  /** How many were scored. */
  rows: number;
  /** How many of those are unlike the training data. */
  flagged: number;
  /** With an interval: the share of rows whose class is in their set, and the sets' mean size. */
  coverage?: number;
  setSize?: number;
  warnings: Warning[];
}

/** The rows that have both a known label and a prediction. */
export interface ComparedClasses {
  readonly rows: Int32Array;
  readonly truth: Labelled;
  readonly probabilities: Matrix;
  readonly set?: readonly string[][];
  readonly flag: string[];
  readonly unpredicted: number;
  readonly warnings: Warning[];
}

export function compareClasses(
  model: OpenModel<ClassSummary>,
  data: Data,
  options: PredictOptions,
): ComparedClasses {
  const { response, classes = [] } = model.predictor;
  const { warnings, ...known } = readLabels(data, response);
  const { rows, sets, scans } = toBeScored(data, known.rows, options.average);
  const places = placesOf(known.labels, classes);
  const mixed = sets.find((set) => set.some((i) => places[i] !== places[set[0]]));
  if (mixed) {
    const numbers = listed(mixed.map((i) => known.rows[i] + 1));
    const message = `Rows ${numbers} share an id but not a label, so they cannot be averaged. Correct them, or name the samples with --id.`;
    throw new CvmaError("invalid-value", message, known.rows[mixed[0]] + 1);
  }
  const labels = sets.map(([first]) => known.labels[first]);
  const own = sets.map(([first]) => places[first]);
  const predicted = predictSome(model, data, options, scans);
  const { prediction, probability, set, flag = [] } = predicted;
  const scored = range(rows.length).filter((i) => own[i] >= 0 && prediction[i] !== null);
  const unknown = range(rows.length).filter((i) => own[i] < 0);
  if (unknown.length > 0) {
    const names = listed([...new Set(unknown.map((i) => quote(labels[i])))]);
    const ofModel = `The model's classes are ${listed(classes.map(quote))}.`;
    if (scored.length === 0) {
      const message = `No row has a label that the model knows, but ${names}. ${ofModel} To see if these rows are flagged, use predict.`;
      throw new CvmaError("unknown-level", message);
    }
    const flagged = unknown.filter((i) => flag[i]).length;
    const lead = `${ofModel} Did not score ${counted(unknown.length, "row")} labelled ${names}, of which the flags caught ${flagged}`;
    warnings.push(
      rowsWarning(
        "unknown-class",
        lead,
        unknown.map((i) => rows[i]),
      ),
    );
  }
  const byClass = classes.map((name) => scored.map((i) => probability[name][i]));
  return {
    rows: Int32Array.from(scored, (i) => rows[i]),
    truth: { names: classes, ofRow: Int32Array.from(scored, (i) => own[i]) },
    probabilities: transposed(matrixFromRows(byClass, scored.length)),
    set: set && scored.map((i) => set[i]),
    flag: scored.map((i) => flag[i]),
    unpredicted: prediction.filter((label) => label === null).length,
    warnings: [...warnings, ...predicted.warnings],
  };
}

export function scoreComparedClasses(
  { summary }: OpenModel<ClassSummary>,
  data: Data,
  compared: ComparedClasses,
): ClassEvaluation {
  const { rows, truth, probabilities, set, flag, warnings } = compared;
  const scores = scoreClasses(truth, probabilities);
  const samples = testSamples(data, rows, Float64Array.from(truth.ofRow), truth);
  const ofClasses = truth.names.map(
    (_, c) => samples.filter((scans) => scans.some((i) => truth.ofRow[i] === c)).length,
  );
  const lacksSkill = lacksSensitivity(scores, summary.error, ofClasses);
  return {
    rows: rows.length,
    ...scores,
    ...(set && {
      coverage: mean(set.map((names, i) => Number(names.includes(truth.names[truth.ofRow[i]])))),
      setSize: mean(set.map(({ length }) => length)),
    }),
    flagged: flag.filter(Boolean).length,
    ...basicVerdict(summary, compared, samples.length, lacksSkill),
    warnings,
  };
}
