// Samples that the user leaves out. A row number, or even an id, may come to stand for another
// sample when a file is corrected or read anew, so each is known by its curve too.

import { rowsByKey } from "../../core/keys";
import { remembered } from "../../core/remembered";
import { range } from "../../core/statistics";
import { exclusionNames } from "../../dataset/excluded";
import { curvesOf } from "../../io/tables/describe";
import type { Table } from "../../io/tables/types";
import { isFor, type Scoped, scopeOf } from "./scope";

const MARKED_POINTS = 12;

export interface Exclusion extends Scoped {
  /** As the option `exclude` knows it: an id, which replicates share, or else a row number. */
  readonly name: string;
  /** Some values of its curve. */
  readonly mark: string;
}

const namesIn = remembered((table: Table): string[] => exclusionNames(table));

const placesByName = remembered((table: Table): Map<string, number[]> => {
  const names = namesIn(table);
  return new Map(rowsByKey(names).map((places) => [names[places[0]], places]));
});

function markOf(table: Table, place: number): string {
  const [curve] = curvesOf(table);
  const values =
    "times" in curve
      ? curve.values[place]
      : curve.values.subarray(place * curve.grid.length, (place + 1) * curve.grid.length);
  return range(MARKED_POINTS)
    .map((k) => values[Math.floor((k * values.length) / MARKED_POINTS)])
    .join();
}

export function exclusionAt(table: Table, place: number): Exclusion {
  return { name: namesIn(table)[place], mark: markOf(table, place) };
}

/** The places of the rows that it leaves out. None if the table no longer has its sample under its name. */
export function placesOf(table: Table, { name, mark }: Exclusion): number[] {
  const places = placesByName(table).get(name) ?? [];
  return places.some((place) => markOf(table, place) === mark) ? places : [];
}

export function holdingIn(table: Table, excluded: readonly Exclusion[]): Exclusion[] {
  return excluded.filter((exclusion) => placesOf(table, exclusion).length > 0);
}

export function excludedNames(excluded: readonly Exclusion[]): string[] {
  return excluded.map(({ name }) => name);
}

/** Excludes a sample from the models of `some` of the responses or, if it is out of them all, takes it back. */
export function toggled(
  excluded: readonly Exclusion[],
  { name, mark }: Exclusion,
  some: readonly string[],
  all: readonly string[],
): Exclusion[] {
  const held = excluded.find((other) => other.name === name);
  const before = held ? all.filter((response) => isFor(held, response)) : [];
  const isOut = held !== undefined && some.every((response) => before.includes(response));
  const after = all.filter((response) =>
    some.includes(response) ? !isOut : before.includes(response),
  );
  if (isOut && after.length === 0) return excluded.filter((other) => other !== held);
  const changed = { name, mark, ...scopeOf(after, all) };
  return held ? excluded.with(excluded.indexOf(held), changed) : [...excluded, changed];
}
