// The discriminant analyses that `auto` tries for classes. docs/classes.md says why these.

import type { Kernels } from "../../../bindings/kernels";
import type { FittedCandidate } from "../../averaging/learner";
import { between, range, rootMeanSquare, sum } from "../../core/statistics";
import type { DiscriminantSet } from "../../learners/discriminant/learner";
import type { SlotList } from "../../learners/penalized/slots";
import type { Term } from "../../learners/penalized/terms";
import { learnTerm, shuffledRows } from "../../learners/penalized/terms";
import type { Surface } from "../../model/summary";
import type { Training } from "../../pca/training";
import type { ViewRole } from "./preprocessings";
import { isRange, VIEW_ROLES } from "./preprocessings";
import { SURFACES } from "./recipes";

/** The component that a shrunk covariance damps by half. */
const CUTS = [6, 20, 60];
/** How many components a plain analysis takes. */
const SIZES = [2, 4, 8, 16, 32];
const PLAIN_ROLES: readonly ViewRole[] = ["raw", "scatter", "scatter and slope"];
/** In shares of a column's variance. It keeps a column that separates the classes finite. */
const LEAST_RIDGE = 1e-6;
/** The noise of a surface on landmarks, over its signal. */
const SURFACE_NOISE = 0.03;
const ROWS_PER_COLUMN = 3;
/** The most curves whose components enter one analysis. */
const MOST_JOINED = 4;

/** What all of a fit's sets share. */
interface Context {
  readonly kernels: Kernels;
  readonly training: Training;
  readonly seed: number;
  readonly scalars: readonly number[];
}

function scoreTerm({ views }: Training, view: number): Term {
  const scores = range(views[view].scores.columns);
  const factors = scores.map(() => 1);
  return { kind: "linear", view, scores, factors, width: scores.length, penalized: 0 };
}

/** Puts the scalars in front of some terms. Each ridge is for those terms' leading columns. */
function withScalars(
  { training, scalars }: Context,
  views: readonly number[],
  terms: readonly Term[],
  candidates: readonly (Partial<FittedCandidate> & { ridge: readonly number[] })[],
): DiscriminantSet {
  const used = scalars.map((scalar) => training.scalars[scalar]);
  const ofScalars = used.flatMap(({ columns }) =>
    columns.map(({ values }) => LEAST_RIDGE * rootMeanSquare(values) ** 2),
  );
  const scalarTerms = scalars.map(
    (scalar, k): Term => ({ kind: "scalar", scalar, width: used[k].columns.length, penalized: 0 }),
  );
  const common = {
    basis: 0,
    ...(views.length > 1 && { bases: range(views.length) }),
    form: "discriminant" as const,
    scalars: used.map(({ name }) => name),
    components: [],
    knots: 0,
    tau: 0,
  };
  return {
    views,
    terms: [...scalarTerms, ...terms],
    candidates: candidates.map(({ ridge, ...particular }) => ({
      ridge: Float64Array.of(...ofScalars, ...ridge),
      description: {
        ...common,
        edf: ofScalars.length + sum(ridge.map((amount) => 1 / (1 + amount))),
        ...particular,
      },
    })),
  };
}

/** On the components of one view of each of some curves. */
function onScores(context: Context, views: readonly number[], role: ViewRole): DiscriminantSet {
  const { training } = context;
  const shares = views.map((view) => Array.from(training.views[view].explained));
  const count = Math.max(...shares.map(({ length }) => length));
  const shrunk = [...new Set(CUTS.map((cut) => Math.min(cut, count)))].map((cut) => {
    const levels = shares.map((ofView) => ofView[Math.min(cut, ofView.length) - 1]);
    return {
      ridge: shares.flatMap((ofView, k) => ofView.map((share) => LEAST_RIDGE + levels[k] / share)),
      components: between(1, count + 1),
      tau: levels[0],
    };
  });
  const most = Math.max(1, Math.min(count, Math.floor(training.rows / ROWS_PER_COLUMN)));
  const isPlain = views.length === 1 && PLAIN_ROLES.includes(role);
  const sizes = new Set(isPlain ? SIZES.map((size) => Math.min(size, most)) : []);
  const plain = [...sizes].map((size) => ({
    ridge: range(size).map(() => LEAST_RIDGE),
    components: between(1, size + 1),
  }));
  const terms = views.map((view) => scoreTerm(training, view));
  return withScalars(context, views, terms, [...plain, ...shrunk]);
}

function onLandmarks(context: Context, view: number, surface: Surface): DiscriminantSet {
  const { kernels, training, seed } = context;
  const sources = { training, shuffled: shuffledRows(training, seed) };
  const term = learnTerm(kernels, sources, { kind: "surface", view, surface });
  const scores = Math.min(surface.scores, training.views[view].scores.columns);
  const candidate = {
    ridge: range(term.width).map(() => SURFACE_NOISE / training.rows),
    form: "joint" as const,
    surface: { ...surface, scores },
    tau: SURFACE_NOISE,
  };
  return withScalars(context, [view], [term], [candidate]);
}

/** `landmarks` is 0 where exact processes take the surfaces' place. */
export function discriminantSets(
  context: Context,
  viewsOfCurve: SlotList["viewsOfCurve"],
  landmarks: number,
): DiscriminantSet[] {
  const sets = new Map<string, DiscriminantSet>();
  const curves = viewsOfCurve.length;
  VIEW_ROLES.forEach((role, k) => {
    // A range of each of many curves would be many candidates, for little.
    if (isRange(role) && curves > 2) return;
    const ofRole = viewsOfCurve.map((places) => places[k]);
    const together = curves > 1 && curves <= MOST_JOINED && PLAIN_ROLES.includes(role);
    for (const views of [...ofRole.map((view) => [view]), ...(together ? [ofRole] : [])]) {
      if (!sets.has(views.join())) sets.set(views.join(), onScores(context, views, role));
    }
    for (const surface of landmarks > 0 && curves <= 2 ? (SURFACES[role] ?? []) : []) {
      for (const view of ofRole) {
        const key = JSON.stringify([view, surface]);
        if (!sets.has(key)) sets.set(key, onLandmarks(context, view, { ...surface, landmarks }));
      }
    }
  });
  return [...sets.values()];
}
