// The paper's sets of candidates, and lists of them.
import type { Candidate } from "../additive/candidate";
import type { Wanted } from "../curves/pca";
import { CvmaError, type Warning } from "../input/errors";
import type { CandidateSet, ListedCandidate, Settings } from "../input/options";
import { counted } from "../input/wording";

const MOST_CANDIDATES = 20_000;
/** Rows times candidates: 800 MB of held-out errors. */
const MOST_ERRORS = 1e8;
const ROWS_PER_COMPONENT = 8;
const USUAL_COMPONENTS = { nested: 10, subsets: 5 };

export function wantedComponents(settings: Settings, rows: number): Wanted {
  const { candidates, components, variance, minComponents = 1 } = settings;
  if (typeof candidates !== "string") {
    const used = candidates.flatMap((candidate) => candidate.components ?? []);
    return { count: used.reduce((a, b) => Math.max(a, b), 1) };
  }
  if (components !== undefined) return { count: components };
  const least = Math.max(1, minComponents);
  if (variance !== undefined) return { count: least, variance };
  const affordable = Math.floor(rows / ROWS_PER_COMPONENT);
  return { count: Math.max(least, Math.min(USUAL_COMPONENTS[candidates], affordable)) };
}

function subsetsOfSize(count: number, size: number, from = 0): number[][] {
  if (size === 0) return [[]];
  const subsets: number[][] = [];
  for (let first = from; first + size <= count; first++) {
    for (const rest of subsetsOfSize(count, size - 1, first + 1)) subsets.push([first, ...rest]);
  }
  return subsets;
}

function selections(set: CandidateSet, count: number, fewest: number): number[][] {
  const sizes = Array.from({ length: count + 1 }, (_, size) => size).slice(Math.min(fewest, count));
  if (set === "subsets") return sizes.flatMap((size) => subsetsOfSize(count, size));
  return sizes.map((size) => Array.from({ length: size }, (_, index) => index));
}

function countSelections(set: CandidateSet, count: number, fewest: number): number {
  let total = 0;
  let ofThisSize = 1;
  for (let size = count; size >= Math.min(fewest, count) && total < Infinity; size--) {
    total += ofThisSize;
    if (set === "subsets") ofThisSize = Math.round((ofThisSize * size) / (count - size + 1));
  }
  return total;
}

function checkCount(count: number, rows: number): void {
  const limit = Math.min(MOST_CANDIDATES, Math.floor(MOST_ERRORS / rows));
  if (count <= limit) return;
  const asked = count < 1e15 ? counted(count, "candidate") : "over 10^15 candidates";
  throw new CvmaError(
    "too-large",
    `That makes ${asked}, and the limit is ${counted(limit, "candidate")}. ` +
      "Use --candidates nested, fewer scalars or components, or a higher --min-components.",
  );
}

/** Refuses a set that is too large. It need not wait for the components to be computed. */
export function checkSetSize(settings: Settings, components: number, rows: number): void {
  const { candidates, scalars, minComponents = 1 } = settings;
  if (typeof candidates === "string") {
    const ofScalars = countSelections(candidates, scalars.length, 1);
    checkCount(ofScalars * countSelections(candidates, components, minComponents), rows);
  } else {
    checkCount(candidates.length, rows);
  }
}

function fromList(listed: ListedCandidate, settings: Settings, existing: number): Candidate {
  const { scalars = [], components = [], knots = settings.knots, tau = settings.tau } = listed;
  return {
    form: "paper",
    scalars: scalars.map((name) => settings.scalars.indexOf(name)),
    components: components.filter((k) => k <= existing).map((k) => k - 1),
    knots,
    tau: tau ?? Infinity,
  };
}

export function listCandidates(settings: Settings, existing: number): Candidate[] {
  const { candidates, knots, tau, minComponents = 1 } = settings;
  if (typeof candidates !== "string") {
    return candidates.map((listed) => fromList(listed, settings, existing));
  }
  const componentSets = selections(candidates, existing, minComponents);
  return selections(candidates, settings.scalars.length, 1).flatMap((scalars) =>
    componentSets.map((components) => ({ form: "paper", scalars, components, knots, tau })),
  );
}

export function fewerComponents(settings: Settings, wanted: Wanted, existing: number): Warning[] {
  const isListed = typeof settings.candidates !== "string";
  const asked = isListed ? wanted.count : (settings.components ?? settings.minComponents ?? 1);
  if (existing >= asked) return [];
  const effect = isListed
    ? "the candidates that list later ones are fitted without them"
    : `the fit uses ${existing} in place of ${asked}`;
  const message = `The curves have only ${counted(existing, "principal component")}, so ${effect}.`;
  return [{ code: "fewer-components", message }];
}
