// Commands that take several responses.

import { optionsForEach } from "../io/tables/like-model";
import type { Table } from "../io/tables/types";
import type { Settings } from "../options/fit-options";
import { list } from "./flags";

/** The options of reading for a fit whose response may be a list by commas. */
export function optionsForAll(settings: Settings): ReturnType<typeof optionsForEach> {
  return optionsForEach(settings, list(settings.response));
}

/** A column's own name may have a comma in it. */
export function responsesIn(table: Table, response: string): string | string[] {
  const listed = list(response);
  return listed.length > 1 && !Object.hasOwn(table.columns, response) ? listed : response;
}
