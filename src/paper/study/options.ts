import type { Backend } from "../../../bindings/kernels";
import {
  anyInteger,
  type Checks,
  callback,
  checkOptions,
  integer,
  oneOf,
  oneOrMore,
  trueOrFalse,
} from "../../core/checks";
import type { Progress } from "../../core/tasks";
import type { DesignNumber } from "../designs/designs";
import { designNumber, signalShare } from "../designs/simulate";

export type PaperSet = "nested" | "subsets";

/** The first four take one value or a list. Their defaults make up the paper's whole study. */
export interface StudyOptions {
  design?: DesignNumber | readonly DesignNumber[];
  rows?: number | readonly number[];
  r2?: number | readonly number[];
  candidates?: PaperSet | readonly PaperSet[];
  /** Default: 200. */
  replications?: number;
  /** Test on new predictors, and not only on new errors. */
  newRows?: boolean;
  /** Measure Theorem 1, in place of comparing the weightings. */
  optimality?: boolean;
  seed?: number;
  backend?: Backend;
  onProgress?: (progress: Progress) => void;
}

export interface Cell {
  design: DesignNumber;
  rows: number;
  r2: number;
  candidates: PaperSet;
}

export interface StudySettings {
  readonly replications: number;
  readonly newRows: boolean;
  readonly optimality: boolean;
  readonly seed: number;
  readonly backend: Backend;
}

const CHECKS: Checks<StudyOptions> = {
  design: oneOrMore(designNumber),
  rows: oneOrMore(integer(10, 100_000)),
  r2: oneOrMore(signalShare),
  candidates: oneOrMore(oneOf(["nested", "subsets"])),
  replications: integer(1, 100_000),
  newRows: trueOrFalse,
  optimality: trueOrFalse,
  seed: anyInteger,
  backend: oneOf(["wasm", "js"]),
  onProgress: callback(),
};

const COMPARISON: Pick<Required<StudyOptions>, keyof Cell> = {
  design: [1, 2, 3],
  rows: [50, 100],
  r2: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9],
  candidates: ["nested", "subsets"],
};

const OPTIMALITY: typeof COMPARISON = {
  ...COMPARISON,
  rows: [50, 100, 200, 400, 800, 1600, 3200],
  r2: 0.5,
  candidates: "nested",
};

export function readStudyOptions(options: StudyOptions): {
  cells: Cell[];
  settings: StudySettings;
} {
  const given = checkOptions(options, CHECKS);
  const {
    replications = 200,
    newRows = false,
    optimality = false,
    seed = 1,
    backend = "wasm",
  } = given;
  const wanted = { ...(optimality ? OPTIMALITY : COMPARISON), ...given };
  const cells: Cell[] = [];
  for (const design of [wanted.design].flat()) {
    for (const candidates of [wanted.candidates].flat()) {
      for (const rows of [wanted.rows].flat()) {
        for (const r2 of [wanted.r2].flat()) cells.push({ design, rows, r2, candidates });
      }
    }
  }
  return { cells, settings: { replications, newRows, optimality, seed, backend } };
}
