// A large request, on a worker of the service's own pool.

import { findCurves } from "../dataset/curves";
import { openBytes, wholeFile } from "../io/bytes/source";
import { checkLimit, lowerLimits } from "../io/errors";
import { withoutGzip } from "../io/formats/gzip";
import type { Table } from "../io/tables/types";
import type { AnyModel } from "../model/format/model";
import { parseModel } from "../model/format/parse";
import { answerOf, partsOfBody } from "./answer";
import type { Answer, PredictRequest } from "./types";

/** A model's file in memory that all threads share, so that a request carries no copy of it. */
export interface SharedModel {
  readonly name: string;
  readonly file: SharedArrayBuffer;
}

/** What a body may grow to as it is read. */
export interface ContentLimits {
  readonly unpackedBytes: number;
  readonly rows: number;
  readonly values: number;
}

const opened = new Map<string, AnyModel>();

function modelOf({ name, file }: SharedModel): AnyModel {
  const model = opened.get(name) ?? parseModel(new TextDecoder().decode(new Uint8Array(file)));
  opened.set(name, model);
  return model;
}

/** The readers limit only what they hold at one time. */
async function* within(limits: ContentLimits, parts: AsyncIterable<Table>): AsyncGenerator<Table> {
  const remedy = "Send it in several requests.";
  let [rows, values] = [0, 0];
  for await (const part of parts) {
    rows += part.rows;
    for (const curve of findCurves(part))
      if (curve.kind === "dense") values += curve.rows * curve.grid.length;
    checkLimit(rows, limits.rows, "The body has", "row", remedy);
    checkLimit(values, limits.values, "The body has", "value", remedy);
    yield part;
  }
}

export async function answerShared(
  shared: SharedModel,
  packed: PredictRequest,
  limits: ContentLimits,
): Promise<Answer> {
  const { unpackedBytes, values } = limits;
  lowerLimits({ byte: unpackedBytes, cell: values, number: values, value: values });
  // Unpacked first, since it may be JSON.
  const body = await wholeFile(await withoutGzip(await openBytes(packed.body), []));
  const [model, request] = [modelOf(shared), { ...packed, body }];
  return answerOf(model, request, within(limits, partsOfBody(model, request)));
}
