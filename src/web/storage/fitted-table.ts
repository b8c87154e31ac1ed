import type { Table } from "../../io/tables/types";
import type { Methods, Threads } from "../../pool/threads";
import { fitOptionsOf, readingFor } from "../inputs/recipe";
import type { TableFinder } from "./format";

/** Reads the files as the fit did. Models whose table cannot be had are restored without it. */
export function tableFinder(threads: Threads<Methods>): TableFinder {
  return async ({ source, form }) => {
    const reading = { ...readingFor(fitOptionsOf(form)), ...form.reading };
    const [table] = (await threads.run("read", [source, [reading]]).catch(() => [])) as Table[];
    return table;
  };
}
