// A few of very many subsets, in terms of ranks. First come the best a scalars with the best b
// components, spread over all sizes. Then come sets that pass over one better thing, then two.
import { range } from "../../core/statistics";
import { subsetsOfSize } from "./selections";

export interface Screened {
  readonly scalars: readonly number[];
  readonly components: readonly number[];
}

/** The sets of at least `fewest` ranks that leave out `holes` of those before their last. */
function* withHoles(count: number, fewest: number, holes: number): Generator<number[]> {
  const least = Math.min(fewest, count);
  for (let reach = holes + Math.max(least, Math.min(holes, 1)); reach <= count; reach++) {
    for (const gaps of subsetsOfSize(reach - 1, holes)) {
      // Counted from the end, so that the least promising are passed over first.
      yield range(reach).filter((rank) => !gaps.includes(reach - 2 - rank));
    }
  }
}

function distance(a: Screened, b: Screened): number {
  const apart = (key: keyof Screened): number =>
    Math.log((a[key].length + 1) / (b[key].length + 1));
  return Math.hypot(apart("scalars"), apart("components"));
}

/** From the largest, each next is the farthest in size from all that are taken. */
function spreadOut(all: readonly Screened[], wanted: number): Screened[] {
  const gaps = all.map(() => Infinity);
  for (let next = all.length - 1, taken = 0; taken < wanted; taken++) {
    const latest = all[next];
    all.forEach((other, index) => {
      gaps[index] = Math.min(gaps[index], distance(other, latest));
    });
    next = gaps.reduce((best, gap, index) => (gap > gaps[best] + 1e-9 ? index : best), 0);
  }
  return all.filter((_, index) => gaps[index] === 0);
}

function* byHoles(
  scalars: number,
  components: number,
  fewest: number,
  holes: number,
): Generator<Screened> {
  for (let inComponents = 0; inComponents <= holes; inComponents++) {
    for (const ofScalars of withHoles(scalars, 1, holes - inComponents)) {
      for (const ofComponents of withHoles(components, fewest, inComponents)) {
        yield { scalars: ofScalars, components: ofComponents };
      }
    }
  }
}

export function screenSubsets(
  scalars: number,
  components: number,
  fewest: number,
  wanted: number,
): Screened[] {
  const chosen = [...byHoles(scalars, components, fewest, 0)];
  if (chosen.length >= wanted) return spreadOut(chosen, wanted);
  for (let holes = 1; holes < scalars + components; holes++) {
    for (const next of byHoles(scalars, components, fewest, holes)) {
      if (chosen.push(next) === wanted) return chosen;
    }
  }
  return chosen;
}
