// The models that are served, by name.

import { basename } from "node:path";
import { conflict } from "../../core/checks";
import { quote } from "../../core/wording";
import { inputGridOf } from "../../export/instrument";
import { inFile, readBytes } from "../../io/node/files";
import { modelChecksum } from "../../model/format/checksum";
import type { AnyModel } from "../../model/format/model";
import { openModel } from "../../model/format/open";
import { parseModel } from "../../model/format/parse";
import { scalarTermsOf } from "../../model/members";
import { isUsed, prepare } from "../../model/prepared";
import type { SharedModel } from "../../requests/on-worker";
import { modelPaths } from "../inputs";

export interface Served {
  readonly model: AnyModel;
  readonly shared: SharedModel;
}

async function load(name: string, path: string): Promise<Served> {
  const bytes = await readBytes(path);
  const file = new SharedArrayBuffer(bytes.length);
  new Uint8Array(file).set(bytes);
  return { model: parseModel(bytes.toString("utf8")), shared: { name, file } };
}

/** Each is read once, so that a file which changes later cannot make two threads disagree. */
export async function loadServed(given: readonly string[]): Promise<Map<string, Served>> {
  const paths = new Map<string, string>();
  for (const path of given.flatMap(modelPaths)) {
    // A Mac may store an accent apart from its letter.
    const name = basename(path, ".json").normalize();
    if (paths.has(name)) {
      throw conflict(
        `${paths.get(name)} and ${path} would both be served as ${quote(name)}. Rename one, or leave it out.`,
      );
    }
    paths.set(name, path);
  }
  const served = new Map<string, Served>();
  for (const [name, path] of paths) served.set(name, await inFile(path, () => load(name, path)));
  return served;
}

/** Its inputs are those that have any weight, since a request may leave the others out. */
export function describeServed({ model, shared }: Served): object {
  const { predictor } = openModel(model);
  const prepared = prepare(predictor);
  const used = predictor.curves.filter((_, index) => isUsed(prepared[index].stage));
  const curves = (used.length > 0 ? used : predictor.curves).map((curve) => {
    const { name, kind, units } = curve;
    return { name, kind, grid: inputGridOf(curve), units };
  });
  const terms = new Map(scalarTermsOf(predictor).map((term) => [term.name, term]));
  const scalars = Array.from(terms, ([name, term]) => ({
    name,
    ...(term.kind === "categorical" && { levels: term.levels }),
  }));
  return {
    name: shared.name,
    response: predictor.response,
    classes: predictor.classes,
    inputs: { curves, scalars, batch: predictor.batches?.column },
    checksum: modelChecksum(model),
  };
}
