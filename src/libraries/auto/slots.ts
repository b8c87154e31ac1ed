// The default library's penalized candidates.

import { range, sum } from "../../base/statistics";
import type { Training } from "../../curves/training";
import type { Settings } from "../../data/options";
import type { Basis } from "../../learners/penalized/bases";
import { fillSlot, type Slot, type SlotList } from "../../learners/penalized/slots";
import { MOST_SCORES, recipesAlone, recipesTogether } from "./recipes";
import { ALL_VIEWS, viewSteps, WHOLE_VIEWS } from "./views";

/** The bases that a slot may name. A range of the curve gets no PLS. */
export const KINDS = range(ALL_VIEWS).flatMap((view) =>
  (view < WHOLE_VIEWS ? (["pca", "pls"] as const) : (["pca"] as const)).map((kind) => ({
    view,
    kind,
  })),
);
/** How many of the best scalars or curves a candidate may take. */
const FEW = [1, 2, 3, 5, 8, 13, 21, 34];
/** Up to this many scalars enter every candidate, if there are this many rows for each column. */
const MOST_UNRANKED = 8;
const ROWS_PER_SCALAR = 4;
/** The best curves are each tried alone in every form. */
const CURVES_ALONE = 2;
const MOST_CURVES = 8;

/** The few sizes below `most`, and that itself. */
function sizesUpTo(most: number): number[] {
  return [...FEW.filter((size) => size < most), most];
}

function rankedScalars({ scalars, rows }: Training, top: number | undefined): number {
  if (top !== undefined) return Math.min(top, scalars.length);
  const columns = sum(scalars.map((scalar) => scalar.columns.length));
  const allFit = scalars.length <= MOST_UNRANKED && columns * ROWS_PER_SCALAR <= rows;
  return allFit
    ? 0
    : Math.min(scalars.length, Math.ceil(rows / ROWS_PER_SCALAR / 2), FEW[FEW.length - 1]);
}

/** A view that a curve lacks is stood in for by its first. */
function listBases(training: Training): Pick<SlotList, "bases" | "basesOfCurve"> {
  const { views } = training;
  const bases: Basis[] = [];
  function placeOf(view: number, kind: Basis["kind"]): number {
    const known = bases.findIndex((basis) => basis.view === view && basis.kind === kind);
    const { columns } = views[view].scores;
    const count = kind === "pca" ? columns : Math.min(columns, MOST_SCORES);
    return known >= 0 ? known : bases.push({ view, kind, count }) - 1;
  }
  const basesOfCurve = training.curves.map((_, curve) => {
    const first = views.findIndex((view) => view.curve === curve);
    const found = viewSteps(views[first].grid).map((steps) => {
      const wanted = [...views[first].preprocess, ...steps].join();
      return views.findIndex((view) => view.curve === curve && view.preprocess.join() === wanted);
    });
    return KINDS.map(({ view, kind }) => placeOf(Math.max(found[view], first), kind));
  });
  return { bases, basesOfCurve };
}

export function autoSlots(training: Training, settings: Settings): SlotList {
  const { rows } = training;
  const curveCount = Math.min(training.curves.length, settings.top ?? MOST_CURVES);
  const ranks = {
    scalars: rankedScalars(training, settings.top),
    curves: training.curves.length > Math.min(curveCount, CURVES_ALONE),
    components: false,
  };

  const scalarSets = (
    ranks.scalars > 0 ? [0, ...sizesUpTo(ranks.scalars)] : [training.scalars.length]
  ).map((size) => range(size));
  const common = { knots: settings.knots, tau: settings.tau };
  const withoutCurve = [[], ...scalarSets].map(
    (scalars): Slot => ({
      ...common,
      form: "linear",
      scalars,
      curves: [],
      basis: 0,
      components: [],
    }),
  );
  const curveSets = [
    ...range(Math.min(curveCount, CURVES_ALONE)).map((curve) => [curve]),
    ...sizesUpTo(curveCount)
      .slice(1)
      .map((size) => range(size)),
  ];
  const withCurves = curveSets.flatMap((curves) =>
    KINDS.flatMap(({ view, kind }, basis) => {
      const recipes =
        curves.length > 1
          ? recipesTogether(view, curves.length, rows)
          : recipesAlone(view, kind, rows);
      return recipes.flatMap((recipe) =>
        scalarSets.map((scalars) => ({ ...common, ...recipe, scalars, curves, basis })),
      );
    }),
  );

  const slotList = { ...listBases(training), ranks, slots: [...withoutCurve, ...withCurves] };
  const keyOf = (slot: Slot): string =>
    JSON.stringify(ranks.curves ? slot : fillSlot(slotList, slot));
  // Of slots that come to the same, the first names the view that the curve really has.
  const distinct = new Map<string, Slot>();
  for (const slot of slotList.slots) {
    if (!distinct.has(keyOf(slot))) distinct.set(keyOf(slot), slot);
  }
  return { ...slotList, slots: [...distinct.values()] };
}
