// Which test rows are scans of one sample.

import { kernelsFor } from "../../bindings/kernels";
import { rowsByKey } from "../core/keys";
import type { Labelled } from "../dataset/classes";
import type { Data } from "../dataset/data";
import { linkingIds } from "../dataset/ids";
import type { AnyOpenModel } from "../model/format/model";
import type { Predictor } from "../model/types";
import { wholeRows } from "../model/whole-rows";
import { scansOfSamples } from "../predict/samples";
import { replicatesById, type Values } from "../samples/by-id";
import { joinedSets } from "../samples/linked-rows";
import { findReplicates } from "../samples/replicates";

/** They are found as training rows are. The curves are read again only where most values repeat and no ids say why. */
export function testSamples(
  predictor: Predictor,
  data: Data,
  rows: Int32Array,
  response: Values["response"],
  classes?: Labelled,
): number[][] {
  const ids = linkingIds(data, rows);
  const values = { response, classes };
  const named = joinedSets(rows.length, ids ? replicatesById(ids, values) : []);
  if (classes || named.length < rows.length || 2 * new Set(response.measured).size > rows.length)
    return named;
  const curves = predictor.curves
    .map((curve, index) => ({ ...curve, values: wholeRows(predictor, index, data, rows) }))
    .filter(({ values }) => values.rows > 0);
  const kernels = kernelsFor("wasm");
  const found =
    rows.length > 2 && findReplicates(kernels, { ...values, rows: rows.length, curves });
  return found ? rowsByKey(found.groups) : named;
}

/** What is scored. */
export interface Scored {
  /** Each is a place in the data: under `average`, that of a sample's first scan with a value. */
  readonly rows: Int32Array;
  /** For each of those, its places among the rows that have a value. */
  readonly sets: number[][];
  /** The rows to predict. */
  readonly scans: Int32Array;
  /** Under `average`, those of each sample. */
  readonly averaged?: number[][];
}

/** Under `average`, a scan with no value counts too, if another of its sample has one. */
export function toBeScored(
  model: AnyOpenModel,
  data: Data,
  known: Int32Array,
  average = false,
): Scored {
  if (!average) return { rows: known, sets: Array.from(known, (_, i) => [i]), scans: known };
  const places = new Map(Array.from(known, (row, i) => [row, i]));
  const samples = scansOfSamples(model, data).filter(({ rows }) =>
    rows.some((row) => places.has(row)),
  );
  const sets = samples.map(({ rows }) => rows.flatMap((row) => places.get(row) ?? []));
  return {
    rows: Int32Array.from(sets, ([first]) => known[first]),
    sets,
    scans: Int32Array.from(samples.flatMap(({ rows }) => rows)).sort(),
    averaged: samples.map(({ rows }) => rows),
  };
}
