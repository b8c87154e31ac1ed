// A model of classes, on rows whose class is known.

import { CvmaError, rowsWarning, type Warning } from "../../core/errors";
import { createMatrix, matrixFromRows, rowOf, transposed } from "../../core/matrix";
import { option, say } from "../../core/remedies";
import { mean, range } from "../../core/statistics";
import { counted, listed, quote } from "../../core/wording";
import { findColumn, levelOf, matchLevel } from "../../dataset/columns";
import { findCurves } from "../../dataset/curves";
import type { Data } from "../../dataset/data";
import { placesOf, readLabels } from "../../dataset/known-response";
import { brierOfRow, type ClassScores, scoreClasses } from "../../metrics/classification";
import { type Losses, scoreClassMethods } from "../../metrics/method-errors";
import type { OpenModel } from "../../model/format/model";
import { likeliestClasses } from "../../model/members";
import { predictRows } from "../../model/predict-rows";
import type { ClassSummary } from "../../model/summary";
import type { Predictor } from "../../model/types";
import { predictSome } from "../../predict/predict";
import type { Evaluated, EvaluateOptions, Scoring } from "../outcome";
import { lacksSensitivity } from "../skill";
import { testSamples, toBeScored } from "../test-samples";
import { type BasicVerdict, basicVerdict } from "../verdict";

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

function evaluateClasses(
  model: OpenModel<ClassSummary>,
  data: Data,
  options: EvaluateOptions,
): Evaluated<ClassEvaluation> {
  const { response, classes = [] } = model.predictor;
  const { warnings, ...known } = readLabels(data, response);
  const { rows, sets, scans } = toBeScored(model, data, known.rows, options.average);
  const places = placesOf(known.labels, classes);
  const mixed = sets.find((set) => set.some((i) => places[i] !== places[set[0]]));
  if (mixed) {
    const numbers = listed(mixed.map((i) => known.rows[i] + 1));
    const message = say`Rows ${numbers} share an id but not a label, so they cannot be averaged. Correct them, or name the samples with ${option("id")}.`;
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
  const truth = { names: classes, ofRow: Int32Array.from(scored, (i) => own[i]) };
  const probabilities = transposed(matrixFromRows(byClass, scored.length));
  const compared = {
    rows: Int32Array.from(scored, (i) => rows[i]),
    measured: Float64Array.from(truth.ofRow),
    prediction: likeliestClasses(probabilities),
    probabilities,
    flag: scored.map((i) => flag[i]),
    unpredicted: prediction.filter((label) => label === null).length,
  };
  const figures = scoreClasses(truth, probabilities);
  const samples = testSamples(model.predictor, data, compared.rows, compared, truth);
  const ofClasses = classes.map(
    (_, c) => samples.filter((some) => some.some((i) => truth.ofRow[i] === c)).length,
  );
  const lacksSkill = lacksSensitivity(figures, model.summary.error, ofClasses);
  const scores = {
    rows: scored.length,
    ...figures,
    ...(set && {
      coverage: mean(scored.map((i) => Number(set[i].includes(classes[own[i]])))),
      setSize: mean(scored.map((i) => set[i].length)),
    }),
    flagged: compared.flag.filter(Boolean).length,
    ...basicVerdict(model.summary, compared, samples.length, lacksSkill),
    warnings: [...warnings, ...predicted.warnings],
  };
  function cellsOf(row: number): (string | number | boolean)[] {
    const [right, said] = [truth.ofRow[row], compared.prediction[row]];
    return [classes[right], classes[said], 1 - rowOf(probabilities, row)[right], said !== right];
  }
  return { ...compared, scores, cellsOf };
}

/** An error is 1 for a wrong label. */
export function classLosses(
  response: string,
  classes: readonly string[],
  data: Data,
  rows: Int32Array,
  warnings: Warning[],
): (predictor: Predictor) => Losses {
  const column = findColumn(data, response, findCurves(data)[0].rows);
  const labels = Array.from(rows, (row) => levelOf(column, response, row) ?? "");
  const lacking = [...new Set(labels)].filter((label) => !matchLevel(label, classes));
  if (lacking.length > 0) {
    const message = `A fit had no row of the class ${listed(lacking.map(quote))}, so every method got those rows wrong.`;
    warnings.push({ code: "unknown-class", message });
  }
  return (predictor) => {
    const { prediction, probabilities = createMatrix(0, 0) } = predictRows(predictor, data, rows);
    const own = placesOf(labels, predictor.classes ?? []);
    return {
      errors: prediction.map((c, i) => (Number.isNaN(c) ? c : Number(c !== own[i]))),
      brier: prediction.map((_, i) => brierOfRow(rowOf(probabilities, i), own[i])),
    };
  };
}

export const CLASS_SCORING: Scoring<ClassSummary, ClassEvaluation> = {
  responseWarnings: () => [],
  readKnown: readLabels,
  evaluate: evaluateClasses,
  scoreMethods: scoreClassMethods,
};
