import { type Pool, type PoolOptions, poolOn } from "../pool";
import { nodeThreads } from "./threads";

export type { Job, JobResult, Pool, PoolOptions } from "../pool";

export function createPool(options: PoolOptions = {}): Pool {
  return poolOn(nodeThreads(options));
}
