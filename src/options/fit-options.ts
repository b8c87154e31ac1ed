import type { Backend } from "../../bindings/kernels";
import {
  anyInteger,
  type Check,
  type Checks,
  callback,
  checkOptions,
  distinct,
  integer,
  invalidOption,
  isRecord,
  oneOf,
  oneOrMore,
  satisfying,
  text,
  trueOrFalse,
} from "../core/checks";
import { endsIn } from "../core/ends";
import type { Progress } from "../core/tasks";
import { stepList } from "../preprocess/steps";

export const SPLITS = ["random", "interleaved", "contiguous"] as const;
export const WEIGHTINGS = ["cv", "steady", "aic", "bic", "saic", "sbic", "equal"] as const;
export const CANDIDATE_SETS = ["auto", "nested", "subsets"] as const;

export const TRANSFORMS = ["log", "sqrt"] as const;

export type Split = (typeof SPLITS)[number];
export type Weighting = (typeof WEIGHTINGS)[number];
export type CandidateSetName = (typeof CANDIDATE_SETS)[number];
export type Tau = "ml" | "reml" | number;

export interface ListedCandidate {
  scalars?: readonly string[];
  /** The curves whose components it takes. Default: all. */
  curves?: readonly string[];
  /** Principal components, counted from 1. */
  components?: readonly number[];
  knots?: number;
  /** `null` is infinite: straight terms. */
  tau?: Tau | null;
}

