// Undo, by one rule: any change after which the work lacks a file or a model that it had is a step.

import { SLOTS } from "./jobs";
import { type Change, FIRST_STATE, type Snapshot, type State } from "./state";
import { describeWork, withWork, workOf } from "./work";

export const MOST_STEPS = 10;

/** With the tables that were read, since the files may be gone from the disk by the time of an undo. */
function snapshotOf(state: State): Snapshot {
  const read = SLOTS.filter((slot) => state.jobs[slot]?.status === "done");
  const jobs = Object.fromEntries(read.map((slot) => [slot, state.jobs[slot]]));
  return { work: workOf(state), workId: state.workId, jobs };
}

/** Takes the state that a change gave. A clean start keeps the history, and is another piece of work. */
export function withHistory(before: State, after: State): State {
  const isUndoOrRedo = after.history !== before.history && after.history !== FIRST_STATE.history;
  if (isUndoOrRedo) return after;
  const history = describeWork(before, after)
    ? { past: [snapshotOf(before), ...before.history.past].slice(0, MOST_STEPS), undone: [] }
    : before.history;
  return { ...after, history, workId: after.workId ?? Symbol("work") };
}

function bringBack({ work, ...known }: Snapshot, state: State, history: State["history"]): State {
  return { ...withWork(work, known)(state), history };
}

export const undo: Change = (state) => {
  const [last, ...past] = state.history.past;
  const undone = [snapshotOf(state), ...state.history.undone];
  return last ? bringBack(last, state, { past, undone }) : state;
};

export const redo: Change = (state) => {
  const [next, ...undone] = state.history.undone;
  const past = [snapshotOf(state), ...state.history.past];
  return next ? bringBack(next, state, { past, undone }) : state;
};

/** What going to a snapshot does, for its button. */
export function describeStep(state: State, { work }: Snapshot): string {
  const gained = describeWork(work, state);
  return gained ? `bring back ${gained}` : `remove ${describeWork(state, work)}`;
}
