// Runs a fit's stages on this thread, and shares their sweeps with helpers. It never depends on one:
// whatever a helper does not answer in time is done here, where any error is then thrown.

import { LARGE_ROWS } from "../candidates/large";
import { type Remote, type Sweep, sweepInTurn } from "../core/tasks";
import { type Data, longestColumn } from "../dataset/data";
import type { Stages } from "../fit/stages";
import { type Answer, moved, type Order } from "./help";

/** A worker takes a good part of this to start, or to set up a sweep's shared data. */
const WORTH_SPREADING_MILLISECONDS = 1000;
/** So that a helper has work while this thread is busy with a task of its own. */
const TASKS_IN_HAND = 3;
/** Results wait for their turn in memory, so no task starts further ahead, for each thread. */
const MOST_AHEAD = 8;
/** An answer is late after this many times the longest task here. */
const PATIENCE = 5;

export interface Helpers {
  readonly count: number;
  /** Asks for a worker to run `help` on each port. It is called at most once. */
  start(ports: MessagePort[]): void | Promise<void>;
}

/** Lets messages in. A timer would take milliseconds. */
function breathe(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise<void>((resolve) => {
    port1.onmessage = () => resolve();
    port2.postMessage(0);
  }).finally(() => port1.close());
}

/** Runs the tasks from `first` on. `id` tells its answers from late ones of an earlier sweep. */
async function share(
  sweep: Sweep<unknown>,
  remote: Remote,
  { id, first, ports }: { id: number; first: number; ports: readonly MessagePort[] },
): Promise<void> {
  const threads = ports.length + 1;
  const results = new Map<number, unknown>();
  /** An error waits for its turn too, so that it is the one that a single thread would meet. */
  const errors = new Map<number, unknown>();
  /** How many tasks each helper has, once it is ready. */
  const inHand = new Map<MessagePort, number>();
  let [next, taken, longest] = [first, first, 0];
  /** Once one answer is late, none is waited for until a helper speaks again. */
  let isWaiting = true;
  let wake = (): void => {};
  const hasNext = (): boolean =>
    errors.size === 0 && next < Math.min(sweep.count, taken + MOST_AHEAD * threads);

  function handOut(): void {
    for (const [port, given] of inHand) {
      let count = given;
      // Near the end, no helper gets more than its part of what is left.
      for (
        ;
        hasNext() && count < Math.min(TASKS_IN_HAND, (sweep.count - next) / threads);
        count++
      ) {
        const task = sweep.taskAt(next);
        port.postMessage({ index: next++, task } satisfies Order, moved(remote, task));
      }
      inHand.set(port, count);
    }
  }

  function runHere(index: number): void {
    handOut();
    const start = performance.now();
    try {
      results.set(index, sweep.run(sweep.taskAt(index)));
    } catch (error) {
      errors.set(index, error);
    }
    longest = Math.max(longest, performance.now() - start);
  }

  function isAnswered(): Promise<boolean> {
    let timer: ReturnType<typeof setTimeout>;
    return new Promise<boolean>((resolve) => {
      wake = () => resolve(true);
      timer = setTimeout(resolve, PATIENCE * longest, false);
    }).finally(() => clearTimeout(timer));
  }

  for (const port of ports) {
    port.onmessage = ({ data: { sweep: own, index, result } }: MessageEvent<Answer>) => {
      if (own !== id) return;
      inHand.set(port, (inHand.get(port) ?? 1) - 1);
      if (index !== undefined && index >= taken) results.set(index, result);
      isWaiting = true;
      wake();
    };
    port.postMessage({ sweep: id, remote } satisfies Order);
  }
  await breathe();
  while (taken < sweep.count) {
    if (hasNext()) runHere(next++);
    else {
      isWaiting &&= await isAnswered();
      if (!isWaiting) runHere(taken);
    }
    await breathe();
    for (; results.has(taken); results.delete(taken++)) sweep.take(taken, results.get(taken));
    if (errors.has(taken)) throw errors.get(taken);
  }
}

/** A large fit starts its helpers at once, and a small one only for a long sweep. */
export async function spreadStages<Result>(
  stages: Stages<Result>,
  data: Data,
  helpers: Helpers,
): Promise<Result> {
  let ports: MessagePort[] = [];

  async function start(): Promise<void> {
    if (ports.length === helpers.count) return;
    const channels = Array.from({ length: helpers.count }, () => new MessageChannel());
    ports = channels.map(({ port1 }) => port1);
    await helpers.start(channels.map(({ port2 }) => port2));
  }

  async function spread(sweep: Sweep<unknown>, id: number): Promise<unknown> {
    const { remote, count } = sweep;
    if (!remote || helpers.count === 0) return sweepInTurn(sweep);
    let isWorthIt = ports.length > 0 && !remote.isCostly;
    let first = 0;
    while (first < count && !isWorthIt) {
      const before = performance.now();
      sweep.take(first, sweep.run(sweep.taskAt(first++)));
      const left = count - first;
      isWorthIt = left > 1 && (performance.now() - before) * left >= WORTH_SPREADING_MILLISECONDS;
    }
    if (first < count) {
      await start();
      // Each is sent a copy of the shared data, so none is asked for which no task would be left.
      await share(sweep, remote, { id, first, ports: ports.slice(0, count - first - 1) });
    }
    return sweep.finish();
  }

  try {
    if (longestColumn(data) > LARGE_ROWS) await start();
    let step = stages.next();
    for (let id = 0; !step.done; id++) step = stages.next(await spread(step.value, id));
    return step.value;
  } finally {
    stages.return(undefined as never);
    for (const port of ports) {
      port.postMessage("end" satisfies Order);
      port.close();
    }
  }
}
