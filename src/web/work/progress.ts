import workerpool from "workerpool";
import type { Progress } from "../../core/tasks";

const LEAST_GAP_MILLISECONDS = 80;

let lastSent = 0;

/** A folder has thousands of steps, and the page redraws at each that it hears of. */
export function onProgress(progress: Progress): void {
  if (Date.now() - lastSent < LEAST_GAP_MILLISECONDS) return;
  lastSent = Date.now();
  workerpool.workerEmit(progress);
}
