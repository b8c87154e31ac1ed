// What a survey finds, as plain data. Arrays "by row" follow `Survey.rows`.

import type { Warning } from "../core/errors";
import type { Units } from "../dataset/data";
import type { NamedRow } from "../dataset/ids";

export interface SurveyOptions {
  /** Steps, as for `fit`, that come before components and distances. */
  preprocess?: readonly string[];
  /** The columns that colour the score plots. Default: the first few that can. */
  colour?: string | readonly string[];
  /** The column that names each row's sample, or `false` to look for no replicates. */
  group?: string | false;
}

/** One row's curve, with NaN where a point is missing. */
export interface Trace {
  /** Its position in `Survey.rows`. */
  readonly position: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A distance by row, and the limit past which a row is unusual. */
export interface Distance {
  readonly values: Float64Array;
  readonly limit: number;
}

export interface CurveSurvey {
  readonly name: string;
  readonly kind: "dense" | "sparse";
  readonly units?: Units;
  /** After preprocessing. */
  readonly grid: Float64Array;
  /** Of an even sample of the rows, and of the most unusual ones. */
  readonly raw: readonly Trace[];
  readonly processed: readonly Trace[];
  /** Each leading component's share of the variance. */
  readonly explained: readonly number[];
  /** For each of those, by row. */
  readonly scores: readonly Float64Array[];
  readonly t2: Distance;
  readonly q: Distance;
}

export interface UnusualRow extends NamedRow {
  readonly reason: string;
}

/** A column by row. A missing number is NaN, and a missing level is -1. */
export type Colouring =
  | { readonly kind: "numbers"; readonly name: string; readonly values: Float64Array }
  | {
      readonly kind: "levels";
      readonly name: string;
      readonly levels: readonly string[];
      readonly values: Int32Array;
    };

export interface ReplicateSet {
  readonly id?: string;
  /** From 1. */
  readonly rows: readonly number[];
  /** Its scans' standard deviation, as a share of that of all rows. */
  readonly spread: number;
}

export interface ReplicateSurvey {
  /** What shows that rows are of one sample. */
  readonly by: "group" | "ids" | "curves";
  /** With those of a single row. */
  readonly samples: number;
  /** That of the sets, pooled. */
  readonly spread: number;
  /** The samples that have several rows, the widest spread first. */
  readonly sets: readonly ReplicateSet[];
  /** For each curve, the standard deviations along its grid. */
  readonly profiles: readonly { readonly within: Float64Array; readonly overall: Float64Array }[];
}

export interface Survey {
  /** Those that have a usable curve. */
  readonly rows: readonly NamedRow[];
  readonly preprocess: readonly string[];
  readonly curves: readonly CurveSurvey[];
  readonly colourings: readonly Colouring[];
  /** Failed scans first, and then the farthest. */
  readonly unusual: readonly UnusualRow[];
  readonly replicates?: ReplicateSurvey;
  readonly warnings: readonly Warning[];
}
