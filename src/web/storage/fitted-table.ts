import type { DataFile } from "../../dataset/data";
import type { Table } from "../../io/tables/types";
import type { Methods, Threads } from "../../pool/threads";
import { fitOptionsOf, readingFor } from "../inputs/recipe";
import type { TableFinder } from "./format";

const hashesOf = (files: readonly DataFile[] = []): string =>
  files.map(({ sha256 }) => sha256).join();

/** Reads the files as the fit did. Models whose table cannot be had are restored without it. */
export function tableFinder(threads: Threads<Methods>): TableFinder {
  return async ({ recipe, list: [model] }) => {
    if (!recipe) return undefined;
    const { source, form } = recipe;
    const reading = readingFor(fitOptionsOf(form));
    const [table] = (await threads.run("read", [source, [reading]]).catch(() => [])) as Table[];
    return !model.files || hashesOf(table?.files) === hashesOf(model.files) ? table : undefined;
  };
}
