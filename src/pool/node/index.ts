// The entry point `cvma/pool` in Node.
import type { ClassCalls } from "../pool";
import { type Pool, type PoolOptions, poolOn } from "../pool";
import { nodeThreads } from "./threads";

export type { Job, JobResult, Pool, PoolOptions } from "../pool";

export function createPool(options: PoolOptions = {}): Pool & ClassCalls {
  return poolOn(nodeThreads(options));
}
