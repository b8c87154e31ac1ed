// Saved models, and what is shown of one.

import { columnOf } from "../../../bindings/matrix";
import { CvmaError, reworded } from "../../base/errors";
import { quote } from "../../base/wording";
import { LARGEST_TEXT } from "../../data/limits";
import type { AnyModel, TrainingRecord } from "../../format/model";
import { openModel } from "../../format/open";
import { parseModel } from "../../format/parse";
import { checkLimit } from "../../io/errors";
import { reportBody, reportPage } from "../../report/report";
import type { Picked } from "../inputs/source";
import { bytesOf } from "./contents";
import { isModel } from "./sorting";

async function loadOne(picked: Picked): Promise<AnyModel> {
  if (!/\.json$/i.test(picked.name) && !(await isModel(picked))) {
    const remedy = /\.zip$/i.test(picked.name)
      ? "Unpack it, and load the .json files in it."
      : "Load a model's .json file here, or fit one above. The place for new samples then opens below. Samples to fit on go under “Training data”.";
    throw new CvmaError("not-a-model", `${picked.name} is not a model. ${remedy}`);
  }
  checkLimit(
    picked.file.size,
    LARGEST_TEXT,
    `${picked.name} has`,
    "byte",
    "Check that it is the right file.",
  );
  const text = new TextDecoder().decode(await bytesOf(picked));
  try {
    return parseModel(text);
  } catch (error) {
    throw error instanceof CvmaError ? reworded(error, `${picked.name}: ${error.message}`) : error;
  }
}

export async function load(files: readonly Picked[]): Promise<AnyModel[]> {
  const models = await Promise.all(files.map(loadOne));
  const responses = models.map(({ summary }) => summary.response);
  const repeated = responses.find((name, index) => responses.indexOf(name) < index);
  if (repeated === undefined) return models;
  throw new CvmaError(
    "not-a-model",
    `Several of the files are models of ${quote(repeated)}. Load one of them.`,
  );
}

/** Some HTML to show, and a whole page to save. */
export interface Drawn {
  readonly body: string;
  readonly page: string;
}

/** The training rows as points: predicted against measured or, for classes, their two scores. */
export interface RowPoints extends Pick<TrainingRecord, "rows" | "ids" | "measured" | "heldOut"> {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

function pointsOf({ rows, ids, measured, heldOut, classes }: TrainingRecord): RowPoints {
  const [x, y] = classes ? [0, 1].map((k) => columnOf(classes.scores, k)) : [measured, heldOut];
  return { rows, ids, measured, heldOut, x, y };
}

export function report(model: AnyModel): Drawn & { points?: RowPoints } {
  const body = reportBody(model);
  const { training } = openModel(model);
  return {
    body,
    page: reportPage(model.summary.response, body),
    points: training && pointsOf(training),
  };
}
