// The R package's requests. The model goes both ways as the file model.json.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { integer } from "../../core/checks";
import { matchName } from "../../dataset/columns";
import { findCurves } from "../../dataset/curves";
import { inputGridOf } from "../../export/instrument";
import { stagesOfEach } from "../../fit/fit";
import type { ListedModel } from "../../fit/held-out-rows";
import {
  basesOf,
  describeForm,
  describePreprocessing,
  describeScores,
  errorAlone,
  weightedCandidates,
} from "../../model/describe";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { parseModel } from "../../model/format/parse";
import { serializeModel } from "../../model/format/serialize";
import { scalarNamesOf } from "../../model/members";
import { READING_RULES } from "../../options/layout";
import { readSettings } from "../../options/settings";
import { spreadStages } from "../../pool/spread";
import { predictForClient } from "../client-predictions";
import { withHelpers } from "../pooled";
import { dataOf, type Frame } from "./frame";
import { inR } from "./voice";

interface Fit extends Frame {
  readonly call: "fit";
  readonly options: { readonly workers?: unknown };
  /** Those of a response that is a factor. */
  readonly levels: readonly string[];
}

interface Predict extends Frame {
  readonly call: "predict";
  readonly options: object;
}

type Request = Fit | Predict | { readonly call: "open" };

const MODEL = "model.json";

function described(model: AnyModel): object {
  const { summary, predictor } = openModel(model);
  const weights = weightedCandidates(summary).map((candidate) => ({
    weight: candidate.weight,
    error: errorAlone(candidate),
    edf: candidate.edf,
    scores: describeScores(candidate, summary),
    form: describeForm(candidate),
    scalars: candidate.scalars.join(", "),
    preprocessing: basesOf(candidate, summary)
      .map((basis) => describePreprocessing(basis, summary))
      .join(", "),
  }));
  return {
    summary: { ...summary, warnings: summary.warnings.map(inR), weights },
    classes: predictor.classes,
    scalars: scalarNamesOf(predictor),
    curves: predictor.curves.map((curve) => ({ name: curve.name, grid: inputGridOf(curve) })),
  };
}

/** For classes, a place among them. A row that was set aside has its own from the fit on all rows. */
function heldOutOf({ heldOut }: ListedModel, rows: number): number[] {
  const each = new Array<number>(rows).fill(NaN);
  for (const { kept, predictions } of heldOut?.rounds ?? [])
    for (const [row, place] of kept.entries()) each[place] = predictions[row];
  return each;
}

async function fitted(request: Fit, folder: string): Promise<object> {
  const { workers, ...options } = request.options;
  const settings = { ...readSettings(options), listsRows: true };
  const threads = workers === undefined ? undefined : integer(1, 1024)(workers, "workers");
  // So the command knows which families of a table's columns to read for this model.
  const names = request.curves.map(({ name }) => name);
  const layout = { rules: READING_RULES, ...(names.length > 1 && { curves: names }) };
  const data = { ...dataOf(request, folder), layout };
  const [model] = await withHelpers(threads, (helpers) =>
    spreadStages(stagesOfEach(data, [settings]), data, helpers),
  );
  writeFileSync(join(folder, MODEL), `${serializeModel(model)}\n`);
  const { levels } = request;
  return {
    ...described(model),
    // A class may be spelled otherwise than its level: without the spaces around it, say.
    levelOfClass: model.predictor.classes?.map((name) =>
      levels.indexOf(matchName(name, levels) ?? name),
    ),
    heldOut: heldOutOf(model, findCurves(data)[0].rows),
    warnings: model.summary.warnings.map(inR),
  };
}

/** Classes go by their places. */
function predicted(saved: AnyModel, request: Predict, folder: string): object {
  const model = openModel(saved);
  const { classes = [], curves } = model.predictor;
  const grids = curves.map(({ grid }) => grid);
  const data = dataOf(request, folder, grids);
  const result = predictForClient(model, data, request.options);
  const warnings = result.warnings.map(inR);
  if (!("probability" in result)) {
    const [fit, lwr, upr] = [result.prediction, result.lower, result.upper].map(
      (column) => column && Array.from(column),
    );
    return { fit, lwr, upr, flag: result.flag, warnings };
  }
  return {
    fit: result.prediction.map((name) => (name === null ? null : classes.indexOf(name))),
    probability: classes.map((name) => Array.from(result.probability[name])),
    set: result.set?.map((set) => set.map((name) => classes.indexOf(name))),
    flag: result.flag,
    warnings,
  };
}

export async function answer(request: Request, folder: string): Promise<object> {
  if (request.call === "fit") return fitted(request, folder);
  const model = parseModel(readFileSync(join(folder, MODEL), "utf8"));
  return request.call === "open" ? described(model) : predicted(model, request, folder);
}
