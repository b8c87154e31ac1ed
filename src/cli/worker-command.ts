import type { Command } from "commander";
import { integer } from "../core/checks";
import { addWorkersFlag, number } from "./flags";
import { printNote } from "./output";

interface Flags {
  redis: string;
  workers?: number;
  lockSeconds?: number;
}

const EXAMPLES = `
It runs until it is interrupted, and then finishes the jobs in hand.

Example:
  cvma worker --redis redis://127.0.0.1:6379`;

async function run({ redis, workers, lockSeconds = 10 }: Flags): Promise<void> {
  integer(1, 3600)(lockSeconds, "lockSeconds");
  const { connect } = await import("../pool/node/redis");
  const { workOffQueue } = await import("../pool/node/queue-worker");
  const { withThreads } = await import("../pool/node/threads");
  const connection = await connect(redis);
  const stop = new AbortController();
  // Only once, so that a second interruption ends it at once.
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  await withThreads(workers, (threads) =>
    workOffQueue(connection, threads, { lockSeconds, signal: stop.signal, log: printNote }),
  );
}

export function addWorkerCommand(program: Command): void {
  const command = program
    .command("worker")
    .description("work off the jobs that `cvma batch --redis` queues")
    .requiredOption("--redis <url>", "the queue; the password may be in CVMA_REDIS_PASSWORD")
    .option("--lock-seconds <n>", "how long a dead worker's jobs wait (default: 10)", number);
  addWorkersFlag(command).addHelpText("after", EXAMPLES).action(run);
}
