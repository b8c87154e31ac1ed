export interface Progress {
  done: number;
  total: number;
}

/** Long work, cut into tasks of plain data that a loop or a pool can run in any order. */
export interface Work<Task, TaskResult, Result> {
  readonly tasks: readonly Task[];
  readonly onProgress?: (progress: Progress) => void;
  /** Takes a result for each task, in the tasks' order. */
  combine(results: readonly TaskResult[]): Result;
}

export function runInTurn<Task, TaskResult, Result>(
  { tasks, onProgress, combine }: Work<Task, TaskResult, Result>,
  run: (task: Task) => TaskResult,
): Result {
  const results = tasks.map((task, index) => {
    const result = run(task);
    onProgress?.({ done: index + 1, total: tasks.length });
    return result;
  });
  return combine(results);
}

/** Runs of at most `size` items. */
export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, batch) =>
    items.slice(batch * size, (batch + 1) * size),
  );
}
