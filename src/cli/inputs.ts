import { CvmaError } from "../input/errors";
import { parseModel } from "../model/save";
import type { Model } from "../model/types";
import { type ReadOptions, readTable, type Table } from "../table/read-table";
import { inFile, readBytes } from "./files";

export function loadTable(path: string, options: ReadOptions): Promise<Table> {
  return inFile(path, async () => readTable(await readBytes(path), options));
}

export function loadModel(path: string): Promise<Model> {
  return inFile(path, async () => parseModel((await readBytes(path)).toString("utf8")));
}

/** Reads new rows as the model's training file was read. They need not have its id column. */
export function loadRowsFor(model: Model, path: string, options: ReadOptions): Promise<Table> {
  return inFile(path, async () => {
    const bytes = await readBytes(path);
    try {
      return await readTable(bytes, { id: options.id ?? model.layout.id });
    } catch (error) {
      if (!(error instanceof CvmaError) || error.code !== "missing-column") throw error;
      return readTable(bytes, options);
    }
  });
}
