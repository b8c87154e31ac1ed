// Between the model that users hold and the one that the library works with.

import { isRecord } from "../../core/checks";
import { CvmaError } from "../../core/errors";
import { quote } from "../../core/wording";
import type { AnySummary } from "../summary";
import type { AnyOpenModel, Model, OpenModel } from "./model";
import { FORMAT, FORMAT_VERSION } from "./model";
import { upgradeV1 } from "./upgrade";
import type { ModelV1 } from "./v1/types";
import { pack, unpack } from "./v2/packing";

/** Each model is unpacked once, so that predicting one row at a time is cheap. */
const opened = new WeakMap<object, AnyOpenModel>();

function hasParts(model: unknown, version: number, parts: readonly string[]): boolean {
  return (
    isRecord(model) &&
    model.format === FORMAT &&
    model.formatVersion === version &&
    parts.every((part) => isRecord(model[part]))
  );
}

export function unpackModel(model: Model): OpenModel {
  const { predictor, support, training } = model;
  const unpacked = unpack({ predictor, support, ...(training && { training }) });
  return { ...model, ...(unpacked as object) } as unknown as OpenModel;
}

function openAnew(model: unknown): OpenModel {
  // A program may have kept the object that an earlier release gave it, and never parsed it.
  if (hasParts(model, 1, ["predictor", "calibration", "summary"])) {
    const { predictor, calibration } = model as ModelV1;
    const lists = [predictor.curves, predictor.views, calibration.curves];
    if (lists.every(Array.isArray)) return upgradeV1(model as ModelV1);
  }
  if (hasParts(model, 2, ["predictor", "uncertainty", "support", "summary"])) {
    return unpackModel(model as Model);
  }
  throw new CvmaError(
    "not-a-model",
    `The first argument must be a model from fit or parseModel, but it is ${quote(model)}.`,
  );
}

/** Catches a wrong argument. A model's fields are checked once, by `parseModel`. */
export function openModel<Kind extends AnySummary>(model: Model<Kind>): OpenModel<Kind> {
  const open = opened.get(model) ?? openAnew(model);
  opened.set(model, open);
  return open as OpenModel<Kind>;
}

export function packModel<Kind extends AnySummary>(open: OpenModel<Kind>): Model<Kind> {
  const { files, layout, predictor, uncertainty, support, summary, training } = open;
  const model: Model<Kind> = {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    ...(files && { files }),
    layout,
    predictor: pack(predictor),
    uncertainty,
    support: pack(support),
    summary,
    ...(training && { training: pack(training) }),
  };
  opened.set(model, open);
  return model;
}
