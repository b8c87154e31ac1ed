// Which requests are so little work that the thread which takes them in can answer them itself.

import { startsWith } from "../io/bytes/pieces";
import { delimitedText } from "../io/formats/delimited/index";
import { INSTRUMENT_FORMATS } from "../io/formats/instruments/list";
import { JCAMP } from "../io/formats/instruments/names";
import { FORMATS } from "../io/formats/list";
import type { Table } from "../io/tables/types";
import type { AnyModel } from "../model/format/model";
import { answerOf, partsOfBody } from "./answer";
import { isJson } from "./json-data";
import type { Answer, PredictRequest } from "./types";

export const SMALL_BODY = 256_000;
/** Text takes far longer, since its layout must be found. */
const SMALL_TEXT = 32_000;
/** A sample's scans. However slow the model, they take only so many times as long as one. */
const FEW_ROWS = 8;
/** Bytes of a text, if each of its lines were as long as the longest. */
const SMALL_SPAN = 4 * SMALL_TEXT;
const [LINE_FEED, RETURN] = [10, 13];

/** A short line is read as a whole row, so a wide header makes a large table of a small text. */
function spanOf(text: Uint8Array): number {
  let [lines, longest, start] = [0, 0, 0];
  for (let at = 0; at <= text.length; at++) {
    if (at < text.length && text[at] !== LINE_FEED && text[at] !== RETURN) continue;
    if (at > start) lines++;
    longest = Math.max(longest, at - start);
    start = at + 1;
  }
  return lines * longest;
}

/** Only what is known to hold each value as it is. Workbooks, arrays and JCAMP-DX may be packed. */
function isQuickToRead(request: PredictRequest): boolean {
  const { body } = request;
  if (body.length > SMALL_BODY || startsWith(body, 0x1f, 0x8b)) return false;
  if (isJson(request)) return true;
  const opening = body.subarray(0, 4096);
  const format = FORMATS.find(({ matches }) => matches(opening, body.length)) ?? delimitedText;
  if (format === delimitedText) return body.length <= SMALL_TEXT && spanOf(body) <= SMALL_SPAN;
  return INSTRUMENT_FORMATS.includes(format) && format.name !== JCAMP;
}

/** Nothing, if the request is large. */
export async function answerIfSmall(
  model: AnyModel,
  request: PredictRequest,
): Promise<Answer | undefined> {
  if (!isQuickToRead(request)) return undefined;
  const parts: Table[] = [];
  let rows = 0;
  for await (const part of partsOfBody(model, request)) {
    rows += part.rows;
    if (rows > FEW_ROWS) return undefined;
    parts.push(part);
  }
  return answerOf(model, request, parts);
}
