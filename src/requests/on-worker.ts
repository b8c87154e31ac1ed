// A large request, on a worker of the service's own pool.

import { findCurves } from "../dataset/curves";
import { openBytes, wholeFile } from "../io/bytes/source";
import { checkLimit, lowerLimits } from "../io/errors";
import { withoutGzip } from "../io/formats/gzip";
import type { Table } from "../io/tables/types";
import type { AnyModel } from "../model/format/model";
import { parseModel } from "../model/format/parse";
import { answerOf, partsOfBody } from "./answer";
import { isJson } from "./json-data";
import type { Answer, PredictRequest } from "./types";

/** A model's file in memory that all threads share, so that a request carries no copy of it. */
export interface SharedModel {
  readonly name: string;
  readonly file: SharedArrayBuffer;
}

/** What a body may grow to as it is read. */
export interface ContentLimits {
  readonly bodyBytes: number;
  readonly unpackedBytes: number;
  readonly rows: number;
  readonly values: number;
}

const SPLIT = "Send it in several requests.";
/** Enough for two sparse curves, each with its times and its values. */
const LISTS_PER_ROW = 5;
const [BRACKET, BRACE] = [0x5b, 0x7b];

const opened = new Map<string, AnyModel>();

function modelOf({ name, file }: SharedModel): AnyModel {
  const model = opened.get(name) ?? parseModel(new TextDecoder().decode(new Uint8Array(file)));
  opened.set(name, model);
  return model;
}

/** The readers limit only what they hold at one time. */
async function* within(limits: ContentLimits, parts: AsyncIterable<Table>): AsyncGenerator<Table> {
  let [rows, values] = [0, 0];
  for await (const part of parts) {
    rows += part.rows;
    for (const curve of findCurves(part))
      if (curve.kind === "dense") values += curve.rows * curve.grid.length;
    checkLimit(rows, limits.rows, "The body has", "row", SPLIT);
    checkLimit(values, limits.values, "The body has", "value", SPLIT);
    yield part;
  }
}

/** JSON is parsed whole, into many times its size, before its rows can be counted. */
function checkJsonSize(body: Uint8Array, { bodyBytes, rows }: ContentLimits): void {
  checkLimit(body.length, bodyBytes, "Unpacked, the JSON has", "byte", SPLIT);
  let lists = 0;
  for (let at = 0; at < body.length; at++) if (body[at] === BRACKET || body[at] === BRACE) lists++;
  checkLimit(lists, LISTS_PER_ROW * rows, "The JSON has", "list", SPLIT);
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
  if (isJson(request)) checkJsonSize(body, limits);
  return answerOf(model, request, within(limits, partsOfBody(model, request)));
}