export interface FitOptions {
  /** The column to predict. */
  response: string;
  /** Columns that are repeats of one lab value. `response` then names their mean. */
  determinations?: readonly string[];
  /** For classes, see `ClassFitOptions`. */
  classes?: false;
  /** Columns that enter linearly. Default: none. */
  scalars?: readonly string[];
  /** Scalars whose values are levels, though they look like numbers. */
  categorical?: readonly string[];
  /** Steps such as `"snv"` or `"sg:15:2:1"`, which run before those that `auto` tries. */
  preprocess?: readonly string[];
  /** Fit on this scale. Predictions, errors and intervals stay on the response's. */
  transform?: (typeof TRANSFORMS)[number];
  /** Default: `auto`. */
  candidates?: CandidateSetName | readonly ListedCandidate[];
  /** How many principal components. Default: one for every 8 rows, up to 10 (5 for `subsets`). */
  components?: number;
  /** In place of `components`: the share of variance that they must explain. */
  variance?: number;
  /** The fewest components in a candidate. Default: 1. */
  minComponents?: number;
  /** Rank the scalars and the curves in each fold, and draw on at most this many of each. */
  top?: number;
  /** Find this many promising `subsets` in each fold, in place of fitting them all. */
  screen?: number;
  /** Default: 10, or the number of rows if that is less. */
  folds?: number;
  /** Default: `random`. */
  split?: Split;
  /** A column. Rows that share its value stay in one fold. `false` lets replicates fall into different folds. */
  group?: string | false;
  /** The column that names the batches, or `false` if none does. Default: look among the unused columns. */
  batch?: string | false;
  /** Where predictions and intervals stop: `[0, 100]`, `[0, null]`, `"0:100"` or `"none"`. Default: at 0, if the response comes near it and never below. */
  bounds?: readonly [number | null, number | null] | string;
  /** Ids of rows to leave out or, with no id column, their numbers from 1. */
  exclude?: readonly (string | number)[];
  /** Set aside rows that are grossly wrong. Default: true under `auto`, and otherwise false. */
  robust?: boolean;
  /** Default: 1. */
  seed?: number;
  /** The smoothing penalty, or how to choose it. Default: `ml`, or `reml` under `auto`. */
  tau?: Tau;
  /** Whether the splines' τ is chosen again in each fold. Default: true. */
  retune?: boolean;
  /** Interior knots of each spline. Default: 6. */
  knots?: number;
  /** Whether the covariance is smoothed before it is decomposed. Default: false. */
  smooth?: boolean;
  /** Default: `steady` under `auto`, and otherwise `cv`. */
  weighting?: Weighting;
  /** Put a price on each degree of freedom, so that the weights find a true candidate. */
  parsimony?: boolean;
  /** Leave out the training rows' ids and values. Under `auto`, their curves' scores stay. */
  slim?: boolean;
  /** A slim model from only those candidates that hold no training row. */
  anonymous?: boolean;
  /** Only those of the default candidates that are linear in the curve. */
  linear?: boolean;
  /** Texts to keep in the model, such as `{ author: "Ada" }`. */
  note?: Readonly<Record<string, string>>;
  /** Default: `wasm`, or `js` with a warning where WebAssembly cannot run. */
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

export interface ClassFitOptions extends Omit<FitOptions, "classes"> {
  /** The response is a class. */
  classes: true;
}

export interface EitherFitOptions extends Omit<FitOptions, "classes"> {
  classes?: boolean;
}

type WithoutDefault =
  | "classes"
  | "determinations"
  | "components"
  | "variance"
  | "minComponents"
  | "folds"
  | "group"
  | "batch"
  | "bounds"
  | "exclude"
  | "top"
  | "screen"
  | "transform"
  | "anonymous"
  | "linear"
  | "note"
  | "onProgress";

/** Checked options, with every default that does not depend on the data. */
export type Settings = Required<Omit<FitOptions, WithoutDefault>> &
  Pick<EitherFitOptions, WithoutDefault> & {
    /** For the command: give a `ListedModel`. */
    listsRows?: boolean;
  };

const knots: Check<number> = (value, name) => integer(0, 100)(value, name);

const tau: Check<Tau> = (value, name) => {
  if (typeof value === "number" && value >= 0 && value < Infinity) return value;
  return oneOf(["ml", "reml"], " or a finite number of at least 0")(value, name);
};

const listedChecks = (): Checks<ListedCandidate> => ({
  scalars: distinct(text),
  curves: distinct(text),
  components: distinct(integer(1)),
  knots,
  tau: (value, name) => (value === null ? null : tau(value, name)),
});

const candidates: Check<Settings["candidates"]> = (value, name) => {
  if (!Array.isArray(value)) return oneOf(CANDIDATE_SETS, " or a list")(value, name);
  if (value.length === 0) throw invalidOption(name, "at least one candidate", value);
  return Array.from(value, (entry, index) =>
    checkOptions(entry, listedChecks(), ` of candidate ${index + 1}`),
  );
};

const exclude: Check<string[]> = (value, name) => {
  const isId = (id: unknown): boolean => typeof id === "string" || Number.isFinite(id);
  if (!Array.isArray(value) || !value.every(isId))
    throw invalidOption(name, "a list of ids", value);
  return [...new Set(value.map(String))];
};

const columnOrNone: Check<string | false> = (value, name) =>
  value === false ? value : text(value, name);

const bounds: Check<FitOptions["bounds"] & {}> = (value, name) => {
  if (value === "none") return value;
  const ends = endsIn(value);
  if (ends) return ends;
  throw invalidOption(name, "a low end and a higher one, such as 0:100 or 0:, or none", value);
};

const note: Check<Record<string, string>> = (value, name) => {
  const isNote = ([key, own]: [string, unknown]): boolean =>
    /^[^=]+$/.test(key) && typeof own === "string";
  if (isRecord(value) && Object.entries(value).every(isNote))
    return { ...value } as Record<string, string>;
  throw invalidOption(name, "texts by their keys, with no = in a key", value);
};

export function fitChecks(): Checks<EitherFitOptions> {
  return {
    response: text,
    determinations: oneOrMore(text),
    classes: trueOrFalse,
    scalars: distinct(text),
    categorical: distinct(text),
    preprocess: stepList,
    transform: oneOf(TRANSFORMS),
    candidates,
    components: integer(1),
    variance: satisfying(
      "a share above 0 and at most 1, such as 0.99",
      (value) => typeof value === "number" && value > 0 && value <= 1,
    ),
    minComponents: integer(0),
    top: integer(1),
    screen: integer(1),
    folds: integer(2),
    split: oneOf(SPLITS),
    group: columnOrNone,
    batch: columnOrNone,
    bounds,
    exclude,
    robust: trueOrFalse,
    seed: anyInteger,
    tau,
    retune: trueOrFalse,
    knots,
    smooth: trueOrFalse,
    weighting: oneOf(WEIGHTINGS),
    parsimony: trueOrFalse,
    slim: trueOrFalse,
    anonymous: trueOrFalse,
    linear: trueOrFalse,
    note,
    backend: oneOf(["wasm", "js"]),
    onProgress: callback(),
  };
}

function knownTo(checks: object, options: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => Object.hasOwn(checks, name)),
  );
}

/** A model's stored options, without those that only a later release knows. */
export function knownOptions(stored: Pick<FitOptions, "candidates">): Record<string, unknown> {
  const known = knownTo(fitChecks(), stored);
  if (typeof stored.candidates !== "object") return known;
  return { ...known, candidates: stored.candidates.map((one) => knownTo(listedChecks(), one)) };
}
