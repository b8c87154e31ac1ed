// The forms and sizes that `auto` tries on each preprocessing. docs/auto.md says why these.

import { range } from "../../core/statistics";
import type { Slot } from "../../learners/penalized/slots";
import { type Form, type GpSettings, LINEAR_FORMS } from "../../model/summary";
import { hasSnv, isRange, MOST_KEPT, type Role } from "./preprocessings";

export type Recipe = Pick<Slot, "form" | "components" | "gp">;

const ROWS_PER_SCORE = 3;
const PAPER_SIZES = [1, 2, 3, 4, 6, 10];
const LINEAR_SIZES = [1, 2, 3, 5, 8];
const JOINED_SIZES = [1, 2, 3, 5, 8];

/** More gain nothing, and make a model larger. */
const MANY_SCORES = 60;

/** It follows local detail, in many directions. */
const NEAR: GpSettings = { decay: "matern", scores: 50, width: 3, power: 0.5 };
/** These are close to linear, with gentle bends. */
const WIDE: GpSettings = { decay: "matern", scores: MANY_SCORES, width: 10, power: 1 };
const SMOOTH: GpSettings = { decay: "gaussian", scores: MANY_SCORES, width: 3, power: 1 };

export const GP_SETTINGS: Partial<Record<Role, readonly GpSettings[]>> = {
  raw: [NEAR, WIDE],
  scatter: [SMOOTH],
  "scatter and slope": [NEAR, WIDE],
  "scaled curvature": [WIDE],
  half: [NEAR],
};

function mostScores(rows: number): number {
  return Math.max(1, Math.floor(rows / ROWS_PER_SCORE));
}

function sized(form: Form, sizes: readonly number[], most: number): Recipe[] {
  return sizes.filter((size) => size <= most).map((size) => ({ form, components: range(size) }));
}

/** For a candidate on one curve. `landmarks` is 0 unless variables are ranked. */
export function recipesAlone(role: Role, rows: number, landmarks: number): Recipe[] {
  const most = mostScores(rows);
  const onRaw = [...sized("paper", PAPER_SIZES, most), ...sized("linear", LINEAR_SIZES, most)];
  const gps = landmarks > 0 ? (GP_SETTINGS[role] ?? []) : [];
  return [
    ...(role === "raw" ? onRaw : []),
    { form: "ridge", components: range(MOST_KEPT) },
    ...gps.map((gp): Recipe => ({ form: "joint", components: [], gp: { ...gp, landmarks } })),
  ];
}

/** For a candidate on several curves, with this many scores of each. */
export function recipesTogether(role: Role, curves: number, rows: number): Recipe[] {
  if (isRange(role)) return [];
  const most = mostScores(rows) / curves;
  const bent = role === "raw" ? sized("bend", JOINED_SIZES, Math.min(most, 10 / curves)) : [];
  return [...sized("linear", JOINED_SIZES, most), ...bent];
}

/** SNV divides by the curve's own spread, so nothing after it is linear in the curve. */
export function linearAmong(recipes: readonly Recipe[], role: Role): Recipe[] {
  return hasSnv(role) ? [] : recipes.filter(({ form }) => LINEAR_FORMS.includes(form));
}
