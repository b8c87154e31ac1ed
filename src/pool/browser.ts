// The entry point `cvma/pool` in a browser.

import { checkOptions } from "../base/checks";
import { POOL_CHECKS, type Pool, type PoolOptions, poolOn } from "./pool";
import { Threads } from "./threads";

export function createPool(options: PoolOptions = {}): Pool {
  const { workers = navigator.hardwareConcurrency, workerUrl } = checkOptions(options, POOL_CHECKS);
  // Vite and webpack know this form, and copy the script.
  const script = workerUrl ?? new URL("./pool-worker.js", import.meta.url);
  return poolOn(new Threads(String(script), workers));
}
