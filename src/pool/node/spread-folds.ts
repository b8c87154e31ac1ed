// One fit's folds on every core, where they would take long enough to pay for starting workers.
import { availableParallelism } from "node:os";
import { createMatrix } from "../../../bindings/matrix";
import { usesCriterion } from "../../averaging/criteria";
import { gatherFolds, type HeldOut, usesClosedForm } from "../../averaging/cross-validate";
import { cutFolds, rowsOfFold } from "../../averaging/folds";
import type { Plan } from "../../averaging/plan";
import { type FoldResult, runFold } from "../../averaging/run-fold";
import { range } from "../../base/statistics";
import { inBatches } from "../../base/tasks";
import { type Fitting, heldOutErrors } from "../../model/fitting";

/** A worker takes a good part of this to start and to warm up. */
const WORTH_SPREADING_MILLISECONDS = 1500;

/** The folds work from scores, so the curves need not be copied to them. */
function withoutCurves(plan: Plan): Plan {
  const curves = plan.training.curves.map((curve) => ({ ...curve, values: createMatrix(0, 0) }));
  return { ...plan, training: { ...plan.training, curves } };
}

/** With `workers` given, the folds are spread however short they are. */
export async function spreadFolds(fitting: Fitting, workers?: number): Promise<HeldOut> {
  const { kernels, settings, plan } = fitting;
  const { onProgress, backend } = settings;
  const needsGoodness = usesCriterion(settings.weighting);
  const folds = cutFolds(plan.training, settings);
  const count = workers ?? availableParallelism();
  if (count === 1 || usesClosedForm(plan, folds))
    return heldOutErrors(fitting, {}, { needsGoodness, onProgress });

  const total = folds.ends.length;
  const waiting = range(total).map((fold) => rowsOfFold(folds, fold));
  const results: FoldResult[] = [];
  let done = 0;
  const report = (): void => onProgress?.({ done: ++done, total });
  for (
    let last = 0;
    workers === undefined &&
    results.length < total &&
    last * (total - results.length) < WORTH_SPREADING_MILLISECONDS;
  ) {
    const start = performance.now();
    results.push(runFold(kernels, plan, waiting[results.length], needsGoodness));
    last = performance.now() - start;
    report();
  }
  if (results.length === total) return gatherFolds(plan, folds, results);

  const { withThreads } = await import("./threads");
  const shares = inBatches(
    waiting.slice(results.length),
    Math.ceil((total - results.length) / count),
  );
  const spread = await withThreads(count, (threads) =>
    Promise.all(
      shares.map((share) =>
        threads.run("runFolds", [backend, withoutCurves(plan), share, needsGoodness], {
          onProgress: report,
        }),
      ),
    ),
  );
  return gatherFolds(plan, folds, [...results, ...spread.flat()]);
}
