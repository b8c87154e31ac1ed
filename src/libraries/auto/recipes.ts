// The forms and sizes that `auto` tries on each basis. docs/auto.md says why these.

import { range } from "../../base/statistics";
import type { Basis } from "../../learners/penalized/bases";
import type { Slot } from "../../learners/penalized/slots";
import type { Form, Surface } from "../../summary/types";
import { MOST_KEPT, WHOLE_VIEWS } from "./views";

export const MOST_SCORES = 25;
const SIZES = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, MOST_SCORES];
const ROWS_PER_SCORE = 3;

export type Recipe = Pick<Slot, "form" | "components" | "surface">;

/** A surface, and the numbers of scores that enter linearly beside it. */
const SURFACES: readonly [Surface, number[]][] = [
  [{ scores: MOST_SCORES, width: 1, power: 0.5 }, [0, 8]],
  [{ scores: MOST_SCORES, width: 3, power: 0.5 }, [0, 8]],
  [{ scores: MOST_SCORES, width: 1, power: 1 }, [8]],
  [{ scores: MOST_SCORES, width: 3, power: 1 }, [8]],
  [{ scores: 8, width: 1, power: 0 }, [8]],
];
const FEW_SCORES: Surface = { scores: 4, width: 1, power: 0 };

function mostScores(rows: number): number {
  return Math.max(1, Math.floor(rows / ROWS_PER_SCORE));
}

/** For a candidate on one curve. `view` is a place in `viewSteps`. */
export function recipesAlone(view: number, kind: Basis["kind"], rows: number): Recipe[] {
  const ridge: Recipe = { form: "ridge", components: range(MOST_KEPT) };
  if (view >= WHOLE_VIEWS) return [ridge];

  const most = mostScores(rows);
  const sized = (form: Form, largest = most): Recipe[] =>
    SIZES.filter((size) => size <= Math.min(most, largest)).map((size) => ({
      form,
      components: range(size),
    }));
  const joint = (surface: Surface, linear: number): Recipe => ({
    form: "joint",
    components: range(Math.min(linear, most)),
    surface,
  });
  const onRaw = view === 0 ? [...sized("bend"), joint(FEW_SCORES, 12)] : [];
  if (kind === "pls") return [...sized("linear"), ...sized("index"), ...onRaw];
  return [
    ...sized("linear"),
    ridge,
    ...SURFACES.flatMap(([surface, linear]) => linear.map((size) => joint(surface, size))),
    ...(view <= 1 ? sized("paper", 10) : []),
    ...onRaw,
  ];
}

/** For a candidate on several curves, with this many scores of each. */
export function recipesTogether(view: number, curves: number, rows: number): Recipe[] {
  const sizes = [1, 2, 3, 5, 8].filter(
    (size) => view < WHOLE_VIEWS && size * curves <= mostScores(rows),
  );
  const forms = (size: number): Form[] =>
    view === 0 && size * curves <= 10 ? ["linear", "bend"] : ["linear"];
  return sizes.flatMap((size) => forms(size).map((form) => ({ form, components: range(size) })));
}
