// Everything that the page shows follows from this one value, which is never changed in place.

import type { DateOrder } from "../../core/dates";
import type { Words } from "../../core/remedies";
import type { Table } from "../../io/tables/types";
import type { AnyModel } from "../../model/format/model";
import type { Comparison } from "../../report/comparison-section";
import type { ValidateOptions } from "../../validate/options";
import type { Typed } from "../inputs/fields";
import { EMPTY_FORM, type FitForm, type Recipe } from "../inputs/recipe";
import { NO_SOURCE, type Picked, type Source } from "../inputs/source";
import { type Inputs, type Jobs, SLOTS, type Slot } from "./jobs";

/** Files that have come, and are not yet known to be samples. */
export interface Arrival {
  readonly slot: Slot;
  readonly files: readonly Picked[];
  readonly isJoin: boolean;
  /** What the example predicts. */
  readonly response?: string;
}

export interface Answer {
  readonly label: string;
  readonly change: Change;
  /** The id of the part of the page that shows what comes of it, if that is elsewhere. */
  readonly leadsTo?: string;
}

/** About files that have come, and that change nothing until it is answered. */
export interface Question {
  readonly slot: Slot;
  readonly message: Words;
  readonly answers: readonly Answer[];
  /** Whether they could not be read. */
  readonly isFault: boolean;
}

/** One for each response. */
export interface Models {
  readonly list: readonly AnyModel[];
  /** The files and options that they came from, in words. */
  readonly origin: string;
  /** Where they were fitted here or have met their training files, though they may have been transferred since. */
  readonly recipe?: Recipe;
  /** What they were fitted on, while they are as they were fitted. */
  readonly table?: Table;
  /** Where the recipe was restored from saved models: why a new fit may give others. */
  readonly caveats?: readonly string[];
  /** With tuned PLS, in the order of `list`. */
  readonly comparisons?: readonly (Comparison | undefined)[];
  /** Those that they were transferred from. */
  readonly untransferred?: Models;
}

/**
 * What the user has given, chosen or made. It is kept in the browser's storage, and undo brings it
 * back, so it holds only plain data, files and models. A field that stored work lacks takes its
 * value from `NO_WORK`.
 */
export interface Work {
  readonly isExample: boolean;
  readonly sources: Readonly<Record<Slot, Source>>;
  readonly form: FitForm;
  readonly showsScores: boolean;

  readonly models?: Models;
  /** The place of the model whose report, test and charts are shown. */
  readonly shown: number;
  readonly level: string;
  readonly average: boolean;
  /** Each response's specification, acceptance limits and column of reference values. */
  readonly byResponse: Readonly<Record<string, Typed>>;
  /** The column that puts routine samples in time order. */
  readonly order?: string;
  readonly dates?: DateOrder;
}

/** Work as it was, with the jobs that need not be done again. */
export interface Snapshot extends Pick<Transient, "workId" | "jobs"> {
  readonly work: Work;
}

/** What is under way, or is being asked. It ends with the page, and when other work is brought back. */
export interface Transient {
  /** Counts the clean starts. Each also resets what is folded open and zoomed. */
  readonly starts: number;
  /** Tells one piece of work from another. The store gives each clean start its own. */
  readonly workId?: symbol;
  /** The latest first. The store keeps it, whatever a change does. */
  readonly history: { readonly past: readonly Snapshot[]; readonly undone: readonly Snapshot[] };
  /** They are opened in turn. */
  readonly arrivals: readonly Arrival[];
  readonly question?: Question;

  /** What a button has asked for. All other jobs follow from the inputs by themselves. */
  readonly askedFit?: Recipe;
  readonly askedLoad?: readonly Picked[];
  readonly askedComparison?: { readonly place: number; readonly outer: ValidateOptions["outer"] };
  readonly askedExport?: Inputs<"exportModel">;

  /** Whether a click among the held-out predictions is for the shown response alone. */
  readonly excludesFromOne?: boolean;
  /** Whether the address is that of the operator's screen. */
  readonly isOperating?: boolean;

  readonly jobs: Jobs;
}

export interface State extends Work, Transient {}

export type Change = (state: State) => State;

/** Its type makes it name every field, the optional ones too, so its keys say what is work. */
export const NO_WORK: Work & Record<keyof Work, unknown> = {
  isExample: false,
  sources: Object.fromEntries(SLOTS.map((slot) => [slot, NO_SOURCE])) as Work["sources"],
  form: EMPTY_FORM,
  showsScores: false,
  models: undefined,
  shown: 0,
  level: "90",
  average: false,
  byResponse: {},
  order: undefined,
  dates: undefined,
};

export const FIRST_STATE: State = {
  ...NO_WORK,
  starts: 0,
  history: { past: [], undone: [] },
  arrivals: [],
  jobs: {},
};
