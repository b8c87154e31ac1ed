// The model as the library works with it, and as users hold it.

import type { Matrix } from "../../bindings/matrix";
import type { Layout } from "../data/layout";
import type { Predictor, Support, Uncertainty } from "../predictor/types";
import type { Summary } from "../summary/types";
import type { Packed } from "./v2/packing";

export const FORMAT = "cvma-model";
export const FORMAT_VERSION = 2;

/** What the report shows of some rows. */
export interface TrainingRecord {
  /** Their places in the data, from 1. */
  rows: number[];
  ids?: string[];
  measured: number[];
  heldOut: number[];
  curves: { sample: Matrix; t2: Float64Array; q: Float64Array }[];
}

/** A model with its arrays unpacked. */
export interface OpenModel {
  readonly layout: Layout;
  readonly predictor: Predictor;
  readonly uncertainty: Uncertainty;
  readonly support: Support;
  readonly summary: Summary;
  readonly training?: TrainingRecord;
}

/** Plain data, which is its own JSON. Read it through `summarize`, and do not change it. */
export interface Model {
  readonly format: typeof FORMAT;
  readonly formatVersion: number;
  readonly layout: Layout;
  readonly predictor: Packed<Predictor>;
  readonly uncertainty: Uncertainty;
  readonly support: Packed<Support>;
  readonly summary: Summary;
  readonly training?: Packed<TrainingRecord>;
}
