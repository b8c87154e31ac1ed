import { setFlagsFromString } from "node:v8";

/**
 * Each worker compiles all the code for itself, on cores that the others need, and with less
 * inlining that is much less work. It holds for the whole process, so only a command may call it.
 */
export function tuneEngineForJobs(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}
