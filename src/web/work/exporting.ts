// A model in a form that runs without cvma.

import type { Warning } from "../../core/errors";
import {
  COEFFICIENT_COLUMNS,
  coefficientWarnings,
  linearCoefficients,
} from "../../export/coefficients";
import { toOnnx } from "../../export/to-onnx";
import { csvLine } from "../../io/writing/csv";
import { noSkillWarnings } from "../../model/describe";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";

export interface Exported {
  readonly content: Uint8Array<ArrayBuffer> | string;
  readonly warnings: readonly Warning[];
}

export function exportModel(
  model: AnyModel,
  form: "onnx" | "coefficients",
  interval?: number,
): Exported {
  const warnings = noSkillWarnings(model.summary);
  if (form === "onnx") return { content: new Uint8Array(toOnnx(model, { interval })), warnings };
  const { predictor } = openModel(model);
  return {
    content: [COEFFICIENT_COLUMNS, ...linearCoefficients(predictor)].map(csvLine).join(""),
    warnings: [...warnings, ...coefficientWarnings(predictor)],
  };
}
