import type { Description } from "../../averaging/learner";
import { describeComponents } from "../components";
import type { SlotFits } from "./fit-slots";

export function describeSlots({ training, candidates, fits }: SlotFits): Description {
  const described = candidates.map(({ form, scalars, scoreSets, knots, surface }, m) => ({
    basis: scoreSets[0]?.view ?? 0,
    ...(scoreSets.length !== 1 && { bases: scoreSets.map(({ view }) => view) }),
    form,
    scalars: scalars.map((index) => training.scalars[index].name),
    components: [...new Set(scoreSets.flatMap(({ components }) => components))].map((k) => k + 1),
    knots,
    ...(surface && { surface: { ...surface } }),
    tau: fits.tau[m] === Infinity ? null : fits.tau[m],
    edf: fits.edf[m],
  }));
  return {
    bases: training.views.map((view) => describeComponents(training, view)),
    candidates: described,
  };
}
