// Candidates and their weights, in plain words.
import { between } from "../base/statistics";
import { asRuns, listed } from "../base/wording";
import { describeSteps } from "../data/steps";
import type { BasisSummary, CandidateSummary, Summary } from "./types";

export type Weighed = Pick<Summary, "bases" | "candidates">;

export interface Share {
  name: string;
  /** The total weight of the candidates that have it. */
  weight: number;
}

const FORM_NAMES: Record<string, string> = {
  paper: "additive splines",
  linear: "linear",
  bend: "linear with bends",
  index: "bent prediction",
  joint: "smooth surface",
  ridge: "ridge regression",
};
const KIND_NAMES = { pca: "principal components", pls: "PLS scores" };

export function basesOf(candidate: CandidateSummary, { bases }: Weighed): BasisSummary[] {
  if (candidate.components.length === 0 && !candidate.surface) return [];
  return (candidate.bases ?? [candidate.basis]).map((index) => bases[index]);
}

export function describeForm({ form, tau }: CandidateSummary): string {
  if (tau !== null) return Object.hasOwn(FORM_NAMES, form) ? FORM_NAMES[form] : form;
  return form === "paper" ? "straight additive terms" : FORM_NAMES.linear;
}

/** A curve is named only where there are several. */
export function describeView({ curve, preprocess }: BasisSummary, { bases }: Weighed): string {
  const isAlone = bases.every((basis) => basis.curve === curve);
  return isAlone ? describeSteps(preprocess) : `${curve}: ${describeSteps(preprocess)}`;
}

/** Counted from 1. A straight surface adds nothing to the linear scores. */
export function scoresUsed({ components, surface, tau }: CandidateSummary): number[] {
  const spanned = surface && (tau !== null || components.length === 0) ? surface.scores : 0;
  return spanned > components.length ? between(1, spanned + 1) : components;
}

export function describeScores(candidate: CandidateSummary, weighed: Weighed): string {
  const [basis] = basesOf(candidate, weighed);
  return basis ? `${basis.kind === "pca" ? "PC" : "PLS"} ${asRuns(scoresUsed(candidate))}` : "none";
}

export function weightedCandidates({ candidates }: Weighed): CandidateSummary[] {
  return candidates.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
}

/** Heaviest first. */
export function sharesOf(
  weighed: Weighed,
  namesOf: (candidate: CandidateSummary) => string[],
): Share[] {
  const totals = new Map<string, number>();
  for (const candidate of weightedCandidates(weighed)) {
    for (const name of new Set(namesOf(candidate)))
      totals.set(name, (totals.get(name) ?? 0) + candidate.weight);
  }
  return [...totals]
    .map(([name, weight]) => ({ name, weight }))
    .sort((a, b) => b.weight - a.weight);
}

export function describeWeighting(weighed: Weighed): string {
  function sentence(by: string, namesOf: (candidate: CandidateSummary) => string[]): string[] {
    const shares = sharesOf(weighed, namesOf).filter(({ weight }) => weight >= 0.005);
    const items = shares.map(({ name, weight }) => `${Math.round(100 * weight)}% ${name}`);
    return items.length > 0 ? [`Weight by ${by}: ${listed(items, 4)}.`] : [];
  }
  function viewsOf(candidate: CandidateSummary): string[] {
    const views = basesOf(candidate, weighed).map((basis) => describeView(basis, weighed));
    return views.length > 0 ? views : ["no curve"];
  }
  function kindsOf(candidate: CandidateSummary): string[] {
    return basesOf(candidate, weighed).map(({ kind }) => KIND_NAMES[kind]);
  }
  const byBasis = [...sentence("view of the curve", viewsOf), ...sentence("scores", kindsOf)];
  return [
    ...(weighed.bases.length > 1 ? byBasis : []),
    ...sentence("form", (candidate) => [describeForm(candidate)]),
    ...sentence("scalar", ({ scalars }) => scalars),
  ].join("\n");
}
