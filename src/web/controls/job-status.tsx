import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { JobName } from "../state/jobs";
import type { Change } from "../state/state";
import { cancel, retry } from "../state/store";
import { useApp } from "./context";
import { Alert } from "./messages";

interface StatusProps {
  readonly name: JobName;
  readonly running: string;
  readonly done?: string;
  readonly failed?: string;
  /** `false` where the button that started the work is at hand. */
  readonly offersRetry?: boolean;
  readonly children?: ComponentChildren;
}

/** One line that is always there, so that a screen reader hears it change and nothing jumps. */
export function JobStatus({
  name,
  running,
  done,
  failed,
  offersRetry = true,
  children,
}: StatusProps): VNode {
  const { state, update } = useApp();
  const line = useRef<HTMLSpanElement>(null);
  const job = state.jobs[name];
  const words = job && { running, done, failed, cancelled: "Cancelled." }[job.status];
  // Bad input would only fail again.
  const mayPass = job?.status === "cancelled" || (job?.status === "failed" && !job.failure?.code);

  /** The button is about to go, and the keyboard's place must not go with it. */
  function press(change: Change): void {
    line.current?.focus({ preventScroll: true });
    update(change);
  }
  return (
    <div class={`actions job ${job?.status ?? ""}`}>
      {children}
      <span class="status" role="status" tabIndex={-1} ref={line}>
        {words}
      </span>
      {job?.status === "running" && (
        <>
          {job.progress ? (
            <progress
              key="known"
              aria-label={running}
              max={job.progress.total}
              value={job.progress.done}
            />
          ) : (
            <progress key="unknown" aria-label={running} />
          )}
          <button type="button" class="small" onClick={() => press(cancel(name))}>
            Cancel
          </button>
        </>
      )}
      {mayPass && offersRetry && (
        <button type="button" class="small" onClick={() => press(retry(name))}>
          Try again
        </button>
      )}
    </div>
  );
}

export function JobError({ name }: { readonly name: JobName }): VNode | null {
  const failure = useApp().state.jobs[name]?.failure;
  return failure ? <Alert message={failure} /> : null;
}
