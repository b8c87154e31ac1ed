import type { Matrix } from "../../bindings/matrix";
import { version } from "../../package.json";
import { explainedBy } from "../additive/terms";
import { criterionScores } from "../averaging/criteria";
import type { HeldOut } from "../averaging/cross-validate";
import { sourcesOn } from "../averaging/families";
import { rowsOutside } from "../averaging/folds";
import type { Plan } from "../averaging/plan";
import { averageErrors } from "../averaging/weights";
import { dot } from "../base/statistics";
import type { Settings } from "../data/options";
import { describeWeighting } from "./describe";
import type { Fitting } from "./fitting";
import { scoreErrors } from "./scores";
import type { BasisSummary, CandidateSummary, Summary } from "./types";

function columnRmse({ rows, columns, values }: Matrix): Float64Array {
  const squares = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let m = 0; m < columns; m++) squares[m] += values[row * columns + m] ** 2;
  }
  return squares.map((sum) => Math.sqrt(sum / rows));
}

function filledOptions(settings: Settings, plan: Plan, folds: number): Summary["options"] {
  const { onProgress: _, ...options } = { ...settings, folds };
  if (options.candidates !== "nested" && options.candidates !== "subsets") return options;
  options.minComponents ??= 1;
  if (options.variance === undefined) {
    options.components ??= Math.max(...plan.bases.map(({ count }) => count), options.minComponents);
  }
  return options;
}

function errorMethod({ weighting }: Settings, rows: number, folds: number): string {
  const scheme = `${folds === rows ? "leave-one-out" : `${folds}-fold`} cross-validation`;
  return weighting === "equal" ? scheme : `${scheme}, with the weights chosen without each fold`;
}

export function summarizeCandidates(
  { settings, plan }: Fitting,
  errors: Matrix,
  weights: Float64Array,
): CandidateSummary[] {
  const { training, fits } = plan;
  const [aic, bic] = (["aic", "bic"] as const).map((criterion) =>
    settings.candidates === "auto" ? undefined : criterionScores(criterion, training.rows, fits),
  );
  const cvRmse = columnRmse(errors);
  return plan.candidates.map(({ form, scalars, parts, knots, surface }, m) => ({
    basis: parts[0]?.basis ?? 0,
    ...(parts.length !== 1 && { bases: parts.map(({ basis }) => basis) }),
    form,
    scalars: scalars.map((index) => training.scalars[index].name),
    components: [...new Set(parts.flatMap(({ components }) => components))].map((k) => k + 1),
    knots,
    ...(surface && { surface: { ...surface } }),
    tau: fits.tau[m] === Infinity ? null : fits.tau[m],
    edf: fits.edf[m],
    aic: aic?.[m] ?? null,
    bic: bic?.[m] ?? null,
    cvRmse: cvRmse[m],
    weight: weights[m],
  }));
}

export function summarizeBases({ kernels, plan }: Fitting): BasisSummary[] {
  const { scoresOf } = sourcesOn(kernels, plan, rowsOutside(plan.training.rows), plan.scores);
  return plan.bases.map(({ view: index, kind, count }, basis) => {
    const view = plan.views[index];
    const explained = explainedBy(view, scoresOf(basis), count);
    const total = view.eigenvalues[0] / view.explained[0];
    return {
      curve: plan.training.curves[view.curve].name,
      preprocess: [...view.preprocess],
      kind,
      eigenvalues: explained.map((share, k) =>
        kind === "pca" ? view.eigenvalues[k] : share * total,
      ),
      explained,
    };
  });
}

/** `honestErrors` are in the order of the training rows. */
export function buildSummary(
  fitting: Fitting,
  { errors, folds }: HeldOut,
  weights: Float64Array,
  honestErrors: Float64Array,
  findings: Pick<Summary, "warnings" | "outliers">,
): Summary {
  const { settings, plan } = fitting;
  const { rows, response } = plan.training;
  const heldOut = response.values.map((value, row) => value - honestErrors[row]);
  const averaged = averageErrors(errors, weights);
  const bases = summarizeBases(fitting);
  const candidates = summarizeCandidates(fitting, errors, weights);
  return {
    response: settings.response,
    rows,
    version,
    backend: settings.backend,
    options: filledOptions(settings, plan, folds.ends.length),
    criterion: dot(averaged, averaged),
    error: {
      ...scoreErrors(heldOut, response.values),
      method: errorMethod(settings, rows, folds.ends.length),
    },
    description: describeWeighting({ bases, candidates }),
    ...findings,
    bases,
    candidates,
  };
}
