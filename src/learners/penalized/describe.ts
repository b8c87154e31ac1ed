import type { Description } from "../../averaging/learner";
import type { BasisSummary } from "../../summary/types";
import { describeComponents } from "../components";
import type { SlotFits } from "./fit-slots";
import { explainedBy } from "./terms";

function describeBasis({ training, bases, sources }: SlotFits, basis: number): BasisSummary {
  const { kind, count } = bases[basis];
  const view = training.views[bases[basis].view];
  const components = describeComponents(training, view);
  if (kind === "pca") return components;
  const explained = explainedBy(view, sources.scoresOf(basis), count);
  const total = view.eigenvalues[0] / view.explained[0];
  return { ...components, kind, eigenvalues: explained.map((share) => share * total), explained };
}

export function describeSlots(whole: SlotFits): Description {
  const { training, fits } = whole;
  const candidates = whole.candidates.map(({ form, scalars, scoreSets, knots, surface }, m) => ({
    basis: scoreSets[0]?.basis ?? 0,
    ...(scoreSets.length !== 1 && { bases: scoreSets.map(({ basis }) => basis) }),
    form,
    scalars: scalars.map((index) => training.scalars[index].name),
    components: [...new Set(scoreSets.flatMap(({ components }) => components))].map((k) => k + 1),
    knots,
    ...(surface && { surface: { ...surface } }),
    tau: fits.tau[m] === Infinity ? null : fits.tau[m],
    edf: fits.edf[m],
  }));
  return { bases: whole.bases.map((_, basis) => describeBasis(whole, basis)), candidates };
}
