// Flags that accept the new instrument: its curves, once mapped, are still less like the training ones.

import type { Kernels } from "../../bindings/kernels";
import { columnSquares, type Matrix } from "../core/matrix";
import { median, range } from "../core/statistics";
import { strangeness } from "../model/class-space";
import { mapCurves } from "../model/curve-map";
import { curveFlags } from "../model/flags";
import { inverseSpreadsOf } from "../model/prepared";
import type { CurveLimits, CurveMap, ModelCurve } from "../model/types";
import { distancesFrom } from "../pca/distances";
import { residualsFrom } from "../pca/held-out-distances";
import { plainMap } from "./maps";

/** A new row may lie this many times as far as the farthest standard. */
const MARGIN = 2;
/** A standard that lies this many times as far as the middle one is faulty, and sets no limit. */
const FAULTY = 10;
/** The instrument differs if the flags catch more than this share of its standards. */
const MOST_FLAGGED = 1 / 3;

function limitFor(values: Float64Array): number {
  return MARGIN * Math.min(Math.max(...values), FAULTY * median(values));
}

/**
 * The map of standards that have no partners. It stays as it is unless they are flagged, and then
 * moves their mean onto the training rows'. What that does to the predictions, the bias takes back.
 */
export function unpairedMap(
  kernels: Kernels,
  { shape, instrument }: ModelCurve,
  limits: CurveLimits,
  fresh: Matrix,
): CurveMap {
  const map = instrument?.map ?? plainMap(new Float64Array(fresh.columns));
  const mapped = mapCurves(map, fresh);
  const distances = distancesFrom(shape, inverseSpreadsOf(limits), mapped);
  const flagged = range(fresh.rows).filter(
    (row) => curveFlags(distances, row, limits.limits).length > 0,
  );
  if (flagged.length <= MOST_FLAGGED * fresh.rows) return map;
  const centre = kernels.columnMeans(mapped);
  return { ...map, offset: map.offset.map((value, t) => value + shape.mean[t] - centre[t]) };
}

/** `curves` are the standards', mapped without themselves. */
export function widenedLimits(
  kernels: Kernels,
  { grid, shape }: ModelCurve,
  old: CurveLimits,
  curves: Matrix,
): CurveLimits {
  const scores = kernels.project(curves, shape.components, shape.mean);
  const squares = columnSquares(residualsFrom(kernels, shape, curves, scores));
  const spreads = old.spreads.map((spread, t) =>
    Math.max(spread, Math.sqrt(squares[t] / curves.rows)),
  );
  const distances = distancesFrom(shape, inverseSpreadsOf({ ...old, spreads }), curves);
  const { t2, q, spike } = old.limits;
  const limits = {
    // Standards are picked for being extreme, so their T² needs no margin.
    t2: Math.max(t2, limitFor(distances.t2) / MARGIN),
    q: Math.max(q, limitFor(distances.q)),
    spike: Math.max(spike, limitFor(distances.spike)),
  };
  if (!old.spaces) return { ...old, spreads, limits };
  const factor = Math.max(1, limitFor(strangeness(old.spaces, Float64Array.from(grid), curves)));
  const spaces = old.spaces.map((space) => ({
    ...space,
    limits: space.limits.map((limit) => factor * limit),
  }));
  return { ...old, spreads, limits, spaces };
}
