// Does on workers the jobs that the state holds, and stops those that it no longer holds.

import type { Progress } from "../../core/tasks";
import { type Methods, Threads } from "../../pool/threads";
import { changedFiles } from "../files/picking";
import { failureOf } from "../files/server";
import { type Job, type JobName, type Result, SLOTS } from "./jobs";
import { adoptComparison, adoptFitted, adoptLoaded } from "./models";
import { JOB_NAMES } from "./plans";
import { adoptRecovered } from "./recovery";
import { place } from "./settling";
import { filesOf, renewFiles } from "./sources";
import type { Change, State } from "./state";
import { changeJob, type Store } from "./store";

/** So that files can be read, and a report drawn, beside a fit and a comparison. */
const LEAST_WORKERS = 3;
/** A job whose inputs are being typed waits for a pause, since to stop one costs its worker. */
const PAUSE_MILLISECONDS = 300;

/** The jobs whose results become inputs. */
const SEQUELS: { readonly [Name in JobName]?: (result: Result<Name>) => Change } = {
  sort: ({ found, ...trial }) => place(found, trial),
  fit: adoptFitted,
  load: adoptLoaded,
  compare: adoptComparison,
  recover: adoptRecovered,
};

function finish(name: JobName, result: Job["result"]): Change {
  const done = changeJob(name, { status: "done", result, former: undefined });
  const sequel = SEQUELS[name] as ((result: unknown) => Change) | undefined;
  return sequel ? (state) => sequel(result)(done(state)) : done;
}

/** Returns its workers. */
export function startRunner(store: Store, script: string): Threads<Methods> {
  const threads = new Threads<Methods>(
    script,
    Math.max(LEAST_WORKERS, navigator.hardwareConcurrency),
  );
  const runs = new Map<JobName, { inputs: Job["inputs"]; controller: AbortController }>();

  async function afterError(name: JobName, error: unknown): Promise<Change> {
    const failure = await failureOf(error, script);
    const failed = changeJob(name, { status: "failed", failure, former: undefined });
    if (failure.code !== "file-access") return failed;
    const changed = await changedFiles(Object.values(store.state.sources).flatMap(filesOf));
    return (state) => renewFiles(changed)(failed(state));
  }

  async function run(name: JobName, { inputs }: Job, signal: AbortSignal): Promise<void> {
    const method = SLOTS.some((slot) => slot === name) ? "read" : name;
    const onProgress = (progress: Progress): void => store.update(changeJob(name, { progress }));
    const change = await threads.run(method, inputs, { signal, onProgress }).then(
      (result) => finish(name, result as Job["result"]),
      (error) => (signal.aborted ? undefined : afterError(name, error)),
    );
    if (change && !signal.aborted) store.update(change);
  }

  function follow(name: JobName, { jobs }: State, before: State): void {
    const job = jobs[name]?.status === "running" ? jobs[name] : undefined;
    if (runs.get(name)?.inputs === job?.inputs) return;
    runs.get(name)?.controller.abort();
    runs.delete(name);
    if (!job) return;
    const controller = new AbortController();
    runs.set(name, { inputs: job.inputs, controller });
    setTimeout(() => run(name, job, controller.signal), before.jobs[name] ? PAUSE_MILLISECONDS : 0);
  }

  let before = store.state;
  store.listen((state) => {
    for (const name of JOB_NAMES) follow(name, state, before);
    before = state;
  });
  return threads;
}
