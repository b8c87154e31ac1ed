// The user's work as a whole: what it holds, and how other work takes its place.

import { listed } from "../../core/wording";
import { describeFiles, type Picked } from "../inputs/source";
import { SLOTS, type Slot } from "./jobs";
import { filesOf } from "./sources";
import { type Change, FIRST_STATE, NO_WORK, type State, type Work } from "./state";

const FIELDS = Object.keys(NO_WORK) as (keyof Work)[];

const SLOT_WORDS: Record<Slot, string> = {
  training: "the training data",
  samples: "the new samples",
  first: "the first instrument's scans",
  standards: "the standards",
  routine: "the routine samples",
};

export function workOf(state: Work): Work {
  return Object.fromEntries(FIELDS.map((name) => [name, state[name]])) as unknown as Work;
}

export function isSameWork(a: Work, b: Work): boolean {
  return FIELDS.every((name) => a[name] === b[name]);
}

function filesLacking(work: Work, other: Work, slot: Slot): Picked[] {
  if (work.sources[slot] === other.sources[slot]) return [];
  const held = new Set(filesOf(other.sources[slot]).map(({ file }) => file));
  return filesOf(work.sources[slot]).filter(({ file }) => !held.has(file));
}

function describeModels({ models }: Work, other: Work): string[] {
  if (!models || models.list === other.models?.list) return [];
  const responses = models.list.map(({ summary }) => summary.response);
  // Loaded models that have met their training files have a recipe too, but with caveats.
  const made = models.recipe && !models.caveats ? "fitted" : "loaded";
  const kind = models.untransferred ? "transferred" : made;
  return [`the ${kind} ${responses.length > 1 ? "models" : "model"} of ${listed(responses, 3)}`];
}

/** In words, the data and models that `work` has and `other` has not. Empty if there are none. */
export function describeWork(work: Work, other: Work = NO_WORK): string {
  const data = SLOTS.flatMap((slot) => {
    const files = filesLacking(work, other, slot);
    return files.length > 0 ? [`${SLOT_WORDS[slot]} ${describeFiles(files)}`] : [];
  });
  return new Intl.ListFormat("en-GB").format([...data, ...describeModels(work, other)]);
}

/** Ends all that was under way. `known` is what need not be made afresh. */
export function withWork(work: Work, known: Partial<Pick<State, "workId" | "jobs">> = {}): Change {
  return ({ starts, isOperating }) => ({
    ...FIRST_STATE,
    ...work,
    ...known,
    isOperating,
    starts: starts + 1,
  });
}
