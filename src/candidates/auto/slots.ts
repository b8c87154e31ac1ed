// The default candidate set's penalized candidates.

import { range, sum } from "../../core/statistics";
import { fillSlot, type Slot, type SlotList } from "../../learners/penalized/slots";
import type { Settings } from "../../options/fit-options";
import type { Training } from "../../pca/training";
import { ROLES, stepLists } from "./preprocessings";
import { linearAmong, recipesAlone, recipesTogether } from "./recipes";

/** How many of the best scalars or curves a candidate may take. */
const FEW = [1, 2, 3, 5, 8, 13, 21, 34];
/** Up to this many scalars enter every candidate, if there are this many rows for each column. */
const MOST_UNRANKED = 8;
const ROWS_PER_SCALAR = 4;
/** The best curves are each tried alone in every form. */
const CURVES_ALONE = 2;
const MOST_CURVES = 8;
/** Where each fold must rank, and so fit, anew. */
const FEW_LANDMARKS = 100;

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

/** Where a curve lacks a preprocessing, its first one stands in. */
function listPreprocessings({
  curves,
  preprocessings,
}: Training): Pick<SlotList, "counts" | "ofCurves"> {
  const counts = preprocessings.map(({ scores }) => scores.columns);
  const ofCurves = curves.map((_, curve) => {
    const first = preprocessings.findIndex((preprocessing) => preprocessing.curve === curve);
    return stepLists(preprocessings[first].grid).map((steps) => {
      const wanted = [...preprocessings[first].preprocess, ...steps].join();
      const found = preprocessings.findIndex(
        (preprocessing) =>
          preprocessing.curve === curve && preprocessing.preprocess.join() === wanted,
      );
      return Math.max(found, first);
    });
  });
  return { counts, ofCurves };
}

function landmarksFor({ rows }: Training, ranks: SlotList["ranks"]): number {
  return ranks.scalars > 0 || ranks.curves ? Math.min(FEW_LANDMARKS, Math.ceil(rows / 2)) : 0;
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
      preprocessing: 0,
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
    ROLES.flatMap((role, preprocessing) => {
      const recipes =
        curves.length > 1
          ? recipesTogether(role, curves.length, rows)
          : recipesAlone(role, rows, settings.anonymous ? 0 : landmarksFor(training, ranks));
      return (settings.linear ? linearAmong(recipes, role) : recipes).flatMap((recipe) =>
        scalarSets.map((scalars) => ({ ...common, ...recipe, scalars, curves, preprocessing })),
      );
    }),
  );

  const slotList = {
    ...listPreprocessings(training),
    ranks,
    slots: [...withoutCurve, ...withCurves],
  };
  const keyOf = (slot: Slot): string =>
    JSON.stringify(ranks.curves ? slot : fillSlot(slotList, slot));
  // Of equivalent slots, the first names the preprocessing that the curve really has.
  const distinct = new Map<string, Slot>();
  for (const slot of slotList.slots) {
    if (!distinct.has(keyOf(slot))) distinct.set(keyOf(slot), slot);
  }
  return { ...slotList, slots: [...distinct.values()] };
}
