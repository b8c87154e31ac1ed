// Files that were chosen or dropped wait their turn, and the user may be asked about them.

import { type Message, messageOf, say } from "../../core/remedies";
import type { Found } from "../inputs/found";
import { describeFiles, type Picked, type Source } from "../inputs/source";
import type { Trial } from "../work/opening";
import type { Slot } from "./jobs";
import type { Answer, Arrival, Change } from "./state";

/** Files wait their turn. A failure, or a click on Cancel, has ended all that waited. */
export function arrive(arrival: Arrival): Change {
  return (state) => {
    const isStuck = state.jobs.sort?.status !== "running";
    return {
      ...state,
      arrivals: isStuck ? [arrival] : [...state.arrivals, arrival],
      question: undefined,
      jobs: { ...state.jobs, sort: isStuck ? undefined : state.jobs.sort },
    };
  };
}

/** An arrival, with all that is known of it. */
export interface Opened extends Arrival, Omit<Trial, "present"> {
  readonly source: Source;
  /** Of one of its own files, or of those that were there. */
  readonly foundOf: (picked: Picked) => Found | undefined;
}

export const inTurn =
  (...changes: Change[]): Change =>
  (state) =>
    changes.reduce((now, change) => change(now), state);

export function ask(
  slot: Slot,
  message: Message | string,
  answers: readonly Answer[],
  isFault = false,
): Change {
  return (state) => ({ ...state, question: { slot, message, answers, isFault } });
}

export function answer(change?: Change): Change {
  return (state) => {
    const answered = { ...state, question: undefined };
    return change ? change(answered) : answered;
  };
}

export function allAre(
  kind: Found["kind"],
  files: readonly Picked[],
  { foundOf }: Opened,
): boolean {
  return files.length > 0 && files.every((picked) => foundOf(picked)?.kind === kind);
}

/** The file, among several, that a failure to read them is about. */
export function fileAtFault({ message }: Message, files: readonly Picked[]): Picked | undefined {
  const named = files.length > 1 ? files.filter(({ name }) => message.includes(`${name}: `)) : [];
  return named.toSorted((a, b) => b.name.length - a.name.length)[0];
}

export function refuse(opened: Opened, fault: Message, answers: readonly Answer[]): Change {
  const { slot, files, isJoin, foundOf } = opened;
  const data = files.filter((picked) => foundOf(picked)?.kind !== "model");
  const isHopeless = allAre("unreadable", data, opened);
  const bad = fileAtFault(fault, data);
  const rest = bad && {
    label: `Leave out ${bad.name}, and use the rest`,
    change: arrive({ slot, isJoin, files: files.filter((picked) => picked !== bad) }),
  };
  const message = say`Could not read ${describeFiles(data)}, so nothing has changed. ${fault}`;
  return ask(slot, messageOf(message), isHopeless ? [] : [rest ?? [], answers].flat(), true);
}
