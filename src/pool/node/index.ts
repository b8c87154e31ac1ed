import { type Pool, type PoolOptions, poolOn } from "../pool";
import { nodeThreads } from "./threads";

export type { Abortable, Job, JobResult, Jobs, Pool, PoolOptions } from "../pool";

export function createPool(options: PoolOptions = {}): Pool {
  return poolOn(nodeThreads(options));
}
