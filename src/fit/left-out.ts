import { rowsOutside } from "../averaging/folds";
import { tryWeights } from "./fitting";
import type { Problem } from "./problem";
import type { Round } from "./round";

/** Each row's prediction by a fit that did not see it, where `without` lacks the rows `out`. */
export function heldOutPredictions(
  { training }: Problem,
  without: Round,
  out: Int32Array,
): Float64Array {
  const { rows, scalars, curves } = training;
  const data = {
    columns: Object.fromEntries(scalars.map(({ name, cells }) => [name, cells])),
    curves: curves.map(({ name, grid, values }) => ({ name, grid, values: values.values })),
  };
  const ofOut = tryWeights(without, without.weights, data, out, without.heldOut);
  const ofOthers = without.outcome.predictions(without.errors);
  const predicted = new Float64Array(rows);
  for (const [k, row] of out.entries()) predicted[row] = ofOut[k];
  for (const [k, row] of rowsOutside(rows, out).entries()) predicted[row] = ofOthers[k];
  return predicted;
}
