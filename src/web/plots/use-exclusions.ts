import { useMemo } from "preact/hooks";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { exclusionAt, placesOf } from "../inputs/exclusions";
import { toggleExcluded } from "../state/models";

/** The places of a table's excluded rows, and what excludes one or takes it back. */
export function useExclusions(table: Table): [ReadonlySet<number>, (place: number) => void] {
  const { state, update } = useApp();
  const { excluded } = state.form;
  const places = useMemo(
    () => new Set(excluded.flatMap((exclusion) => placesOf(table, exclusion))),
    [table, excluded],
  );
  return [places, (place) => update(toggleExcluded(exclusionAt(table, place)))];
}
