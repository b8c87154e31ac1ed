// The connection to Redis, and what the submitter and the workers agree on. BullMQ is optional, so
// it is loaded only here and only when it is asked for.
import type { Redis } from "ioredis";
import { CvmaError } from "../../base/errors";
import type { PackedJob } from "./jobs";
import type { Failure, FittedJob } from "./results";

export const QUEUE = "cvma";
/** Results that no submitter collects go after a week. */
export const KEPT_SECONDS = 7 * 24 * 3600;
const CONNECT_MILLISECONDS = 3000;

export interface QueuedJob extends PackedJob<string> {
  readonly version: string;
  /** The hash in which the result goes, under the job's id. BullMQ would copy it into its events. */
  readonly results: string;
}

export type QueuedResult = FittedJob | Failure;

export interface Connection {
  readonly bullmq: typeof import("bullmq");
  /** It tries to connect again for as long as it is open. */
  readonly redis: Redis;
  /** The host and the port, which are safe to print. */
  readonly place: string;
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
      "--redis needs BullMQ and its Redis client. Install them beside cvma: npm install bullmq ioredis",
    );
  }
}

function parseAddress(given: string): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  // An @ that is not before the host means that a part of the password would be taken for one.
  const isValid =
    url &&
    /^rediss?:$/.test(url.protocol) &&
    url.hostname &&
    !`${url.pathname}${url.search}${url.hash}`.includes("@");
  if (isValid && /^([^%]|%[\da-f]{2})*$/i.test(url.password)) return url;
  throw new CvmaError(
    "invalid-option",
    "--redis takes a URL such as redis://:PASSWORD@127.0.0.1:6379, with any sign in the password percent-encoded.",
  );
}

export async function connect(address: string): Promise<Connection> {
  const url = parseAddress(address);
  url.password ||= encodeURIComponent(process.env.CVMA_REDIS_PASSWORD ?? "");
  const [bullmq, { Redis }] = await loadLibraries();
  const place = `${url.hostname}:${url.port || 6379}`;
  const secrets = [
    url.password,
    decodeURIComponent(url.password),
    url.searchParams.get("password") ?? "",
  ].filter(Boolean);
  const describe = (error: unknown): string =>
    secrets.reduce(
      (text, secret) => text.replaceAll(secret, "***"),
      (error as Error).message || String((error as NodeJS.ErrnoException).code),
    );

  let hasConnected = false;
  const retryStrategy = (times: number): number | null =>
    hasConnected ? Math.min(100 * times, 1000) : null;
  const redis = new Redis(url.href, {
    maxRetriesPerRequest: null,
    retryStrategy,
    connectTimeout: CONNECT_MILLISECONDS,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      redis.on("error", reject);
      redis.ping().then(resolve, reject);
      timer = setTimeout(() => reject(new Error("it does not answer")), CONNECT_MILLISECONDS);
    });
  } catch (error) {
    redis.disconnect();
    throw new CvmaError(
      "queue-unreachable",
      `Cannot use Redis at ${place}: ${describe(error)}. Check that it runs, and its address and password.`,
    );
  } finally {
    clearTimeout(timer);
  }
  hasConnected = true;
  return { bullmq, redis, place, describe };
}
