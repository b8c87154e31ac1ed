// Puts jobs on the queue and collects their results. It relies on no event: it looks at what is in
// Redis. So it picks up where it left off, whoever was restarted.

import { hostname } from "node:os";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import { version } from "../../../package.json";
import { CvmaError } from "../../base/errors";
import { hashOf } from "../../io/node/digests";
import type { Runner } from "./batch";
import { fingerprintOf, type JobLine, type PackedJob, packJob } from "./jobs";
import { type Connection, KEPT_SECONDS, QUEUE, type QueuedJob, type QueuedResult } from "./redis";
import { earlierResult, failureOf, type JobResult, saveResult } from "./results";

/** What is in Redis at a time. */
const MOST_JOBS = 500;
const MOST_BYTES = 128e6;
const LARGEST_JOB = 300e6;
const POLL_MILLISECONDS = 10;
const AUDIT_MILLISECONDS = 3000;
const PATIENCE_SECONDS = 60;

interface Waiting {
  readonly bytes: number;
  /** With nothing, the job was lost and must be queued again. */
  settle(result?: QueuedResult | Error): void;
}

export class QueueSubmitter implements Runner {
  readonly limit = MOST_JOBS;
  private readonly connection: Connection;
  private readonly folder: string;
  private readonly notify: (message: string) => void;
  private readonly queue: Queue<QueuedJob>;
  /** The same for every run into this folder, from this machine. */
  private readonly results: string;
  private readonly waiting = new Map<string, Waiting>();
  private readonly watching: Promise<void>;
  /** Jobs are read and queued one at a time, so that few are in memory. */
  private turn: Promise<unknown> = Promise.resolve();
  private isOpen = true;

  constructor(connection: Connection, folder: string, notify: (message: string) => void) {
    this.connection = connection;
    this.folder = folder;
    this.notify = notify;
    this.results = `${QUEUE}:results:${hashOf(`${hostname()} ${resolve(folder)}`).slice(0, 16)}`;
    this.queue = new connection.bullmq.Queue(QUEUE, {
      connection: connection.redis,
      streams: { events: { maxLen: 100 } },
    });
    this.queue.on("error", () => {});
    this.watching = this.watch();
  }

