type Settled<Result> = { result: Result } | { error: unknown };

/**
 * Runs `work` on each item, and yields the results as they come. At most `limit` are under way or
 * waiting to be taken. `work`'s signal fires when the caller's does, or when the loop is left.
 */
export async function* asFinished<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  limit: number,
  work: (item: Item, index: number, signal: AbortSignal) => Promise<Result>,
  signal?: AbortSignal,
): AsyncGenerator<Result> {
  const source = (async function* () {
    yield* items;
  })();
  const running = new Set<AbortController>();
  const finished: Settled<Result>[] = [];
  let wake = (): void => {};
  let [started, isAsking, isExhausted] = [0, false, false];
  let isOver = false;
  const onAbort = (): void => wake();

  function settle(settled?: Settled<Result>): void {
    if (settled) finished.push(settled);
    wake();
  }

  async function start(item: Item): Promise<void> {
    const controller = new AbortController();
    running.add(controller);
    const settled = await work(item, started++, controller.signal).then(
      (result) => ({ result }),
      (error: unknown) => ({ error }),
    );
    running.delete(controller);
    settle(settled);
  }

  // The next item may be slow to come, and must not hold up results that are ready.
  async function ask(): Promise<void> {
    isAsking = true;
    const next = await source.next().catch((error: unknown) => settle({ error }));
    isAsking = false;
    if (!next || next.done) isExhausted = true;
    else if (!isOver) void start(next.value);
    wake();
  }

  signal?.addEventListener("abort", onAbort);
  try {
    while (!isExhausted || running.size + finished.length > 0) {
      signal?.throwIfAborted();
      if (!isExhausted && !isAsking && running.size + finished.length < limit) void ask();
      const settled = finished.shift();
      if (settled && "error" in settled) throw settled.error;
      if (settled) {
        yield settled.result;
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    isOver = true;
    signal?.removeEventListener("abort", onAbort);
    for (const controller of running) controller.abort(signal?.reason);
    source.return(undefined).catch(() => {});
  }
}
