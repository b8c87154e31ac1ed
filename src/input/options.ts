import type { Backend } from "../../bindings/kernels";
import {
  anyInteger,
  type Check,
  type Checks,
  callback,
  checkOptions,
  conflict,
  distinct,
  integer,
  invalidOption,
  oneOf,
  satisfying,
  text,
  trueOrFalse,
} from "./checks";
import { CvmaError } from "./errors";
import { quote } from "./wording";

export const SPLITS = ["random", "interleaved", "contiguous"] as const;
export const WEIGHTINGS = ["cv", "aic", "bic", "saic", "sbic", "equal"] as const;
export const CANDIDATE_SETS = ["nested", "subsets"] as const;

export type Split = (typeof SPLITS)[number];
export type Weighting = (typeof WEIGHTINGS)[number];
export type CandidateSet = (typeof CANDIDATE_SETS)[number];
export type Tau = "ml" | "reml" | number;

export interface ListedCandidate {
  scalars?: readonly string[];
  /** Principal components, counted from 1. */
  components?: readonly number[];
  knots?: number;
  /** `null` is infinite: straight terms. */
  tau?: Tau | null;
}

export interface Progress {
  done: number;
  total: number;
}

export interface FitOptions {
  /** The column to predict. */
  response: string;
  /** Columns that enter linearly. Default: none. */
  scalars?: readonly string[];
  /** Default: `nested`. */
  candidates?: CandidateSet | readonly ListedCandidate[];
  /** How many principal components. Default: one for every 8 rows, up to 10 (5 for `subsets`). */
  components?: number;
  /** In place of `components`: the share of variance that they must explain. */
  variance?: number;
  /** The fewest components in a candidate. Default: 1. */
  minComponents?: number;
  /** Default: 10, or the number of rows if that is less. */
  folds?: number;
  /** Default: `random`. */
  split?: Split;
  /** A column. Rows that share its value stay in one fold. */
  group?: string;
  /** Default: 1. */
  seed?: number;
  /** The smoothing penalty, or how to choose it. Default: `ml`. */
  tau?: Tau;
  /** Whether τ is chosen again in each fold. Default: true. */
  retune?: boolean;
  /** Interior knots of each spline. Default: 6. */
  knots?: number;
  /** Whether the covariance is smoothed before it is decomposed. Default: false. */
  smooth?: boolean;
  /** Default: `cv`. */
  weighting?: Weighting;
  /** Default: `wasm`, or `js` with a warning where WebAssembly cannot run. */
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

type DependsOnData = "components" | "variance" | "minComponents" | "folds" | "group" | "onProgress";

/** Checked options, with every default that does not depend on the data. */
export type Settings = Required<Omit<FitOptions, DependsOnData>> & Pick<FitOptions, DependsOnData>;

const knots = integer(0, 100);

const tau: Check<Tau> = (value, name) => {
  if (typeof value === "number" && value >= 0 && value < Infinity) return value;
  return oneOf(["ml", "reml"], " or a finite number of at least 0")(value, name);
};

const LISTED_CHECKS: Checks<ListedCandidate> = {
  scalars: distinct(text),
  components: distinct(integer(1)),
  knots,
  tau: (value, name) => (value === null ? null : tau(value, name)),
};

const candidates: Check<Settings["candidates"]> = (value, name) => {
  if (!Array.isArray(value)) return oneOf(CANDIDATE_SETS, " or a list")(value, name);
  if (value.length === 0) throw invalidOption(name, "at least one candidate", value);
  return Array.from(value, (entry, index) =>
    checkOptions(entry, LISTED_CHECKS, ` of candidate ${index + 1}`),
  );
};

export const FIT_CHECKS: Checks<FitOptions> = {
  response: text,
  scalars: distinct(text),
  candidates,
  components: integer(1),
  variance: satisfying(
    "a share above 0 and at most 1, such as 0.99",
    (value) => typeof value === "number" && value > 0 && value <= 1,
  ),
  minComponents: integer(0),
  folds: integer(2),
  split: oneOf(SPLITS),
  group: text,
  seed: anyInteger,
  tau,
  retune: trueOrFalse,
  knots,
  smooth: trueOrFalse,
  weighting: oneOf(WEIGHTINGS),
  backend: oneOf(["wasm", "js"]),
  onProgress: callback(),
};

function checkComponentOptions(given: Partial<FitOptions>): void {
  const { components, variance, minComponents } = given;
  if (components !== undefined && variance !== undefined) {
    throw conflict("The options components and variance both set the components. Give one.");
  }
  if (components !== undefined && minComponents !== undefined && minComponents > components) {
    throw conflict(
      `The option minComponents (${minComponents}) is more than components (${components}). ` +
        "Lower the first or raise the second.",
    );
  }
  if (!Array.isArray(given.candidates)) return;
  for (const name of ["components", "variance", "minComponents"] as const) {
    if (given[name] !== undefined) {
      throw conflict(`Listed candidates name their own components. Leave out the option ${name}.`);
    }
  }
}

/** The scalars as given, or else those that listed candidates name. */
function scalarsOf({ scalars, candidates }: Partial<FitOptions>): readonly string[] {
  if (typeof candidates !== "object") return scalars ?? [];
  const named = [...new Set(candidates.flatMap((candidate) => candidate.scalars ?? []))];
  const unlisted = scalars && named.find((name) => !scalars.includes(name));
  if (unlisted !== undefined) {
    throw conflict(
      `A candidate uses ${quote(unlisted)}, which the option scalars does not list. ` +
        "Add it there, or leave that option out.",
    );
  }
  return scalars ?? named;
}

export function readSettings(options: unknown): Settings {
  const given = checkOptions(options ?? {}, FIT_CHECKS);
  const { response } = given;
  if (response === undefined) {
    throw new CvmaError(
      "invalid-option",
      "The option response is required: name the column to predict.",
    );
  }
  checkComponentOptions(given);
  const scalars = scalarsOf(given);
  if (scalars.includes(response)) {
    throw conflict(`${quote(response)} is the response, so take it out of the scalars.`);
  }
  return {
    response,
    scalars,
    candidates: "nested",
    split: "random",
    seed: 1,
    tau: "ml",
    retune: true,
    knots: 6,
    smooth: false,
    weighting: "cv",
    backend: "wasm",
    ...given,
  };
}
