// Candidates in families, each of which shares one design and one matrix of cross-products.
import type { Kernels } from "../../bindings/kernels";
import type { NormalEquations, PenalizedFits } from "../../bindings/penalized";
import type { Candidate } from "../additive/candidate";
import { type Design, learnDesign } from "../additive/design";
import { equationsOf } from "../additive/equations";
import { familyKey } from "../additive/forms";
import type { Sources } from "../additive/terms";
import { learnScores, type Scores } from "../curves/scores";

/** What every fit on the same data starts from. None of it has seen the response. */
export type Material = Omit<Sources, "scoresOf">;

export interface Family {
  /** Its candidates' places in the whole list. */
  readonly members: readonly number[];
  readonly design: Design;
  readonly equations: NormalEquations;
}

export interface FittedFamily extends Family {
  readonly fits: PenalizedFits;
}

/** Learns each basis's scores from `rows` when they are first needed, and keeps them in `known`. */
export function sourcesOn(
  kernels: Kernels,
  material: Material,
  rows: Int32Array,
  known: Scores[] = [],
): Sources {
  const { training, views, bases, shuffled } = material;
  function scoresOf(index: number): Scores {
    const basis = bases[index];
    known[index] ??= learnScores(kernels, basis, views[basis.view], training.response.values, rows);
    return known[index];
  }
  return { training, views, bases, shuffled, scoresOf };
}

export function groupFamilies(candidates: readonly Candidate[]): number[][] {
  const families = new Map<string, number[]>();
  candidates.forEach((candidate, m) => {
    const key = familyKey(candidate);
    const members = families.get(key) ?? [];
    members.push(m);
    families.set(key, members);
  });
  return [...families.values()];
}

export function learnFamily(
  kernels: Kernels,
  sources: Sources,
  candidates: readonly Candidate[],
  members: readonly number[],
  rows: Int32Array,
): Family {
  const design = learnDesign(
    kernels,
    sources,
    members.map((m) => candidates[m]),
  );
  return { members, design, equations: equationsOf(kernels, sources, design, rows) };
}

export function fitFamilies(
  kernels: Kernels,
  sources: Sources,
  candidates: readonly Candidate[],
  rows: Int32Array,
): FittedFamily[] {
  return groupFamilies(candidates).map((members) => {
    const family = learnFamily(kernels, sources, candidates, members, rows);
    return { ...family, fits: kernels.fitPenalized(family.equations, family.design.problems) };
  });
}

export type FitFigures = Omit<PenalizedFits, "coefficients">;

/** Each candidate's figures, in the order of the whole list. */
export function figuresOf(families: readonly Pick<FittedFamily, "members" | "fits">[]): FitFigures {
  const count = families.reduce((total, { members }) => total + members.length, 0);
  function gathered(key: keyof FitFigures): Float64Array {
    const all = new Float64Array(count);
    for (const { members, fits } of families) {
      for (let k = 0; k < members.length; k++) all[members[k]] = fits[key][k];
    }
    return all;
  }
  return { tau: gathered("tau"), edf: gathered("edf"), rss: gathered("rss") };
}
