import { createContext } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { Table } from "../../io/tables/types";
import { useApp } from "../controls/context";
import { exclusionAt, placesOf } from "../inputs/exclusions";
import { excludedFrom } from "../state/derived";
import { toggleExcluded } from "../state/models";

/** Around a plot of one response: which it is, and whether a click is for it alone. */
export const PlottedResponse = createContext<{
  readonly response?: string;
  readonly isAlone?: boolean;
}>({});

/** The places of a table's excluded rows, and what excludes one or takes it back. */
export function useExclusions(table: Table): [ReadonlySet<number>, (place: number) => void] {
  const { state, update } = useApp();
  const { response, isAlone } = useContext(PlottedResponse);
  const places = useMemo(() => {
    const excluded = excludedFrom(state, response === undefined ? undefined : [response]);
    return new Set(excluded.flatMap((exclusion) => placesOf(table, exclusion)));
  }, [table, state.form, state.jobs.training, response]);
  const toggle = (place: number): void =>
    update(toggleExcluded(exclusionAt(table, place), isAlone ? response : undefined));
  return [places, toggle];
}
