// Commands that take several responses.

import type { Settings } from "../data/options";
import { optionsFor } from "../io/tables/like-model";
import type { Table } from "../io/tables/types";
import { list } from "./flags";

/** A response's file in a folder. Signs that a file's name cannot have are percent-encoded. */
export function fileFor(response: string, ending: string): string {
  const encode = (sign: string): string => `%${sign.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `${response.replace(/^\.|[/\\:*?"<>|\p{Cc}]/gu, encode)}${ending}`;
}

/** The options of reading for a fit whose response may be a list by commas. */
export function optionsForAll(settings: Settings): ReturnType<typeof optionsFor> {
  const listed = list(settings.response);
  const { columns = [], categorical = [], ...rest } = optionsFor(settings);
  const levels = settings.classes ? [...categorical, ...listed] : categorical;
  return {
    ...rest,
    columns: [...new Set([...columns, ...listed])],
    ...(levels.length > 0 && { categorical: [...new Set(levels)] }),
  };
}

/** A column's own name may have a comma in it. */
export function responsesIn(table: Table, response: string): string | string[] {
  const listed = list(response);
  return listed.length > 1 && !Object.hasOwn(table.columns, response) ? listed : response;
}
