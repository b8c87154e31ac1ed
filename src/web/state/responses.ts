// What the user has said of each response: its limits, and its column in new data.

import type { Table } from "../../io/tables/types";
import { type Typed, withText } from "../inputs/fields";
import type { Slot } from "./jobs";
import type { Change, State } from "./state";

export function typedFor({ byResponse }: State, response: string): Typed {
  return Object.hasOwn(byResponse, response) ? byResponse[response] : {};
}

export function typeFor(response: string, name: string, text: string): Change {
  return (state) => ({
    ...state,
    byResponse: {
      ...state.byResponse,
      [response]: withText(typedFor(state, response), name, text),
    },
  });
}

/** The column that was picked for a response's reference values, if this table has it. */
export function referenceIn(state: State, table: Table, response: string): string | undefined {
  const { reference } = typedFor(state, response);
  return reference && Object.hasOwn(table.columns, reference) ? reference : undefined;
}

/** A slot's samples as each model reads them, with a picked column under its response's name. */
export function tablesFor(state: State, slot: Slot): Table[] | undefined {
  const tables = state.jobs[slot]?.result;
  if (!tables) return undefined;
  return state.models?.list.map(({ summary: { response } }, place) => {
    const table = tables[place];
    const picked = referenceIn(state, table, response);
    return picked
      ? { ...table, columns: { ...table.columns, [response]: table.columns[picked] } }
      : table;
  });
}
