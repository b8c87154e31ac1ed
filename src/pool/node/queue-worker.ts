// Works jobs off the queue. Fits run on other threads, so this one is free to renew BullMQ's locks.
import type { Job } from "bullmq";
import { version } from "../../../package.json";
import { reviving } from "./queue-freight";
import { fetchParcel, parcelKey, unwrap } from "./queue-parcel";
import {
  type Connection,
  isOutOfMemory,
  KEPT_SECONDS,
  QUEUE,
  type QueuedJob,
  type QueuedResult,
} from "./redis";
import { failureOf } from "./results";
import type { NodeThreads } from "./threads";

/** A job that has seen this many workers die is taken to be the cause. */
const MOST_STALLS = 3;
const RETRY_MILLISECONDS = 1000;

/** Redis refuses a script for want of memory only at its first write, so no finished fit is refused. */
const SWAP_PARCEL_FOR_RESULT = `
  redis.call("DEL", KEYS[1])
  redis.call("HSETNX", KEYS[2], ARGV[1], ARGV[2])
  redis.call("EXPIRE", KEYS[2], ${KEPT_SECONDS})`;

export interface WorkerOptions {
  /** How long a dead worker's jobs wait before another takes them. */
  readonly lockSeconds: number;
  /** Ends the work, once the jobs in hand are done. */
  readonly signal: AbortSignal;
  log(message: string): void;
}

export async function workOffQueue(
  { bullmq, redis, place, describe }: Connection,
  threads: NodeThreads,
  options: WorkerOptions,
): Promise<void> {
  const { lockSeconds, signal, log } = options;
  let latest = "";
  function logOnce(message: string): void {
    if (message !== latest) log(message);
    latest = message;
  }
  function onError(error: Error): void {
    logOnce(
      isOutOfMemory(error)
        ? `Redis at ${place} is full, and gives out no jobs. Raise its maxmemory. Trying again.`
        : `Redis at ${place}: ${describe(error)}. Trying again.`,
    );
  }
  const freight = redis.duplicate().on("error", onError);
  const carried = <T>(work: Promise<T>): Promise<T> =>
    reviving(freight, work, lockSeconds, () =>
      logOnce(`Redis at ${place} fell silent. Connecting again.`),
    );

  async function deliver(id: string, { results }: QueuedJob, result: QueuedResult): Promise<void> {
    const keys = [parcelKey(id), results];
    await carried(
      freight.eval(SWAP_PARCEL_FOR_RESULT, keys.length, ...keys, id, JSON.stringify(result)),
    );
  }

  async function process({ id = "", data }: Job<QueuedJob>): Promise<void> {
    if (data.version !== version) {
      const message = `A worker has cvma ${version}, and the batch has ${data.version}. Install the same on both.`;
      log(message);
      return deliver(id, data, failureOf(new Error(message)));
    }
    const parcel = await carried(fetchParcel(freight, id, data.parcelBytes));
    // Either another worker has finished it, or Redis lost it and the batch will queue it again.
    if (!parcel) return;
    const job = unwrap(parcel);
    const result = await threads.run("fitPacked", [job]).catch(failureOf);
    await deliver(id, data, result);
    log(
      `${"text" in result ? "Fitted" : "Failed on"} ${job.settings.response} from ${job.tables[0].files[0].path}.`,
    );
  }

  const worker = new bullmq.Worker<QueuedJob>(QUEUE, process, {
    connection: redis,
    // One more than the threads, so that the next job is here when one of them is free.
    concurrency: threads.count + 1,
    lockDuration: 1000 * lockSeconds,
    stalledInterval: 500 * lockSeconds,
    maxStalledCount: MOST_STALLS,
    runRetryDelay: RETRY_MILLISECONDS,
  });
  worker.on("error", onError);
  worker.on("failed", (_, error) => logOnce(`Gave up on a job: ${describe(error)}.`));
  await worker.waitUntilReady();
  log(`Working off the queue at ${place}, ${threads.count} at a time.`);
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  await worker.close(redis.status !== "ready");
  freight.disconnect();
  redis.disconnect();
}
