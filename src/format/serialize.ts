import { checkOptions, trueOrFalse } from "../base/checks";
import { checksumOf } from "./checksum";
import type { Model, OpenModel } from "./model";
import { openModel, packModel } from "./open";

/** Outliers name training rows. */
function withoutRows({ training: _, ...model }: OpenModel): OpenModel {
  return { ...model, summary: { ...model.summary, outliers: [] } };
}

/** The model as JSON. `parseModel` gives back one that predicts the same, bit for bit. */
export function serializeModel(model: Model, options: { slim?: boolean } = {}): string {
  const open = openModel(model);
  const { slim } = checkOptions<{ slim?: boolean }>(options, { slim: trueOrFalse });
  const content = packModel(slim ? withoutRows(open) : open);
  return JSON.stringify({ ...content, checksum: checksumOf(content) });
}
