import type { Progress } from "../input/options";

/** Long work, cut into tasks of plain data that a loop or a pool can run in any order. */
export interface Work<Task, Part, Result> {
  readonly tasks: readonly Task[];
  readonly onProgress?: (progress: Progress) => void;
  /** Takes a part for each task, in the tasks' order. */
  combine(parts: readonly Part[]): Result;
}

export function runInTurn<Task, Part, Result>(
  { tasks, onProgress, combine }: Work<Task, Part, Result>,
  run: (task: Task) => Part,
): Result {
  const parts = tasks.map((task, index) => {
    const part = run(task);
    onProgress?.({ done: index + 1, total: tasks.length });
    return part;
  });
  return combine(parts);
}

/** Runs of at most `size` items. */
export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, batch) =>
    items.slice(batch * size, (batch + 1) * size),
  );
}
