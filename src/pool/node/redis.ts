// The connection to Redis, and what the submitter and the workers agree on. BullMQ is optional, so
// it is loaded only here and only when it is asked for.

import type { Redis } from "ioredis";
import { CvmaError } from "../../core/errors";
import { type Message, option, say } from "../../core/remedies";
import { parseAddress, placeOf, secretsOf, tlsOf, workerCommandOf } from "./redis-address";
import type { Failure, FittedJob } from "./results";

export const QUEUE = "cvma";
/** Results that no submitter collects go after a week. */
export const KEPT_SECONDS = 7 * 24 * 3600;
const CONNECT_MILLISECONDS = 3000;
/** So that a router does not take a waiting worker for gone. */
const KEEP_ALIVE_MILLISECONDS = 30_000;

/** All that BullMQ carries. The rest is in the job's parcel. */
export interface QueuedJob {
  readonly version: string;
  /** The hash in which the result goes, under the job's id. BullMQ would copy it into its events. */
  readonly results: string;
  readonly parcelBytes: number;
}

export type QueuedResult = FittedJob | Failure;

export interface Connection {
  readonly bullmq: typeof import("bullmq");
  /** It tries to connect again for as long as it is open. */
  readonly redis: Redis;
  /** The host and the port, which are safe to print. */
  readonly place: string;
  /** How to start a worker on this queue, without the password. */
  readonly workerCommand: Message;
  /** An error's message, without the password. */
  describe(error: unknown): string;
}

async function loadLibraries(): Promise<[typeof import("bullmq"), typeof import("ioredis")]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if (!/MODULE_NOT_FOUND/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    throw new CvmaError(
      "missing-package",
      say`${option("redis")} needs BullMQ and its Redis client. Install them beside cvma: npm install bullmq ioredis`,
    );
  }
}

/** Within a script, older versions of Redis put other words first. */
export function isOutOfMemory(error: unknown): boolean {
  return /\bOOM command not allowed/.test((error as Error).message);
}

function remedyFor(error: unknown): string {
  const { code = "" } = error as NodeJS.ErrnoException;
  return /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/.test(code)
    ? "To trust its certificate, name the authority's file in NODE_EXTRA_CA_CERTS."
    : "Check that it runs, and its address and password.";
}

export async function connect(address: string): Promise<Connection> {
  const url = parseAddress(address);
  const [bullmq, { Redis }] = await loadLibraries();
  const place = placeOf(url);
  const describe = (error: unknown): string =>
    secretsOf(url)
      .reduce(
        (text, secret) => text.replaceAll(secret, "***"),
        (error as Error).message || String((error as NodeJS.ErrnoException).code),
      )
      .replace(/\.$/, "");

  let hasConnected = false;
  const retryStrategy = (times: number): number | null =>
    hasConnected ? Math.min(100 * times, 1000) : null;
  const redis = new Redis(url.href, {
    maxRetriesPerRequest: null,
    retryStrategy,
    keepAlive: KEEP_ALIVE_MILLISECONDS,
    connectTimeout: CONNECT_MILLISECONDS,
    tls: tlsOf(url),
  });
  let timer: NodeJS.Timeout | undefined;
  let info: string;
  try {
    info = await new Promise<string>((resolve, reject) => {
      redis.on("error", reject);
      redis.info("server").then(resolve, reject);
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
    });
  } catch (error) {
    redis.disconnect();
    throw new CvmaError(
      "queue-unreachable",
      `Cannot use Redis at ${place}: ${describe(error)}. ${remedyFor(error)}`,
    );
  } finally {
    clearTimeout(timer);
  }
  const version = info.match(/^redis_version:([\d.]+)/m)?.[1];
  const { minimumVersion } = bullmq.RedisConnection;
  if (version && version.localeCompare(minimumVersion, "en", { numeric: true }) < 0) {
    redis.disconnect();
    throw new CvmaError(
      "queue-unreachable",
      `Redis at ${place} has version ${version}. Upgrade it to ${minimumVersion} or later.`,
    );
  }
  hasConnected = true;
  return { bullmq, redis, place, workerCommand: workerCommandOf(url, redis.options), describe };
}
