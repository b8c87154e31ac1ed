// The entry point `cvma/pool` in a browser.

import { checkOptions } from "../core/checks";
import { POOL_CHECKS, type Pool, type PoolOptions, poolOn } from "./pool";
import { Threads } from "./threads";

/** Vite's dev server serves a copy of this module from here, and leaves the worker in the package. */
const VITE_COPIES = /(?<=\/node_modules\/)\.vite\/deps[^/]*\/pool-worker\.js$/;

function ownWorkerUrl(): string {
  // The builds of Vite and webpack know this form, and copy the script.
  const { href } = new URL("./pool-worker.js", import.meta.url);
  return href.replace(VITE_COPIES, "cvma/dist/browser/pool-worker.js");
}

export function createPool(options: PoolOptions = {}): Pool {
  const { workers = navigator.hardwareConcurrency, workerUrl } = checkOptions(options, POOL_CHECKS);
  return poolOn(new Threads(String(workerUrl ?? ownWorkerUrl()), workers));
}
