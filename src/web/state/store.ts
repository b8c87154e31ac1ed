// Holds the state, and tells of each change.

import { withHistory } from "./history";
import type { Job, JobName } from "./jobs";
import { withJobsPlanned } from "./plans";
import { type Change, FIRST_STATE, type State } from "./state";

export class Store {
  private current = FIRST_STATE;
  private readonly listeners = new Set<(state: State) => void>();

  get state(): State {
    return this.current;
  }

  /** Jobs are planned in the same step, so no one ever sees a result beside other inputs. */
  readonly update = (change: Change): void => {
    this.current = withJobsPlanned(withHistory(this.current, change(this.current)));
    for (const listener of this.listeners) listener(this.current);
  };

  /** Returns what ends the listening. */
  listen(listener: (state: State) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The state once none of these jobs is running, for a click that comes before their results. */
  settled(names: readonly JobName[]): Promise<State> {
    return new Promise((resolve) => {
      const check = (state: State): void => {
        if (names.some((name) => state.jobs[name]?.status === "running")) return;
        stop();
        resolve(state);
      };
      const stop = this.listen(check);
      check(this.current);
    });
  }
}

export function set(fields: Partial<State>): Change {
  return (state) => ({ ...state, ...fields });
}

export function changeJob(name: JobName, change: Partial<Job>): Change {
  return (state) => ({
    ...state,
    jobs: { ...state.jobs, [name]: { ...state.jobs[name], ...change } },
  });
}

export function cancel(name: JobName): Change {
  return (state) =>
    state.jobs[name]?.status === "running"
      ? changeJob(name, { status: "cancelled", former: undefined })(state)
      : state;
}

/** A job that is dropped is planned afresh. */
export function retry(name: JobName): Change {
  return (state) => ({ ...state, jobs: { ...state.jobs, [name]: undefined } });
}
