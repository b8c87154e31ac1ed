import { strToU8, zipSync } from "fflate";
import { fileFor } from "../../io/writing/file-names";
import type { AnyModel } from "../../model/format/model";
import { serializeModel } from "../../model/format/serialize";

const TYPES = {
  csv: "text/csv",
  html: "text/html",
  json: "application/json",
  onnx: "application/octet-stream",
  zip: "application/zip",
};

export function download(stem: string, ending: keyof typeof TYPES, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: TYPES[ending] }));
  Object.assign(document.createElement("a"), {
    href,
    download: fileFor(stem, `.${ending}`),
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A model that was transferred must not pass for its original. */
export function stemFor({ summary }: AnyModel): string {
  return summary.response + (summary.transfers ? "-transferred" : "");
}

/** Several come as one archive. */
export function downloadModels(models: readonly AnyModel[], slim = false): void {
  const files = models.map((model) => ({
    stem: stemFor(model),
    text: `${serializeModel(model, { slim })}\n`,
  }));
  if (files.length === 1) {
    download(files[0].stem, "json", files[0].text);
    return;
  }
  const entries = files.map(({ stem, text }) => [fileFor(stem, ".json"), strToU8(text)]);
  download("models", "zip", zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>);
}
