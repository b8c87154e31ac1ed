import { fileURLToPath } from "node:url";
import { checkOptions } from "../../core/checks";
import { POOL_CHECKS, type PoolOptions } from "../pool";
import { Threads } from "../threads";
import { usableCores } from "./cores";
import type { NodeMethods } from "./worker";

export type NodeThreads = Threads<NodeMethods>;

export function nodeThreads(options: PoolOptions): NodeThreads {
  const { workers = usableCores(), workerUrl } = checkOptions(options, POOL_CHECKS);
  const script = String(workerUrl ?? new URL("./pool-worker.js", import.meta.url));
  return new Threads(script.startsWith("file:") ? fileURLToPath(script) : script, workers);
}

export async function withThreads<T>(
  workers: number | undefined,
  work: (threads: NodeThreads) => Promise<T>,
): Promise<T> {
  const threads = nodeThreads({ workers });
  try {
    return await work(threads);
  } finally {
    await threads.close();
  }
}
