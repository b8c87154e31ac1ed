// Taking in a request's body.

import type { IncomingMessage, ServerResponse } from "node:http";
import { CvmaError, reworded } from "../../core/errors";
import { say } from "../../core/remedies";
import { quote } from "../../core/wording";
import { invalidData } from "../../dataset/data";
import { invalidTable } from "../../io/errors";
import { isJson } from "../../requests/json-data";
import { SMALL_BODY } from "../../requests/small";
import type { Answer, PredictRequest } from "../../requests/types";
import { Refusal } from "./refusal";
import type { Room } from "./room";

const AS_IT_IS = "Send the file itself as the body, as `curl --data-binary @FILE` does.";

function checkPacking({ headers }: IncomingMessage): void {
  if (/^multipart\//i.test(headers["content-type"] ?? ""))
    throw new Refusal(415, "unsupported-body", `The body is a form. ${AS_IT_IS}`);
  const coding = headers["content-encoding"] ?? "";
  if (!/^(identity|(x-)?gzip)?$/i.test(coding)) {
    const message = `The body is packed as ${quote(coding)}. Use gzip, or no packing.`;
    throw new Refusal(415, "unsupported-body", message, { "accept-encoding": "gzip" });
  }
}

/** What its headers already rule out is refused before the client is told to send it. */
export async function receive(
  request: IncomingMessage,
  response: ServerResponse,
  room: Room,
  goAhead: () => void,
): Promise<Buffer> {
  checkPacking(request);
  function admit(size: number): void {
    if (size > SMALL_BODY) room.take(response, size);
  }
  admit(Number(request.headers["content-length"] ?? 0));
  goAhead();
  const pieces: Buffer[] = [];
  let size = 0;
  await new Promise((resolve, reject) => {
    function onData(piece: Buffer): void {
      size += piece.length;
      pieces.push(piece);
      try {
        admit(size);
      } catch (error) {
        request.off("data", onData);
        pieces.length = 0;
        reject(error);
      }
    }
    request.on("data", onData).on("end", resolve).on("error", reject);
  });
  if (size === 0) throw invalidData(`The body is empty. ${AS_IT_IS}`);
  return Buffer.concat(pieces.splice(0), size);
}

/** `curl -d @FILE` drops the ends of lines. What is left is a header alone, or fails for some other reason. */
export async function mindingLostLines(
  { headers }: IncomingMessage,
  asked: PredictRequest,
  work: () => Promise<Answer>,
): Promise<Answer> {
  const mayHaveLostLines = (): boolean =>
    headers["content-type"] === "application/x-www-form-urlencoded" &&
    !isJson(asked) &&
    ![..."\n\r\0"].some((mark) => asked.body.includes(mark.charCodeAt(0)));
  const hint = `The body is a single line. ${AS_IT_IS}`;
  const answer = await work().catch((error: unknown) => {
    const isExplained = error instanceof CvmaError && mayHaveLostLines();
    throw isExplained ? reworded(error, say`${error} ${hint}`) : error;
  });
  if (answer.rows === 0 && mayHaveLostLines()) throw invalidTable(hint);
  return answer;
}
