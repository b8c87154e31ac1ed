import { checkOptions, trueOrFalse } from "../../core/checks";
import { checksumOf } from "./checksum";
import type { AnyModel } from "./model";
import { openModel, packModel } from "./open";
import { slimmed } from "./slim";

/** The model as JSON. `parseModel` gives back one that predicts the same, bit for bit. */
export function serializeModel(model: AnyModel, options: { slim?: boolean } = {}): string {
  const open = openModel(model);
  const { slim } = checkOptions<{ slim?: boolean }>(options, { slim: trueOrFalse });
  // A slim model stays so, whatever a transfer has added to it.
  const content = packModel(slim || !open.training ? slimmed(open) : open);
  return JSON.stringify({ ...content, checksum: checksumOf(content) });
}
