// The door: a model of any format is checked by that format's schema, and leaves as today's.

import type * as v from "valibot";
import { CvmaError } from "../../core/errors";
import { quote } from "../../core/wording";
import { type AnyOpenModel, FORMAT_VERSION } from "./model";
import { upgradeV1, upgradeV2 } from "./upgrade";
import { firstFault } from "./v1/pieces";
import { schemaV1 } from "./v1/schema";
import { unpack } from "./v2/packing";
import { schemaV2 } from "./v2/schema";
import { schemaV3 } from "./v3/schema";

export const RESTORE = "Restore it from a copy, or fit again.";

export function edited(detail: string): CvmaError {
  return new CvmaError("model-edited", `The model was edited or damaged: ${detail}. ${RESTORE}`);
}

function describeFault(content: unknown, path: PropertyKey[]): string {
  const value = path.reduce((within, key) => Object(within)[key], content);
  const field = path.map(String).join(".");
  if (value === undefined) return `${field} is missing`;
  if (path.at(-1) === "kind") return `${field} is the unknown kind ${quote(value)}`;
  return typeof value === "object" ? `${field} is not valid` : `${field} cannot be ${quote(value)}`;
}

function checked<Value>(schema: v.GenericSchema<Value>, content: unknown): Value {
  const fault = firstFault(schema, content);
  if (fault) throw edited(describeFault(content, fault));
  return content as Value;
}

/** `content` is a saved model without its checksum. */
export function checkModel(content: Record<string, unknown>): AnyOpenModel {
  const { formatVersion, predictor, support, training } = content;
  if (Number.isInteger(formatVersion) && Number(formatVersion) > FORMAT_VERSION) {
    throw new CvmaError(
      "model-too-new",
      `The model has format version ${formatVersion}, from a later cvma. ` +
        `This one reads up to version ${FORMAT_VERSION}. Upgrade cvma to open it.`,
    );
  }
  if (formatVersion === 1) return upgradeV1(checked(schemaV1(), content));
  const arrays = unpack({ predictor, support, ...(training !== undefined && { training }) });
  const unpacked = { ...content, ...(arrays as object) };
  const hasClasses = Object(predictor).classes !== undefined;
  if (formatVersion === 2) return upgradeV2(checked(schemaV2(hasClasses), unpacked));
  return checked(schemaV3(hasClasses), unpacked);
}