  /** A command waits while Redis is away, but not for ever. */
  private async patiently<T>(command: Promise<T>): Promise<T> {
    const { place, describe } = this.connection;
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(
        () => reject(new Error(`no answer for ${PATIENCE_SECONDS} seconds`)),
        1000 * PATIENCE_SECONDS,
      ).unref();
    });
    try {
      return await Promise.race([command, silence]);
    } catch (error) {
      throw new CvmaError(
        "queue-unreachable",
        `Lost Redis at ${place}: ${describe(error)}. Run the same command again once it is back.`,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  private async collect(): Promise<void> {
    const { redis } = this.connection;
    for (const id of (await redis.hkeys(this.results)).filter((key) => this.waiting.has(key))) {
      const text = await redis.hget(this.results, id);
      this.waiting.get(id)?.settle(text === null ? undefined : JSON.parse(text));
      // The result is saved as soon as it is settled. Until then, Redis must keep the only copy.
      await sleep(0);
      await redis.hdel(this.results, id);
    }
  }

  /** Finds the jobs that will never have a result: those that Redis lost, or that BullMQ gave up on. */
  private async audit(): Promise<void> {
    const ids = [...this.waiting.keys()];
    const states = await Promise.all(ids.map((id) => this.queue.getJobState(id)));
    for (const [index, id] of ids.entries()) {
      const state = states[index];
      if (
        (state !== "unknown" && state !== "failed") ||
        (await this.connection.redis.hexists(this.results, id))
      )
        continue;
      const reason = state === "failed" ? (await this.queue.getJob(id))?.failedReason : undefined;
      await this.queue.remove(id);
      this.waiting
        .get(id)
        ?.settle(
          reason === undefined
            ? undefined
            : failureOf(new Error(`The workers gave up on it: ${reason}.`)),
        );
    }
  }

  private async watch(): Promise<void> {
    let audited = Date.now();
    let hasWarned = false;
    while (this.isOpen) {
      await sleep(POLL_MILLISECONDS);
      try {
        if (this.waiting.size > 0) await this.patiently(this.collect());
        if (this.waiting.size === 0 || Date.now() - audited < AUDIT_MILLISECONDS) continue;
        await this.patiently(this.audit());
        audited = Date.now();
        if (hasWarned || (await this.patiently(this.queue.getWorkersCount().catch(() => 1))) > 0)
          continue;
        this.notify(
          `Waiting for a worker. Start one with: cvma worker --redis redis://${this.connection.place}`,
        );
        hasWarned = true;
      } catch (error) {
        for (const { settle } of this.waiting.values()) settle(error as Error);
      }
    }
  }

  private async add(id: string, job: PackedJob): Promise<void> {
    // An earlier run may have left the job or its result. One turns into the other, so the order matters.
    if ((await this.queue.getJobState(id)) !== "unknown") return;
    if (await this.connection.redis.hexists(this.results, id)) return;
    const tables = job.tables.map((table) => ({
      ...table,
      files: table.files.map((file) => ({
        ...file,
        bytes: Buffer.from(file.bytes).toString("base64"),
      })),
    }));
    const options = { jobId: id, removeOnComplete: true, removeOnFail: { age: KEPT_SECONDS } };
    await this.queue.add("fit", { ...job, tables, version, results: this.results }, options);
  }

  /** Resolves once the job is queued. Its result comes later, and is nothing if the job was lost. */
  private async submit(
    line: JobLine,
    signal: AbortSignal,
  ): Promise<{ result: JobResult | Promise<JobResult | undefined> }> {
    const queuedBytes = (): number =>
      [...this.waiting.values()].reduce((total, { bytes }) => total + bytes, 0);
    while (queuedBytes() > MOST_BYTES && !signal.aborted) await sleep(POLL_MILLISECONDS);
    signal.throwIfAborted();
    const job = await packJob(line);
    const fingerprint = fingerprintOf(job);
    const earlier = earlierResult(this.folder, line.name, fingerprint);
    if (earlier) return { result: earlier };
    const bytes = job.tables
      .flatMap(({ files }) => files)
      .reduce((total, file) => total + file.bytes.length, 0);
    if (bytes > LARGEST_JOB)
      throw new CvmaError(
        "too-large",
        `A queued job's files may have ${LARGEST_JOB / 1e6} MB. Compress them with gzip.`,
      );

    const id = `job-${hashOf(`${this.results} ${line.name} ${fingerprint}`)}`;
    await this.patiently(this.add(id, job));
    return { result: this.resultOf(id, bytes, line.name, fingerprint) };
  }

  private async resultOf(
    id: string,
    bytes: number,
    name: string,
    fingerprint: string,
  ): Promise<JobResult | undefined> {
    const result = await new Promise<QueuedResult | Error | undefined>((settle) =>
      this.waiting.set(id, { bytes, settle }),
    );
    this.waiting.delete(id);
    if (result instanceof Error) throw result;
    return result && "text" in result ? saveResult(this.folder, name, fingerprint, result) : result;
  }

  async run(line: JobLine, signal: AbortSignal): Promise<JobResult> {
    const submitted = this.turn.then(() => this.submit(line, signal));
    this.turn = submitted.catch(() => {});
    return (await (await submitted).result) ?? this.run(line, signal);
  }

  /** After a whole batch, any results left are of jobs that have since changed. */
  async close(isFinished: boolean): Promise<void> {
    this.isOpen = false;
    if (isFinished) {
      await this.watching;
      await this.patiently(this.connection.redis.del(this.results));
      await this.queue.close();
    }
    this.connection.redis.disconnect();
  }
}
