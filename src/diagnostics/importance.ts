// How much each scalar and curve lowers the held-out error, beside all the others. A candidate's
// weight cannot say: it may have a scalar and make no use of it.

import type { Kernels } from "../../bindings/kernels";
import { crossValidate } from "../averaging/cross-validate";
import { fitEnsemble } from "../averaging/ensemble";
import { inRowOrder } from "../averaging/folds";
import type { Learner } from "../averaging/learner";
import type { CrossValidated, Objective } from "../averaging/objective";
import { averageErrors } from "../averaging/weightings";
import type { CandidateSet } from "../candidates/candidate-set";
import { scalarsAlone } from "../candidates/scalars-alone";
import { besides, type Matrix, selectColumns } from "../core/matrix";
import { range } from "../core/statistics";
import { basesOf, sharesOf, type Weighed } from "../model/describe";
import type { Importance } from "../model/summary";
import type { Settings } from "../options/fit-options";
import type { Training } from "../pca/training";

/** Each scalar costs a fit of the candidates that have weight. */
const MOST_SCALARS = 8;
const MOST_REFITTED = 8;

/** A scalar that is constant drops out of every candidate, and the candidates stay in their places. */
function withoutScalar(training: Training, name: string): Training {
  const constant = { centre: 0, values: new Float64Array(training.rows), isConstant: true };
  const scalars = training.scalars.map((scalar) =>
    scalar.name === name ? { ...scalar, columns: scalar.columns.map(() => constant) } : scalar,
  );
  return { ...training, scalars };
}

/** `chosen` are places among all the learners' candidates. */
function someOf(learners: readonly Learner[], chosen: readonly number[]): Learner[] {
  let first = 0;
  return learners.flatMap((learner) => {
    const mine = chosen.map((m) => m - first).filter((m) => m >= 0 && m < learner.candidates);
    first += learner.candidates;
    return mine.length > 0 ? [learner.only?.(mine) ?? learner] : [];
  });
}

/** What it takes to fit some candidates again. */
interface Refittable extends CrossValidated {
  readonly kernels: Kernels;
  readonly settings: Settings;
  readonly candidateSet: CandidateSet;
  readonly training: Training;
  readonly outcome: Objective;
}

export function findImportance(round: Refittable, weighed: Weighed): Importance[] {
  const { kernels, settings, candidateSet, training, outcome, ensemble, folds, heldOut, weights } =
    round;
  const { errors } = heldOut;
  if (training.scalars.length + training.curves.length < 2) return [];

  const errorsOf = (learners: readonly Learner[]): Matrix =>
    outcome.weighable(crossValidate(fitEnsemble(learners, outcome.target), folds)).errors;
  function rmseOf(ofSome: Matrix): number {
    const evidence = {
      kernels,
      ensemble,
      parsimony: false,
      heldOut: () => ({ ...heldOut, errors: ofSome }),
    };
    const averaged = averageErrors(ofSome, outcome.weighers.steady.weights(evidence));
    return outcome.rootLoss(inRowOrder(heldOut.folds, averaged));
  }
  const gain = (rmse: number, without: number): number => (without > 0 ? 1 - rmse / without : 0);

  const heaviest = range(weights.length)
    .filter((m) => weights[m] > 0)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, MOST_REFITTED)
    .sort((a, b) => a - b);
  const withAll = rmseOf(selectColumns(errors, heaviest));
  const used = sharesOf(weighed, ({ scalars }) => scalars).slice(0, MOST_SCALARS);
  // The paper's candidates would spend most of this time on finding τ in each fold, where it barely moves.
  const keepsTau = settings.candidates !== "auto" && settings.screen === undefined;
  const rmseOn = (changed: Training): number => {
    const learners = candidateSet.learners(
      kernels,
      changed,
      keepsTau ? { ...settings, retune: false } : settings,
      [],
    );
    return rmseOf(errorsOf(someOf(learners, heaviest)));
  };
  const base = keepsTau && used.length > 0 ? rmseOn(training) : withAll;
  const ofScalars = used.map(
    ({ name }): Importance => ({
      kind: "scalar",
      name,
      gain: gain(base, rmseOn(withoutScalar(training, name))),
    }),
  );

  const noCurve = errorsOf([
    scalarsAlone(
      kernels,
      training,
      settings,
      used.map(({ name }) => name),
    ),
  ]);
  const curvesOf = (m: number): string[] =>
    basesOf(weighed.candidates[m], weighed).map(({ curve }) => curve);
  const ofCurves = training.curves.map(({ name }): Importance => {
    const others = range(weights.length).filter((m) => !curvesOf(m).includes(name));
    const without = besides(selectColumns(errors, others), noCurve);
    const isUsed = weights.some((weight, m) => weight > 0 && !others.includes(m));
    return { kind: "curve", name, gain: isUsed ? gain(withAll, rmseOf(without)) : 0 };
  });
  return [...ofCurves, ...ofScalars].sort((a, b) => b.gain - a.gain);
}
