type Outcome<Result> = { result: Result } | { error: unknown };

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
  const finished: Outcome<Result>[] = [];
  let wake = (): void => {};
  let [started, isAsking, isExhausted] = [0, false, false];
  let isOver = false;
  const onAbort = (): void => wake();

  function settle(outcome?: Outcome<Result>): void {
    if (outcome) finished.push(outcome);
    wake();
  }

  async function start(item: Item): Promise<void> {
    const own = new AbortController();
    running.add(own);
    const outcome = await work(item, started++, own.signal).then(
      (result) => ({ result }),
      (error: unknown) => ({ error }),
    );
    running.delete(own);
    settle(outcome);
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
      const outcome = finished.shift();
      if (outcome && "error" in outcome) throw outcome.error;
      if (outcome) {
        yield outcome.result;
      } else {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    isOver = true;
    signal?.removeEventListener("abort", onAbort);
    for (const own of running) own.abort(signal?.reason);
    source.return(undefined).catch(() => {});
  }
}
