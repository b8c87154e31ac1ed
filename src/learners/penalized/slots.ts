// Candidates are listed as slots. Where variables are ranked, a slot says "the best three scalars",
// and each fold fills it from its own rows, so no row helps to choose the candidates it scores.
import type { Kernels } from "../../../bindings/kernels";
import type { Candidate } from "./candidate";
import { rankComponents, rankCurves, rankScalars } from "./ranking";
import type { Sources } from "./terms";

/** Scalars, curves and components are places in the user's order or, if ranked, in the ranking. */
export interface Slot extends Omit<Candidate, "scoreSets"> {
  readonly curves: readonly number[];
  /** Which of each curve's preprocessings. */
  readonly preprocessing: number;
  readonly components: readonly number[];
}

export interface SlotList {
  /** The number of components in each of `training.preprocessings`. */
  readonly counts: readonly number[];
  /** For each curve, the index there of each preprocessing that a slot may name. */
  readonly ofCurves: readonly (readonly number[])[];
  readonly slots: readonly Slot[];
  /** How many of the best scalars, and whether curves and components, are found by ranking. */
  readonly ranks: {
    readonly scalars: number;
    readonly curves: boolean;
    readonly components: boolean;
  };
}

export function ranksAnything({ ranks }: SlotList): boolean {
  return ranks.scalars > 0 || ranks.curves || ranks.components;
}

export interface Orders {
  readonly scalars?: readonly number[];
  readonly curves?: readonly number[];
  readonly components?: readonly number[];
}

function pick(places: readonly number[], order?: readonly number[]): readonly number[] {
  return order ? places.map((place) => order[place]).sort((a, b) => a - b) : places;
}

/** A curve may have fewer components than the slot names, and then gives those that it has. */
export function fillSlot(
  { counts, ofCurves }: SlotList,
  slot: Slot,
  orders: Orders = {},
): Candidate {
  const { form, knots, tau, gp } = slot;
  const components = pick(slot.components, orders.components);
  const scoreSets = pick(slot.curves, orders.curves).map((curve) => {
    const preprocessing = ofCurves[curve][slot.preprocessing];
    return { preprocessing, components: components.filter((k) => k < counts[preprocessing]) };
  });
  const scalars = pick(slot.scalars, orders.scalars);
  if (!gp) return { form, scalars, scoreSets, knots, tau };
  const scores = Math.min(gp.scores, counts[scoreSets[0].preprocessing]);
  return { form, scalars, scoreSets, knots, tau, gp: { ...gp, scores } };
}

export function chooseCandidates(
  kernels: Kernels,
  sources: Sources,
  slotList: SlotList,
  rows: Int32Array,
): Candidate[] {
  const { ranks, ofCurves } = slotList;
  const scalars =
    ranks.scalars > 0 ? rankScalars(kernels, sources, rows, ranks.scalars) : undefined;
  const given = scalars ?? [...sources.training.scalars.keys()];
  const curves = ranks.curves ? rankCurves(kernels, sources, rows, given) : undefined;
  const firsts = ofCurves.map(([first]) => first);
  const components = ranks.components
    ? rankComponents(kernels, sources, rows, given, firsts)
    : undefined;
  return slotList.slots.map((slot) => fillSlot(slotList, slot, { scalars, curves, components }));
}
