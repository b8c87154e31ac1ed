// Works jobs off the queue. Fits run on other threads, so this one is free to renew BullMQ's locks.
import type { Job } from "bullmq";
import { version } from "../../../package.json";
import { type Connection, KEPT_SECONDS, QUEUE, type QueuedJob, type QueuedResult } from "./redis";
import { failureOf } from "./results";
import type { NodeThreads } from "./threads";

/** A job that has seen this many workers die is taken to be the cause. */
const MOST_STALLS = 3;

export interface WorkerOptions {
  /** How long a dead worker's jobs wait before another takes them. */
  readonly lockSeconds: number;
  /** Ends the work, once the jobs in hand are done. */
  readonly signal: AbortSignal;
  log(message: string): void;
}

async function resultOf(threads: NodeThreads, job: QueuedJob): Promise<QueuedResult> {
  if (job.version !== version) {
    return failureOf(
      new Error(
        `A worker has cvma ${version}, and the batch has ${job.version}. Install the same on both.`,
      ),
    );
  }
  return threads.run("fitPacked", [job]).catch(failureOf);
}

export async function workOffQueue(
  { bullmq, redis, place, describe }: Connection,
  threads: NodeThreads,
  options: WorkerOptions,
): Promise<void> {
  const { lockSeconds, signal, log } = options;
  async function process({ id = "", data }: Job<QueuedJob>): Promise<void> {
    if (await redis.hexists(data.results, id)) return;
    const result = await resultOf(threads, data);
    await Promise.all([
      redis.hsetnx(data.results, id, JSON.stringify(result)),
      redis.expire(data.results, KEPT_SECONDS),
    ]);
    log(
      `${"text" in result ? "Fitted" : "Failed on"} ${data.settings.response} from ${data.tables[0].files[0].path}.`,
    );
  }
  const worker = new bullmq.Worker<QueuedJob>(QUEUE, process, {
    connection: redis,
    // One more than the threads, so that the next job is here when one of them is free.
    concurrency: threads.count + 1,
    lockDuration: 1000 * lockSeconds,
    stalledInterval: 500 * lockSeconds,
    maxStalledCount: MOST_STALLS,
  });
  let latest = "";
  worker.on("error", (error) => {
    if (describe(error) !== latest) log(`Redis at ${place}: ${describe(error)}. Trying again.`);
    latest = describe(error);
  });
  await worker.waitUntilReady();
  log(`Working off the queue at ${place}, ${threads.count} at a time.`);
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  await worker.close(redis.status !== "ready");
  redis.disconnect();
}
