// How far each row lies from the others, by the rule that a fit has for its training rows.

import type { Kernels } from "../../../bindings/kernels";
import { rowOf } from "../../../bindings/matrix";
import { mean, quantile } from "../../base/statistics";
import { interpolate } from "../../curves/completion";
import type { Curve } from "../../curves/curve";
import { heldOutShape, leastQ, OUTLYING } from "../../curves/held-out-shape";
import type { Processed } from "../../curves/views";
import { type CurveSource, observedIn } from "../../data/curves";
import { failedScans } from "../../vetting/failed-scans";
import type { Distance } from "./types";

export interface CurveDistances {
  readonly t2: Distance;
  readonly q: Distance;
  /** Why each failed scan is one, by its position. */
  readonly failed: ReadonlyMap<number, string>;
}

export interface JudgedCurve {
  readonly source: CurveSource;
  readonly whole: Curve;
  readonly processed: Processed;
}

function withLimit(values: Float64Array, least: number): Distance {
  return { values, limit: OUTLYING * Math.max(quantile(values.toSorted(), 0.9), least) };
}

/** A sparse curve is made from its components, so only its observations can lie outside them. */
function misfits({ source, whole }: JudgedCurve, kept: Int32Array): Float64Array {
  return Float64Array.from(kept, (place, row) => {
    const { times, values } = observedIn(source, place);
    const curve = rowOf(whole.values, row);
    const squares = values.map(
      (value, i) => (value - interpolate(whole.grid, curve, times[i])) ** 2,
    );
    return squares.length > 0 ? mean(squares) : 0;
  });
}

/** `groups` are held out together, so that a sample's scans do not vouch for one another. */
export function distancesOf(
  kernels: Kernels,
  curve: JudgedCurve,
  kept: Int32Array,
  groups?: Int32Array,
): CurveDistances {
  const { whole, processed } = curve;
  const { grid, values, shape } = processed;
  const heldOut = heldOutShape(kernels, { ...whole, grid, values, shape }, groups);
  const q = whole.kind === "sparse" ? misfits(curve, kept) : heldOut.distances.q;
  // With no response, scans are judged by their curves alone.
  const zeros = new Float64Array(kept.length);
  return {
    t2: withLimit(heldOut.distances.t2, Number.EPSILON),
    q: withLimit(q, leastQ(heldOut)),
    failed: failedScans(whole, heldOut, { values: zeros, errors: zeros }),
  };
}
