import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { say, type Words } from "../../core/remedies";
import type { Job, JobName, Result } from "../state/jobs";
import type { Change, State } from "../state/state";
import { retry } from "../state/store";
import { useApp } from "./context";
import { Alert } from "./messages";

interface Props<Name extends JobName> {
  readonly label: string;
  /** The job whose result is saved. */
  readonly job: Name;
  /** Those that it waits for. */
  readonly after?: readonly JobName[];
  /** Starts a job that does not run by itself. */
  readonly ask?: Change;
  readonly save: (result: Result<Name>, state: State) => void;
  readonly isPrimary?: boolean;
}

function hasStopped(job?: Job): boolean {
  return job?.status === "cancelled" || job?.status === "failed";
}

/** A click ends in a file or in the reason why not. It waits for work, and starts again what has stopped. */
export function DownloadButton<Name extends JobName>(props: Props<Name>): VNode {
  const { label, job, after = [], ask, isPrimary } = props;
  const { state, store } = useApp();
  const [refusal, setRefusal] = useState<{ readonly message: Words; readonly job?: Job }>();
  const isWaiting = useRef(false);
  const names = [...after, job];

  async function click(): Promise<void> {
    if (isWaiting.current) return;
    isWaiting.current = true;
    setRefusal(undefined);
    if (ask) store.update(ask);
    const { jobs } = store.state;
    if (!jobs[job]?.result)
      for (const name of names) if (hasStopped(jobs[name])) store.update(retry(name));
    const settled = await store.settled(names);
    isWaiting.current = false;
    const result = settled.jobs[job]?.result as Result<Name> | undefined;
    if (result) return props.save(result, settled);
    const stopped = names.map((name): Job | undefined => settled.jobs[name]).find(hasStopped);
    const why =
      stopped?.failure ?? (stopped ? "The work was cancelled." : "There is no result to save.");
    setRefusal({ message: say`Nothing was downloaded. ${why}`, job: settled.jobs[job] });
  }
  return (
    <>
      <button type="button" class={isPrimary ? "primary" : undefined} onClick={click}>
        {label}
      </button>
      {refusal && refusal.job === state.jobs[job] && <Alert message={refusal.message} />}
    </>
  );
}
