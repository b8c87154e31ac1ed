import { checkOptions, isRecord, trueOrFalse } from "../base/checks";
import { CvmaError } from "../base/errors";
import { quote } from "../base/wording";
import { checkModel } from "./check-model";
import { checksumOf } from "./checksum";
import { firstFault } from "./schema/index";
import { FORMAT, FORMAT_VERSION, type Model, type Summary } from "./types";

const OPENING = `{"format":"${FORMAT}"`;
const RESTORE = "Restore it from a copy, or fit again.";

/** Outliers name training rows. */
function withoutRows(summary: Summary): Summary {
  return { ...summary, outliers: [] };
}

/** The model as JSON. `parseModel` gives back one that predicts the same, bit for bit. */
export function serializeModel(model: Model, options: { slim?: boolean } = {}): string {
  checkModel(model);
  const { slim } = checkOptions<{ slim?: boolean }>(options, { slim: trueOrFalse });
  const { format, formatVersion, layout, predictor, calibration } = model;
  const [summary, training] = slim ? [withoutRows(model.summary)] : [model.summary, model.training];
  const content = { format, formatVersion, layout, predictor, calibration, summary, training };
  return JSON.stringify({ ...content, checksum: checksumOf(content) });
}

function notAModel(reason: string): CvmaError {
  const remedy = "Give what `cvma fit --out` or serializeModel wrote.";
  return new CvmaError("not-a-model", `This is not a cvma model: ${reason}. ${remedy}`);
}

function edited(detail: string): CvmaError {
  return new CvmaError("model-edited", `The model was edited or damaged: ${detail}. ${RESTORE}`);
}

function hasUnclosedBrace(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "\\") i++;
    else if (text[i] === '"') isInString = !isInString;
    else if (!isInString && text[i] === "{") depth++;
    else if (!isInString && text[i] === "}") depth--;
  }
  return depth > 0;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const start = text.slice(0, 200).replace(/\s/g, "");
    if (!OPENING.startsWith(start) && !text.includes(`"${FORMAT}"`)) {
      throw notAModel("it is not JSON");
    }
    const isWhole = start !== "" && !hasUnclosedBrace(text);
    if (isWhole || /"checksum":\s*"\w+"\s*}\s*$/.test(text.slice(-100))) {
      throw edited("it is no longer valid JSON");
    }
    throw new CvmaError("model-cut-short", `The model is cut short (truncated). ${RESTORE}`);
  }
}

function describeFault(content: unknown, path: PropertyKey[]): string {
  const value = path.reduce((within, key) => Object(within)[key], content);
  const field = path.map(String).join(".");
  if (value === undefined) return `${field} is missing`;
  if (path.at(-1) === "kind") return `${field} is the unknown kind ${quote(value)}`;
  return typeof value === "object" ? `${field} is not valid` : `${field} cannot be ${quote(value)}`;
}

/** Opens a saved model, and checks every field of it. */
export function parseModel(text: string): Model {
  if (typeof text !== "string") throw notAModel(`parseModel takes text, and got ${quote(text)}`);
  const saved = parseJson(text.replace(/^\uFEFF/, ""));
  if (!isRecord(saved) || saved.format !== FORMAT) throw notAModel(`its format is not "${FORMAT}"`);
  const { checksum, ...content } = saved;
  if (Number.isInteger(content.formatVersion) && Number(content.formatVersion) > FORMAT_VERSION) {
    throw new CvmaError(
      "model-too-new",
      `The model has format version ${content.formatVersion}, from a later cvma. ` +
        `This one reads up to version ${FORMAT_VERSION}. Upgrade cvma to open it.`,
    );
  }
  const fault = firstFault(content);
  if (fault) throw edited(describeFault(content, fault));
  if (checksum !== checksumOf(content)) throw edited("its content does not match its checksum");
  return content as unknown as Model;
}
