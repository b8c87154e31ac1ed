import { isRecord } from "../../core/checks";
import { CvmaError } from "../../core/errors";
import { phrase, say } from "../../core/remedies";
import { quote } from "../../core/wording";
import { checksumOf } from "./checksum";
import type { AnyModel, ClassModel, Model } from "./model";
import { FORMAT, FORMAT_VERSION } from "./model";
import { packModel, unpackModel } from "./open";
import { upgradeV1 } from "./upgrade";
import { firstFault } from "./v1/pieces";
import { schemaV1 } from "./v1/schema";
import type { ModelV1 } from "./v1/types";
import { schemaV2 } from "./v2/schema";

const OPENING = `{"format":"${FORMAT}"`;
const RESTORE = "Restore it from a copy, or fit again.";

function notAModel(reason: string): CvmaError {
  return new CvmaError(
    "not-a-model",
    say`This is not a cvma model: ${reason}. Give ${phrase("savedModel")}.`,
  );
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
  const isFirstFormat = content.formatVersion === 1;
  const unpacked = isFirstFormat ? content : unpackModel(content as unknown as Model);
  const schema = isFirstFormat ? schemaV1() : schemaV2("classes" in Object(content.predictor));
  const fault = firstFault(schema, unpacked);
  if (fault) throw edited(describeFault(unpacked, fault));
  if (checksum === undefined) throw edited("it lacks the checksum that serializeModel writes");
  if (checksum !== checksumOf(content)) throw edited("its content does not match its checksum");
  if (isFirstFormat) return packModel(upgradeV1(content as unknown as ModelV1));
  return content as unknown as Model;
}

/** The same, with the type of a model of classes, which it must be. */
export function parseClassModel(text: string): ClassModel {
  const model: AnyModel = parseModel(text);
  if (model.predictor.classes) return model as ClassModel;
  const message = "This model predicts a number, and not a class. Open it with parseModel.";
  throw new CvmaError("not-a-model", message);
}
