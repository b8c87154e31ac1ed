// What the Python and R clients predict. Rows that cannot be predicted are no error, even where they are all.

import type { Warning } from "../core/errors";
import type { Data } from "../dataset/data";
import { noSkillWarnings } from "../model/describe";
import type { AnyOpenModel } from "../model/format/model";
import { predictPart, readPredictOptions } from "../predict/predict";
import { Tally } from "../predict/tally";

export function predictForClient(
  model: AnyOpenModel,
  data: Data,
  options: object,
): ReturnType<typeof predictPart> & { warnings: Warning[] } {
  const tally = new Tally(model.predictor);
  const columns = predictPart(model, data, readPredictOptions(options), (rows) => tally.add(rows));
  return { ...columns, warnings: [...noSkillWarnings(model.summary), ...tally.warnings()] };
}
