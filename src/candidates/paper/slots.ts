// The paper's sets of candidates, and lists of them.

import { CvmaError, type Warning } from "../../core/errors";
import { between, range } from "../../core/statistics";
import { counted, listed, quote } from "../../core/wording";
import type { Slot, SlotList } from "../../learners/penalized/slots";
import type { ListedCandidate, Settings } from "../../options/fit-options";
import type { Wanted } from "../../pca/components";
import type { Training, WholeRows } from "../../pca/training";
import { screenSubsets } from "./screen";
import { checkCount, countSelections, type PaperSet, selections } from "./selections";

const ROWS_PER_COMPONENT = 8;
const USUAL_COMPONENTS = { nested: 10, subsets: 5 };
/** A screened candidate takes at most one scalar for this many rows. */
const ROWS_PER_SCALAR = 3;

export function wantedComponents(settings: Settings, rows: number): Wanted {
  const { candidates, components, variance, minComponents = 1, smooth, screen } = settings;
  if (typeof candidates !== "string") {
    const used = candidates.flatMap((candidate) => candidate.components ?? []);
    return { count: used.reduce((a, b) => Math.max(a, b), 1), smooth };
  }
  if (components !== undefined) return { count: components, smooth };
  const least = Math.max(1, minComponents);
  if (variance !== undefined) return { count: least, variance, smooth };
  const usual = USUAL_COMPONENTS[candidates === "subsets" && !screen ? "subsets" : "nested"];
  return { count: Math.max(least, Math.min(usual, Math.floor(rows / ROWS_PER_COMPONENT))), smooth };
}

/** How many scalars and curves the candidates draw on. */
function drawnOn({ scalars, curves }: WholeRows, { top = Infinity }: Settings): [number, number] {
  return [Math.min(scalars.length, top), Math.min(curves.length, top)];
}

/** In the user's order, a later curve would never stand alone, so `nested` adds each by itself. */
function curveSets(set: PaperSet, count: number, areRanked: boolean): number[][] {
  const alone = set === "nested" && !areRanked ? between(1, count).map((curve) => [curve]) : [];
  return [...selections(set, count, 1), ...alone];
}

function sizeOfSet(
  set: PaperSet,
  training: WholeRows,
  settings: Settings,
  components: number,
): number {
  const [scalars, curves] = drawnOn(training, settings);
  const ofCurves =
    set === "nested"
      ? curveSets(set, curves, curves < training.curves.length).length
      : 2 ** curves - 1;
  return (
    countSelections(set, scalars, 1) *
    countSelections(set, components, settings.minComponents ?? 1) *
    ofCurves
  );
}

/** Refuses a set that is too large. It need not wait for the components to be computed. */
export function checkSetSize(training: WholeRows, settings: Settings, components: number): void {
  const { candidates, screen = Infinity } = settings;
  const size =
    typeof candidates === "string"
      ? sizeOfSet(candidates as PaperSet, training, settings, components)
      : candidates.length;
  checkCount(Math.min(size, screen), training.rows * (training.classes?.names.length ?? 1));
}

function listedSlot(candidate: ListedCandidate, { curves }: Training, settings: Settings): Slot {
  const { scalars = [], components = [], knots = settings.knots, tau = settings.tau } = candidate;
  const names = curves.map(({ name }) => name);
  const unknown = candidate.curves?.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const message = `A candidate uses the curve ${quote(unknown)}, but the curves are ${listed(names.map(quote))}.`;
    throw new CvmaError("missing-curve", message);
  }
  return {
    form: "paper",
    scalars: scalars.map((name) => settings.scalars.indexOf(name)),
    curves: candidate.curves?.map((name) => names.indexOf(name)) ?? range(names.length),
    preprocessing: 0,
    components: components.map((k) => k - 1),
    knots,
    tau: tau ?? Infinity,
  };
}

function slotsOfSet(
  set: PaperSet,
  training: Training,
  settings: Settings,
  existing: number,
): Pick<SlotList, "slots" | "ranks"> {
  const { knots, tau, minComponents = 1, screen = Infinity } = settings;
  const [scalarCount, curveCount] = drawnOn(training, settings);
  const common = { form: "paper", preprocessing: 0, knots, tau } as const;
  const curves = curveCount < training.curves.length;
  if (screen < sizeOfSet(set, training, settings, existing)) {
    const scalars = Math.min(scalarCount, Math.ceil(training.rows / ROWS_PER_SCALAR));
    const screened = screenSubsets(scalars, existing, minComponents, screen);
    const slots = screened.map((chosen) => ({ ...common, ...chosen, curves: range(curveCount) }));
    return { slots, ranks: { scalars, curves, components: true } };
  }
  const ofCurves = curveSets(set, curveCount, curves).flatMap((chosen) =>
    selections(set, existing, minComponents).map((components) => ({ curves: chosen, components })),
  );
  const slots = selections(set, scalarCount, 1).flatMap((scalars) =>
    ofCurves.map((chosen) => ({ ...common, scalars, ...chosen })),
  );
  return { slots, ranks: { scalars: settings.top ? scalarCount : 0, curves, components: false } };
}

function fewerComponents(
  settings: Settings,
  rows: number,
  existing: number,
  name: string,
): Warning[] {
  const isListed = typeof settings.candidates !== "string";
  const asked = isListed
    ? wantedComponents(settings, rows).count
    : (settings.components ?? settings.minComponents ?? 1);
  if (existing >= asked) return [];
  const effect = isListed
    ? "the candidates that list later ones are fitted without them"
    : `the fit uses ${existing} in place of ${asked}`;
  const curves = name ? `The curves ${quote(name)}` : "The curves";
  const message = `${curves} have only ${counted(existing, "principal component")}, so ${effect}.`;
  return [{ code: "fewer-components", message }];
}

/** There is one preprocessing of each curve. */
export function paperSlots(training: Training, settings: Settings, warnings: Warning[]): SlotList {
  const counts = training.preprocessings.map(({ scores }) => scores.columns);
  const existing = Math.max(...counts);
  checkSetSize(training, settings, existing);
  for (const [preprocessing, count] of counts.entries()) {
    warnings.push(
      ...fewerComponents(settings, training.rows, count, training.curves[preprocessing].name),
    );
  }
  const common = { counts, ofCurves: counts.map((_, preprocessing) => [preprocessing]) };
  const { candidates } = settings;
  if (typeof candidates === "string") {
    return { ...common, ...slotsOfSet(candidates as PaperSet, training, settings, existing) };
  }
  const slots = candidates.map((candidate) => listedSlot(candidate, training, settings));
  return { ...common, slots, ranks: { scalars: 0, curves: false, components: false } };
}
