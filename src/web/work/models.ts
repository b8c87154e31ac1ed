// Saved models, and what is shown of one.

import { type UnzipFileInfo, unzipSync } from "fflate";
import { CvmaError, reworded } from "../../core/errors";
import { columnOf } from "../../core/matrix";
import { say } from "../../core/remedies";
import { quote } from "../../core/wording";
import { LARGEST_TEXT } from "../../dataset/limits";
import { checkLimit } from "../../io/errors";
import { baseOf } from "../../io/samples/file-name";
import { isHidden } from "../../io/tables/folders";
import type { AnyModel, TrainingRecord } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { parseModel } from "../../model/format/parse";
import type { Comparison } from "../../report/comparison-section";
import { reportBody, reportPage } from "../../report/report";
import type { Picked } from "../inputs/source";
import { bytesOf } from "./contents";
import { isModel } from "./sorting";

const JSON_NAME = /\.json$/i;

function parsed(name: string, bytes: Uint8Array): AnyModel {
  try {
    return parseModel(new TextDecoder().decode(bytes));
  } catch (error) {
    throw error instanceof CvmaError ? reworded(error, say`${name}: ${error}`) : error;
  }
}

/** The JSON files in an archive such as the page saves. None if it is no archive. */
function jsonIn(bytes: Uint8Array): [string, Uint8Array][] {
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean =>
    JSON_NAME.test(name) && !isHidden(baseOf(name)) && originalSize <= LARGEST_TEXT;
  try {
    return Object.entries(unzipSync(bytes, { filter }));
  } catch {
    return [];
  }
}

async function modelsIn(picked: Picked): Promise<AnyModel[]> {
  const { name, file } = picked;
  checkLimit(file.size, LARGEST_TEXT, `${name} has`, "byte", "Check that it is the right file.");
  if (JSON_NAME.test(name) || (await isModel(picked))) return [parsed(name, await bytesOf(picked))];
  const packed = /\.zip$/i.test(name) ? jsonIn(await bytesOf(picked)) : [];
  if (packed.length > 0) return packed.map(([inner, bytes]) => parsed(inner, bytes));
  throw new CvmaError(
    "not-a-model",
    `${name} is not a model. Load a model's .json file here, or fit one above. The place for new samples then opens below. Samples to fit on go under “Training data”.`,
  );
}

export async function load(files: readonly Picked[]): Promise<AnyModel[]> {
  const models = (await Promise.all(files.map(modelsIn))).flat();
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
export interface RowPoints
  extends Pick<TrainingRecord, "rows" | "ids" | "measured" | "sides" | "heldOut"> {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

function pointsOf({ rows, ids, measured, sides, heldOut, classes }: TrainingRecord): RowPoints {
  const [x, y] = classes ? [0, 1].map((k) => columnOf(classes.scores, k)) : [measured, heldOut];
  return { rows, ids, measured, sides, heldOut, x, y };
}

export function report(model: AnyModel, comparison?: Comparison): Drawn & { points?: RowPoints } {
  const body = reportBody(model, undefined, {}, comparison);
  const { training } = openModel(model);
  return {
    body,
    page: reportPage(model.summary.response, body),
    points: training && pointsOf(training),
  };
}
