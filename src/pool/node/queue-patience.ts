// A batch's commands wait while Redis is away, but not for ever.

import { CvmaError } from "../../core/errors";
import { type Connection, isOutOfMemory } from "./redis";

const PATIENCE_SECONDS = 60;

function failureOfRedis({ place, describe }: Connection, error: unknown): CvmaError {
  const cause = describe(error);
  if (isOutOfMemory(error))
    return new CvmaError("queue-full", `Redis at ${place} is full. Raise its maxmemory.`);
  return new CvmaError(
    "queue-unreachable",
    (error as Error).name === "ReplyError"
      ? `Redis at ${place} refused a command: ${cause}. Mend that, and run the same command again.`
      : `Lost Redis at ${place}: ${cause}. Run the same command again once it is back.`,
  );
}

/** Only silence counts, since on a slow link a large job or model may take any time. */
export async function patiently<T>(connection: Connection, work: Promise<T>): Promise<T> {
  const { redis } = connection;
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    let heard = redis.stream.bytesRead;
    let silentSeconds = 0;
    timer = setInterval(() => {
      const isAnswering = redis.status === "ready" && redis.stream.bytesRead !== heard;
      heard = redis.stream.bytesRead;
      silentSeconds = isAnswering ? 0 : silentSeconds + 1;
      if (silentSeconds >= PATIENCE_SECONDS)
        reject(new Error(`no answer for ${PATIENCE_SECONDS} seconds`));
    }, 1000).unref();
  });
  try {
    return await Promise.race([work, silence]);
  } catch (error) {
    throw failureOfRedis(connection, error);
  } finally {
    clearInterval(timer);
  }
}
